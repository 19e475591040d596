//! The input with a script's edits made.

use alloc::vec::Vec;

use super::script::{Move, Spares};
use crate::engine::Failure;
use crate::ids::ClassId;
use crate::lex::{Scanner, TextScanner, Token};
use crate::log::{Event, Meaning};
use crate::tables::NameTables;

pub(super) struct Rewritten {
    /// For tokens of the user's own, one placeholder byte each.
    pub(super) text: Vec<u8>,
    /// Each token as it lies in `text`, and its span in the input, which is empty for a new one.
    tokens: Vec<(Token, (u32, u32))>,
}

impl Rewritten {
    /// Skipped text stays as it is.
    pub(super) fn new(script: &[Move], spares: &Spares<'_>) -> Result<Self, Failure> {
        let mut rewritten = Self { text: Vec::new(), tokens: Vec::with_capacity(script.len()) };
        let (mut copied, mut follows_edit) = (0, false);
        for &step in script {
            let (start, end) = step.span();
            let source = spares.source.unwrap_or_default();
            rewritten.text.extend(source.get(copied..start as usize).unwrap_or_default());
            copied = end as usize;
            let (text, span) = match step {
                Move::Keep(_) => (source.get(start as usize..copied), (start, end)),
                Move::Insert(_, terminal) | Move::Replace(_, terminal) => {
                    (spares.source.map(|_| &*spares.get(terminal).text), (start, start))
                }
                Move::Delete(_) => (None, (start, start)),
            };
            if let Some(token) = spares.token(step) {
                let is_seam = (follows_edit || step.is_edit()) && text.is_some();
                rewritten.push(token.class, text.unwrap_or(&[0]), span, is_seam.then_some(spares));
            }
            follows_edit = step.is_edit();
        }
        rewritten.text.extend(spares.source.map_or(&[][..], |source| &source[copied..]));
        Failure::check_length(rewritten.text.len())?;
        Ok(rewritten)
    }

    /// Adds a token. At a seam, it is kept from running together with the one before.
    fn push(&mut self, class: ClassId, text: &[u8], span: (u32, u32), seam: Option<&Spares<'_>>) {
        self.text.extend(text);
        if let (Some(spares), Some(&(before, _))) = (seam, self.tokens.last()) {
            let read = TextScanner::new(&spares.tables.lexer, &self.text).scan(before.start);
            if read.start > before.start || read.end != before.end || read.class == ClassId::UNKNOWN
            {
                let at = before.end as usize;
                self.text.splice(at..at, spares.separator().iter().copied());
            }
        }
        let (start, end) = ((self.text.len() - text.len()) as u32, self.text.len() as u32);
        self.tokens.push((Token { class, start, end }, span));
    }

    /// Offers just the tokens of the script, whatever the lexer would make of the text.
    pub(super) fn scanner(&self) -> impl Scanner {
        Replay { rewritten: self, next: 0 }
    }

    /// For each new token, the outermost label of a node among `events` that covers just that.
    pub(super) fn labels<'t>(
        &self,
        names: &'t NameTables,
        events: &[Event],
    ) -> Vec<Option<&'t str>> {
        let added = self.tokens.iter().filter(|(_, (start, end))| start == end);
        let added: Vec<_> = added.map(|(token, _)| (token.start, token.end)).collect();
        let mut labels = alloc::vec![None; added.len()];
        for event in events {
            if let Ok(index) = added.binary_search(&(event.start, event.end))
                && let Meaning::Production(production) = Meaning::of(event.code, names)
            {
                labels[index] = names.label(names.head(production)).or(labels[index]);
            }
        }
        labels
    }

    /// `event`, moved from the rewritten text to the input.
    pub(super) fn in_source(&self, event: Event) -> Event {
        let ended = self.tokens.partition_point(|(token, _)| token.end <= event.end);
        let end = ended.checked_sub(1).map_or(0, |last| self.tokens[last].1.1);
        let first = self.tokens.binary_search_by_key(&event.start, |(token, _)| token.start);
        match first.map(|first| self.tokens[first].1.0) {
            Ok(start) if event.start < event.end => Event { start, end, ..event },
            // An empty node that leads its parent stays inside it.
            Ok(start) if ended == 0 || self.tokens[ended - 1].0.end < event.start => {
                Event { start, end: start, ..event }
            }
            _ => Event { start: end, end, ..event },
        }
    }
}

struct Replay<'a> {
    rewritten: &'a Rewritten,
    /// A guess at the token that will be asked for.
    next: usize,
}

impl Scanner for Replay<'_> {
    fn scan(&mut self, position: u32) -> Token {
        let Rewritten { text, tokens } = self.rewritten;
        if self.next == 0
            || tokens.get(self.next - 1).is_none_or(|(token, _)| token.end != position)
        {
            self.next = tokens.partition_point(|(token, _)| token.start < position);
        }
        self.next += 1;
        let end = Token { class: ClassId::END, start: text.len() as u32, end: text.len() as u32 };
        tokens.get(self.next - 1).map_or(end, |&(token, _)| token)
    }

    fn rescan(&mut self, _: Token) -> Option<Token> {
        None
    }
}
