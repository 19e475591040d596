//! Text for terminals. It comes from a walk of the lexer's automaton and is checked by lexing it,
//! since another terminal may match the same text first.

use alloc::vec::Vec;
use core::iter;

use super::paths::Paths;
use super::random::{self, Random};
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Scanner, TextScanner, Token};
use cfg_engine::tables::{LayoutRole, LexerTables, Lexing, Scopes, Unit};
use cfg_engine::util::map::IndexMap;

/// The most units by which a random text strays from the shortest way to a match.
const MAX_SLACK: usize = 6;
/// How many texts are tried for one that the lexer reads as the right terminal first.
const ATTEMPTS: usize = 32;
/// What a walk costs for each byte of its text, in steps of work: it tries every printable character.
const STEPS_PER_BYTE: u64 = 96;

/// The text of one token.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    pub(crate) text: Vec<u8>,
    /// The reading of the text that is meant.
    pub(crate) class: ClassId,
}

/// A text that can stand between two tokens.
#[derive(Debug)]
pub(crate) struct Separator {
    pub(crate) text: Vec<u8>,
    /// The skip scopes that skip it.
    pub(crate) scopes: Scopes,
}

/// Finds texts that terminals match. Making one takes time linear in the size of the lexer.
#[derive(Debug)]
pub(crate) struct Speller<'t> {
    pub(super) tables: &'t LexerTables,
    pub(super) paths: Paths<'t>,
    /// By terminal: its place in [`LexerTables::words`], if it is there.
    words: IndexMap<TerminalId, usize>,
    /// The work of the last search's walks whose text was read as something else.
    pub(super) wasted: u64,
    /// The texts that can stand between two tokens, best first.
    pub(crate) separators: Vec<Separator>,
}

impl<'t> Speller<'t> {
    #[inline]
    pub(crate) fn new(tables: &'t LexerTables) -> Self {
        let mut paths = Paths::new(tables);
        let words = tables.word_terminals.iter().map(TerminalId).zip(0..).collect();
        let (mut texts, mut separators) = (Vec::new(), Vec::new());
        if tables.lexing() != Lexing::Units && tables.unit() != Unit::Token {
            let blanks = [b" ", b"\n", b"\t"].map(Vec::from);
            texts.extend(blanks.into_iter().chain(paths.walk(None, 0, &mut || 0)));
            let (openers, closers) = (&tables.comment_openers, &tables.comment_closers);
            let empty_comment = |kind| [openers.bytes(kind), closers.bytes(kind)].concat();
            texts.extend((0..openers.len()).map(empty_comment));
        }
        for text in texts.into_iter().filter(|it| !tables.layout.exists() || !it.contains(&b'\n')) {
            let scopes = TextScanner::new(tables, &text).skipping_scopes();
            separators.extend((scopes != Scopes::NONE).then_some(Separator { text, scopes }));
        }
        Self { tables, paths, words, wasted: 0, separators }
    }

    /// A shortest text for `terminal`, the same on every run: one that is no other terminal first,
    /// if there is such a text. None if it matches nothing, or is one of the user's own tokens.
    #[inline]
    pub(crate) fn example(&mut self, terminal: TerminalId) -> Option<Spelling> {
        let (tables, samples) = (self.tables, &self.tables.extended.samples);
        let unchecked = |text: &[u8]| {
            Some(Spelling { text: text.into(), class: tables.least_class_with(terminal)? })
        };
        for role in [LayoutRole::Newline, LayoutRole::Indent, LayoutRole::Dedent] {
            if tables.layout.exists()
                && tables.terminals_of(tables.layout.class(role)).any(|it| it == terminal)
            {
                return unchecked(if role == LayoutRole::Newline { b"\n" } else { b"" });
            }
        }
        // The DFA does not know all of an extended regex, which may also need more text after it.
        let sample = if samples.is_empty() { &[] } else { samples.bytes(terminal.index()) };
        let shortest =
            if sample.is_empty() { self.attempt(terminal, 0, &mut || 0)? } else { sample.into() };
        match self.reading(terminal, shortest) {
            Some((spelling, true)) => Some(spelling),
            _ => self
                .any(terminal, &mut random::repeatable())
                .or_else(|| unchecked(sample).filter(|_| !sample.is_empty())),
        }
    }

    /// The example of each of `count` terminals.
    #[inline]
    pub(super) fn examples(&mut self, count: usize) -> Vec<Option<Spelling>> {
        (0..count).map(|terminal| self.example(TerminalId::new(terminal))).collect()
    }

    /// A random text for `terminal`.
    pub(super) fn any(
        &mut self,
        terminal: TerminalId,
        random: &mut impl Random,
    ) -> Option<Spelling> {
        let mut second_best = None;
        self.wasted = 0;
        for _ in 0..ATTEMPTS {
            let text = self.attempt(terminal, random.below(MAX_SLACK + 1), random)?;
            let work = text.len() as u64 * STEPS_PER_BYTE;
            match self.reading(terminal, text) {
                Some((spelling, true)) => return Some(spelling),
                reading => second_best = second_best.or(reading),
            }
            self.wasted += work;
        }
        second_best.map(|(spelling, _)| spelling)
    }

    fn attempt(
        &mut self,
        terminal: TerminalId,
        slack: usize,
        random: &mut impl Random,
    ) -> Option<Vec<u8>> {
        match self.words.get(&terminal) {
            Some(&word) => Some(self.tables.words.bytes(word).into()),
            None => self.paths.walk(Some(terminal), slack, random),
        }
    }

    /// The reading of the whole of `text` as `terminal`, and whether it is the first.
    #[inline]
    fn reading(&self, terminal: TerminalId, text: Vec<u8>) -> Option<(Spelling, bool)> {
        // A walk of an ANTLR lexer's DFA ends in the only reading, in whichever mode it began.
        if self.tables.modal.exist() {
            let class = self.tables.least_class_with(terminal).filter(|_| !text.is_empty())?;
            return Some((Spelling { text, class }, true));
        }
        let mut scanner = TextScanner::new(self.tables, &text);
        let scope = self.tables.scopes.of_token(terminal);
        let first = scanner.scan_in(scope, 0);
        let is_meant = |token: &Token| {
            (token.start, token.end as usize) == (0, text.len())
                && self.tables.terminals_of(token.class).any(|other| other == terminal)
        };
        let meant = match is_meant(&first) {
            true => first,
            false => iter::successors(Some(scanner.scan(0)), |&token| scanner.rescan(token))
                .find(is_meant)?,
        };
        Some((Spelling { text, class: self.tables.within(meant.class, scope) }, meant == first))
    }
}
