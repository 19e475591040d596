//! Between the parser's bytes and the protocol's positions: a line, and a column in UTF-16 units.

use std::ops::Range;

use serde_json::{Value, json};

pub struct Positions<'a> {
    text: &'a str,
    /// Where each line starts. One ends at `\n`, `\r\n` or `\r`.
    lines: Vec<usize>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str) -> Self {
        let ends = text.match_indices(['\n', '\r']).map(|(at, _)| at);
        let starts = ends.filter(|&at| !text[at..].starts_with("\r\n")).map(|at| at + 1);
        Self { text, lines: [0].into_iter().chain(starts).collect() }
    }

    pub fn range(&self, span: Range<usize>) -> Value {
        json!({ "start": self.position(span.start), "end": self.position(span.end) })
    }

    fn position(&self, offset: usize) -> Value {
        let line = self.lines.partition_point(|&start| start <= offset) - 1;
        let character = self.text[self.lines[line]..offset].encode_utf16().count();
        json!({ "line": line, "character": character })
    }

    /// The byte at `position`. One past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let (line, mut units) = (position["line"].as_u64()?, position["character"].as_u64()?);
        let mut offset = self.lines.get(line as usize).copied().unwrap_or(self.text.len());
        for character in self.text[offset..].chars().take_while(|it| !matches!(it, '\n' | '\r')) {
            let Some(rest) = units.checked_sub(character.len_utf16() as u64) else { break };
            (units, offset) = (rest, offset + character.len_utf8());
        }
        Some(offset)
    }
}
