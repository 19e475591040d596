//! What the lines of a text say of its structure, where the grammar has given up.

use super::reader::Reader;
use super::roles::Role;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::Token;

/// A line that is longer than this before a token was not laid out by a person.
const MAX_COLUMN: usize = 1 << 10;

impl Reader<'_> {
    /// Whether only blanks stand before `token` on its line.
    #[inline]
    pub(super) fn starts_line(&self, token: Token) -> bool {
        self.text.is_some_and(|text| {
            let mut before = text[..token.start as usize].iter().rev().take(MAX_COLUMN);
            before.find(|byte| !is_blank(byte)).is_none_or(|&byte| byte == b'\n')
        })
    }

    /// Whether a line ends between `next` and the token before it.
    #[inline]
    pub(super) fn follows_line(&self, next: Token) -> bool {
        let first = self.text.and_then(|text| text.get(next.start as usize));
        next.class == ClassId::END || matches!(first, Some(b'\r' | b'\n')) || self.starts_line(next)
    }

    /// Whether `token` has nothing to see, as a line end has.
    #[inline]
    pub(super) fn is_blank(&self, token: Token) -> bool {
        let span = token.start as usize..token.end as usize;
        self.text.is_some_and(|text| text[span].trim_ascii().is_empty())
    }

    /// Whether what was `dropped` runs from a bracket to its closer, as a template's tag does.
    #[inline]
    pub(super) fn is_whole_tag(&self, dropped: Token) -> bool {
        let last = self.text.and_then(|text| text[..dropped.end as usize].last());
        last.is_some_and(|&last| self.role(dropped) == Role::Opener(last))
    }

    /// Whether the first line of `token` closes a bracket that it has not opened.
    #[inline]
    pub(super) fn has_stray_closer(&self, token: Token) -> bool {
        let (text, mut depth) = (self.text.unwrap_or_default(), 0);
        for &byte in text[token.start as usize..token.end as usize].iter().take(MAX_COLUMN) {
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' if depth == 0 => return true,
                b')' | b']' | b'}' => depth -= 1,
                b'\n' => break,
                _ => {}
            }
        }
        false
    }

    /// The number of blanks that begin the line of `token`.
    #[inline]
    pub(super) fn indentation(&self, token: Token) -> usize {
        let (text, mut start) = (self.text.unwrap_or_default(), token.start as usize);
        let limit = start.saturating_sub(MAX_COLUMN);
        while start > limit && text.get(start - 1).is_some_and(|&byte| byte != b'\n') {
            start -= 1;
        }
        text.iter().skip(start).take(MAX_COLUMN).take_while(|byte| is_blank(byte)).count()
    }
}

#[inline]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}
