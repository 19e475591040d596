//! The state behind layout tokens: the open blocks and brackets, as in Python's tokenizer.

use core::ops::Range;

use super::history::History;
use super::{Source, Token};
use crate::tables::LayoutRole;

/// The layout after a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// How many brackets are open.
    pub brackets: u32,
    /// The index of the mark of the indent that opened the innermost block, or 0.
    block: u32,
    /// The token's length in the input.
    len: u32,
    pub(super) role: LayoutRole,
}

impl Layout {
    pub(super) const START: Self =
        Self { brackets: 0, block: 0, len: 0, role: LayoutRole::Newline };
}

impl History<Layout> {
    /// Notes that `token` of the input is offered where the mark `at` holds, and gives it the
    /// scanner's positions.
    #[inline(always)]
    pub(super) fn offer(&mut self, at: usize, token: Token, role: LayoutRole) -> Token {
        let mark = self.marks[at];
        let start = token.start + mark.ahead;
        if role == LayoutRole::Other {
            let end = token.end + mark.ahead;
            if self.marks.get(at + 1).is_some_and(|later| later.position <= end) {
                self.marks.truncate(at + 1);
            }
            return Token { start, end, ..token };
        }
        let mut layout = Layout { len: token.end - token.start, role, ..mark.state };
        match role {
            LayoutRole::Open => layout.brackets += 1,
            LayoutRole::Close => layout.brackets = layout.brackets.saturating_sub(1),
            LayoutRole::Indent => layout.block = at as u32 + 1,
            LayoutRole::Dedent => layout.block = self.marks[layout.block as usize - 1].state.block,
            _ => {}
        }
        Token { start, end: self.record(at, layout, token.end, layout.len == 0), ..token }
    }

    /// The token that a line with this `indentation` needs next, if any, where the mark `at` holds.
    #[inline(always)]
    pub(super) fn change(&self, at: usize, bytes: &[u8], indentation: &[u8]) -> Option<LayoutRole> {
        let layout = self.marks[at].state;
        let indent = self.marks[layout.block as usize];
        let of_block = &bytes[indent.end() - indent.state.len as usize..indent.end()];
        let shared = of_block.len().min(indentation.len());
        Some(match indentation.len() {
            _ if of_block[..shared] != indentation[..shared] => LayoutRole::MixedIndentation,
            len if len == of_block.len() => return None,
            len if len < of_block.len() => LayoutRole::Dedent,
            _ if layout.role == LayoutRole::Dedent => LayoutRole::BadDedent,
            _ => LayoutRole::Indent,
        })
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
