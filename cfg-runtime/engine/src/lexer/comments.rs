//! Comments between delimiters. They are matched by hand, since no DFA can match those that nest,
//! or tell that one is never closed.

use super::Source;

/// A kind of comment, and the input from its opener on.
#[derive(Clone, Copy, Debug)]
pub struct Comment<'a> {
    opener: &'a [u8],
    closer: &'a [u8],
    nests: bool,
    /// Its place in the tables.
    pub(super) kind: usize,
    text: &'a [u8],
}

impl<'a> Source<'a> {
    /// The comment that opens at `start`. Constant tables without any make this free.
    #[inline(always)]
    pub fn comment(self, start: usize) -> Option<Comment<'a>> {
        let (openers, closers) = (&self.tables.comment_openers, &self.tables.comment_closers);
        if openers.is_empty() {
            return None;
        }
        let text = &self.bytes[start..];
        let kind = (0..openers.len()).find(|&kind| begins(text, openers.bytes(kind)))?;
        let nests = self.tables.comment_nests.get(kind) != 0;
        Some(Comment {
            opener: openers.bytes(kind),
            closer: closers.bytes(kind),
            nests,
            kind,
            text,
        })
    }
}

impl Comment<'_> {
    /// Its length in bytes, unless it is never closed.
    pub(super) fn len(self) -> Option<usize> {
        let (mut len, mut depth) = (self.opener.len(), 1_usize);
        while depth > 0 {
            (len, depth) = match &self.text[len..] {
                [] => return None,
                rest if begins(rest, self.closer) => (len + self.closer.len(), depth - 1),
                rest if self.nests && begins(rest, self.opener) => {
                    (len + self.opener.len(), depth + 1)
                }
                _ => (len + 1, depth),
            };
        }
        Some(len)
    }
}

/// `starts_with`, but the first byte nearly always decides without a call.
#[inline(always)]
fn begins(text: &[u8], delimiter: &[u8]) -> bool {
    text.first() == delimiter.first() && text.starts_with(delimiter)
}
