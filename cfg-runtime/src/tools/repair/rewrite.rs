//! Applies an edit script to the input, and adds separators where tokens would run together.

use alloc::vec::Vec;

use super::script::Move;
use super::vocabulary::Vocabulary;
use cfg_engine::Failure;
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{TextScanner, Token};
use cfg_engine::log::{Event, Meaning};
use cfg_engine::tables::{NameTables, Scopes};

/// How many tokens on either side of an edit may run together with it.
const REACH: usize = 8;

#[derive(Clone)]
pub(super) struct Rewritten {
    /// For tokens of the user's own, one placeholder byte each.
    pub(super) text: Vec<u8>,
    /// Each token as it lies in `text`, and its span in the input, which is empty for a new one.
    /// There need be none if nothing has changed.
    tokens: Vec<(Token, (u32, u32))>,
}

impl Rewritten {
    /// An input that needs no edit.
    #[inline]
    pub(super) fn unchanged(text: &[u8]) -> Self {
        Self { text: text.to_vec(), tokens: Vec::new() }
    }

    /// Skipped text stays as it is, where it can. `terminals` has what each token is read as, if the
    /// grammar has skip scopes and that is known.
    #[inline]
    pub(super) fn new(
        script: &[Move],
        vocabulary: &Vocabulary<'_>,
        terminals: &[TerminalId],
    ) -> Result<Self, Failure> {
        let mut rewritten = Self { text: Vec::new(), tokens: Vec::with_capacity(script.len()) };
        let source = vocabulary.source.unwrap_or_default();
        let lexer = &vocabulary.tables.lexer;
        let (mut copied, mut follows_edit) = (0, false);
        for (index, &step) in script.iter().enumerate() {
            let (start, end) = step.span();
            rewritten.text.extend(source.get(copied..start as usize).unwrap_or_default());
            copied = end as usize;
            let (text, span) = match step {
                Move::Keep(_) => (source.get(start as usize..copied), (start, end)),
                Move::Insert(_, terminal) | Move::Replace(_, terminal) => {
                    (vocabulary.source.map(|_| &*vocabulary.get(terminal).text), (start, start))
                }
                Move::Delete(_) => (None, (start, start)),
            };
            if let Some(mut token) = vocabulary.token(step) {
                if let Some(&terminal) = terminals.get(rewritten.tokens.len()) {
                    token.class = lexer.within(token.class, lexer.scopes.of_token(terminal));
                }
                if let Some(text) = text.filter(|_| follows_edit || step.is_edit()) {
                    let later = script[index + 1..].iter().take(REACH);
                    let unchanged = later.take_while(|step| !step.is_edit()).last();
                    let after = &source[copied..unchanged.map_or(end, |step| step.end()) as usize];
                    let next = [text, after].concat();
                    Failure::check_length(rewritten.text.len() + next.len())?;
                    rewritten.end_comment(vocabulary, lexer.scopes_of(token.class), &next);
                    rewritten.separate(vocabulary, lexer.scopes_of(token.class), &next);
                }
                rewritten.push(token.class, text.unwrap_or(&[0]), span);
            }
            follows_edit = step.is_edit();
        }
        if let Some(source) = vocabulary.source {
            rewritten.text.extend(&source[copied..]);
            if follows_edit {
                if lexer.scopes.exist() {
                    rewritten.end_comment(vocabulary, Scopes::DEFAULT, &[]);
                }
                rewritten.separate(vocabulary, Scopes::DEFAULT, &[]);
            }
        }
        Failure::check_length(rewritten.text.len())?;
        Ok(rewritten)
    }

    #[inline]
    fn push(&mut self, class: ClassId, text: &[u8], span: (u32, u32)) {
        let start = self.text.len() as u32;
        self.text.extend(text);
        self.tokens.push((Token { class, start, end: self.text.len() as u32 }, span));
    }

    /// Keeps the skipped text at the end from running on into `next`, as a comment does once an
    /// edit has removed its line end. If no separator ends it, or `scopes` do not skip it, it has
    /// to go.
    #[inline]
    fn end_comment(&mut self, vocabulary: &Vocabulary<'_>, scopes: Scopes, next: &[u8]) {
        let start = self.tokens.last().map_or(0, |(token, _)| token.end as usize);
        let ends_it = |separator: &&[u8]| {
            let text = [&self.text[start..], separator, next].concat();
            let (lexer, len) = (&vocabulary.tables.lexer, text.len() - next.len());
            let start = TextScanner::new(lexer, &text).scan_in(scopes, 0).start as usize;
            start == len || start < len && !lexer.scopes.exist()
        };
        match [&[][..]].into_iter().chain(vocabulary.separators(scopes)).find(ends_it) {
            Some(separator) => self.text.extend(separator),
            None => self.text.truncate(start),
        }
    }

    /// Puts a separator after the last token, if it or one before it would run into `next`, as `1`
    /// and `.` do into `5`. Skipped text that would swallow a token even so has to go.
    #[inline]
    fn separate(&mut self, vocabulary: &Vocabulary<'_>, scopes: Scopes, next: &[u8]) {
        let Some(&(last, _)) = self.tokens.last() else { return };
        let skipped = self.text.split_off(last.end as usize);
        let separated =
            vocabulary.separators(scopes).map(|separator| [separator, &skipped].concat());
        let mut gaps = [skipped.clone()].into_iter().chain(separated).chain([Vec::new()]);
        let gap = gaps.find(|gap| self.stays_apart(vocabulary, &[gap, next].concat()));
        self.text.extend(gap.unwrap_or(skipped));
    }

    /// Whether the last tokens, which end the text, are read as they are when `after` follows.
    #[inline]
    fn stays_apart(&mut self, vocabulary: &Vocabulary<'_>, after: &[u8]) -> bool {
        let end = self.text.len() as u32;
        let lexer = &vocabulary.tables.lexer;
        // A keyword can lose to a regex of the same length, once a word character follows it.
        let is_best_alone = self.tokens.last().is_some_and(|&(last, _)| {
            TextScanner::new(lexer, &self.text).scan_in(lexer.scopes_of(last.class), last.start)
                == last
        });
        self.text.extend(after);
        let mut scanner = TextScanner::new(lexer, &self.text);
        let runs_on = self.tokens.iter().rev().take(REACH).any(|&(token, _)| {
            let read = scanner.scan_in(lexer.scopes_of(token.class), token.start);
            read.start > token.start
                || read.end > end
                || token.end == end && (read.end < end || read.class == ClassId::UNKNOWN)
                || token.end == end && is_best_alone && read != token
        });
        self.text.truncate(end as usize);
        !runs_on
    }

    /// The tokens of the script, as they lie in the text.
    #[inline]
    pub(super) fn tokens(&self) -> Vec<Token> {
        self.tokens.iter().map(|&(token, _)| token).collect()
    }

    /// For each new token, the outermost label of a node among `events` that covers just that.
    #[inline]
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
    #[inline]
    pub(super) fn in_source(&self, event: Event) -> Event {
        if self.tokens.is_empty() && event.end > 0 {
            return event;
        }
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
