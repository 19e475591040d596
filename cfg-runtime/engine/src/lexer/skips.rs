//! Reads the text between two tokens again, to tell its skips apart. A parse only passes over them.

use super::matches::Memo;
use super::{Source, extended};
use crate::tables::{Lexing, Scopes, Texts};

/// Cuts skipped text into the matches of single skips.
#[derive(Debug)]
pub struct SkipScanner<'a> {
    source: Source<'a>,
    memo: Memo,
    #[cfg(feature = "antlr")]
    modal: Option<super::modal::ModalSkips<'a>>,
}

impl<'a> SkipScanner<'a> {
    #[inline]
    pub fn new(source: Source<'a>) -> Self {
        Self {
            source,
            memo: Memo::default(),
            #[cfg(feature = "antlr")]
            modal: super::modal::ModalSkips::new(source),
        }
    }

    /// Where the piece at `start` ends, and the name of its skip among those of `scopes`.
    ///
    /// No skip may match there, as in indentation or where a recovery has dropped tokens. The piece
    /// is then the longest token, so that no comment is found inside a string, or else one unit.
    #[inline]
    pub fn piece(&mut self, start: usize, scopes: Scopes) -> (usize, Option<&'a str>) {
        #[cfg(feature = "antlr")]
        if let Some(modal) = &mut self.modal {
            return modal.piece(start);
        }
        let source @ Source { tables, .. } = self.source;
        let name =
            |names: &'a Texts, index| Some(if index < names.len() { names.get(index) } else { "" });
        if tables.lexing() == Lexing::Words && source.ends_word(start) {
            return (source.after_whitespace(start), Some(""));
        }
        if let Some(comment) = source.comment(start)
            && tables.scopes.with_comment(comment.kind).meets(scopes)
        {
            let end = comment.len().map_or(source.bytes.len(), |len| start + len);
            return (end, name(&tables.comment_names, comment.kind));
        }
        let (state, mut token_end) = (tables.scopes.start(scopes), source.unit_end(start));
        let mut longest: Option<(usize, usize)> = None;
        for mut found in self.memo.longest_matches(source, state, start) {
            if !tables.scopes.of(found.accept).meets(scopes)
                || !extended::confirm(source, &mut self.memo, state, start, &mut found)
            {
                continue;
            }
            let (end, skip) = (found.end as usize, usize::from(found.accept.skip));
            if found.accept.terminal.is_some() {
                token_end = token_end.max(end);
            } else if end > start && longest.is_none_or(|best| (best.0, skip) < (end, best.1)) {
                longest = Some((end, skip));
            }
        }
        longest.map_or((token_end, None), |(end, skip)| (end, name(&tables.skip_names, skip)))
    }
}
