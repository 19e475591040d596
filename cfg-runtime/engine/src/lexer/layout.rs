//! The state behind layout tokens: the open blocks and brackets, as in Python's tokenizer.
//!
//! A parser may scan at any position that it has reached before, so the state is kept as a
//! [`History`] with a [`Mark`] for each token that changed it. When a token is offered that does
//! not agree with the history, the history is cut off there.
//!
//! A dedent has no text, but the engine needs every token to be nonempty. So the scanner's
//! positions run ahead of the input's by one for each such token so far.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Source, SourceMap, Token};
use crate::tables::LayoutRole;

/// The state from one token's end up to the next mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// The token's end, as a position of the scanner's.
    pub(super) position: u32,
    /// How far the scanner's positions are ahead of the input's.
    pub ahead: u32,
    /// How many brackets are open.
    pub brackets: u32,
    /// The index of the mark of the indent that opened the innermost block, or 0.
    block: u32,
    /// The token's length in the input.
    len: u32,
    pub(super) role: LayoutRole,
}

#[derive(Debug, Default)]
pub(super) struct History {
    /// Ascending by position. With a layout, the first stands for the start of the input.
    pub(super) marks: Vec<Mark>,
}

impl History {
    #[inline]
    pub(super) fn new() -> Self {
        let role = LayoutRole::Newline;
        let start = Mark { position: 0, ahead: 0, brackets: 0, block: 0, len: 0, role };
        Self { marks: Vec::from([start]) }
    }

    /// The index of the mark that holds at `position`.
    #[inline(always)]
    pub(super) fn at(&self, position: u32) -> usize {
        let last = self.marks.len() - 1;
        if self.marks[last].position <= position {
            return last;
        }
        self.marks.partition_point(|mark| mark.position <= position) - 1
    }

    /// Notes that `token` of the input is offered where the mark `at` holds, and gives it the
    /// scanner's positions.
    #[inline(always)]
    pub(super) fn offer(&mut self, at: usize, token: Token, role: LayoutRole) -> Token {
        let mut mark = self.marks[at];
        let start = token.start + mark.ahead;
        if role == LayoutRole::Other {
            let end = token.end + mark.ahead;
            if self.marks.get(at + 1).is_some_and(|later| later.position <= end) {
                self.marks.truncate(at + 1);
            }
            return Token { start, end, ..token };
        }
        (mark.len, mark.role) = (token.end - token.start, role);
        mark.ahead += u32::from(mark.len == 0);
        mark.position = token.end + mark.ahead;
        match role {
            LayoutRole::Open => mark.brackets += 1,
            LayoutRole::Close => mark.brackets = mark.brackets.saturating_sub(1),
            LayoutRole::Indent => mark.block = at as u32 + 1,
            LayoutRole::Dedent => mark.block = self.marks[mark.block as usize - 1].block,
            _ => {}
        }
        if self.marks.get(at + 1) != Some(&mark) {
            self.marks.truncate(at + 1);
            self.marks.push(mark);
        }
        Token { start, end: mark.position, ..token }
    }

    /// The token that a line with this `indentation` needs next, if any, where the mark `at` holds.
    #[inline(always)]
    pub(super) fn change(&self, at: usize, bytes: &[u8], indentation: &[u8]) -> Option<LayoutRole> {
        let indent = self.marks[self.marks[at].block as usize];
        let end = (indent.position - indent.ahead) as usize;
        let of_block = &bytes[end - indent.len as usize..end];
        let shared = of_block.len().min(indentation.len());
        Some(match indentation.len() {
            _ if of_block[..shared] != indentation[..shared] => LayoutRole::MixedIndentation,
            len if len == of_block.len() => return None,
            len if len < of_block.len() => LayoutRole::Dedent,
            _ if self.marks[at].role == LayoutRole::Dedent => LayoutRole::BadDedent,
            _ => LayoutRole::Indent,
        })
    }

    #[inline]
    pub(super) fn source_map(&self) -> SourceMap {
        let mut map = SourceMap::default();
        for mark in self.marks.iter().skip(1).filter(|mark| mark.len == 0) {
            let at = mark.position - mark.ahead;
            map.push(mark.position - 1, at..at);
        }
        map
    }
}

/// The blanks that begin the line at `start`. As in Python, a form feed starts the count again.
#[inline(always)]
pub(super) fn indentation(bytes: &[u8], mut start: usize) -> Range<usize> {
    let mut end = start;
    while let Some(&blank @ (b' ' | b'\t' | b'\x0C')) = bytes.get(end) {
        end += 1;
        if blank == b'\x0C' {
            start = end;
        }
    }
    start..end
}

/// Where the next line starts, if the one at `start` is only a backslash in the first column. As in
/// Python, the next line's indentation then counts. `skipped` is the input up to the next token.
#[inline(always)]
pub(super) fn continuation(skipped: &[u8], start: usize) -> Option<usize> {
    match skipped.get(start..)? {
        [b'\\', b'\n', ..] => Some(start + 2),
        [b'\\', b'\r', b'\n', ..] => Some(start + 3),
        _ => None,
    }
}

/// The first line feed that ends a logical line, in the text that one skip has matched. None does
/// inside a comment between delimiters, nor after a backslash that the skip has only blanks before.
#[inline]
pub(super) fn line_end(source: Source<'_>, skipped: Range<usize>) -> Option<usize> {
    if source.comment(skipped.start).is_some() {
        return None;
    }
    let mut line = skipped.start;
    for at in skipped.filter(|&at| source.bytes[at] == b'\n') {
        if !matches!(source.bytes[line..at].trim_ascii_start(), b"\\" | b"\\\r") {
            return Some(at);
        }
        line = at + 1;
    }
    None
}
