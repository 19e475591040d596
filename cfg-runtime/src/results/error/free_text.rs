//! Free text: tokens that match nearly anything, as the text of a template or a string does.
//!
//! A parse reads one only where it can take it. At an error it can take nothing, and free text is then
//! the longest reading. To blame or drop that would run over all the tokens that a person sees there.

use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Scanner, Source, TextScanner, Token};
use cfg_engine::tables::{LexerTables, Lexing};

/// A token that can be these words, with nothing around them, is free text.
const WORDS: &[u8] = b"a a";
/// The most bytes of a word that is cut from free text.
const MAX_WORD: usize = 64;

/// The terminals of a grammar that are free text.
#[derive(Clone, Copy)]
pub(crate) struct FreeText<'a> {
    lexer: &'a LexerTables,
    /// The number of their list in the automaton.
    accepts: u32,
}

impl<'a> FreeText<'a> {
    /// None if there is no such terminal, or if tokens do not depend on what the parser can take.
    pub(crate) fn of(lexer: &'a LexerTables) -> Option<Self> {
        if lexer.lexing() != Lexing::LongestMatch || lexer.modal.exist() {
            return None;
        }
        let (state, end) = Source { tables: lexer, bytes: WORDS }.longest_run(0);
        let accepts = lexer.automaton.accepts_number(state);
        (end == WORDS.len() && accepts != 0).then_some(Self { lexer, accepts })
    }

    /// Whether a token of `class` is nothing but free text.
    pub(crate) fn is_all_of(self, class: ClassId) -> bool {
        let mut terminals = self.lexer.terminals_of(class).peekable();
        terminals.peek().is_some() && terminals.all(|terminal| self.has(terminal))
    }

    /// Whether it can be free text, as a word that is also a name can.
    #[inline]
    pub(crate) fn is_any_of(self, class: ClassId) -> bool {
        self.lexer.terminals_of(class).any(|terminal| self.has(terminal))
    }

    /// Whether the unit at `start` is free text by itself.
    #[inline]
    pub(crate) fn begins_at(self, bytes: &[u8], start: usize) -> bool {
        let (source, automaton) = (Source { tables: self.lexer, bytes }, &self.lexer.automaton);
        let unit = Source { bytes: &bytes[start..source.unit_end(start)], ..source };
        let mut accepts = automaton.accepts(automaton.accepts_number(unit.longest_run(0).0));
        accepts.any(|it| it.terminal.is_some_and(|terminal| self.has(terminal)))
    }

    /// The first word or mark of `token`.
    pub(crate) fn cut(self, bytes: &[u8], token: Token) -> Token {
        let end = Source { tables: self.lexer, bytes }.run_end(token.start as usize, MAX_WORD);
        Token { end: token.end.min(end as u32), ..token }
    }

    /// What to blame in place of `found`: itself, unless it is free text, of which the best other
    /// reading says more. Blanks that begin it were not skipped, so there it is truly text.
    pub(super) fn blame(self, bytes: &[u8], found: Token) -> Token {
        let is_blank = bytes.get(found.start as usize).is_none_or(u8::is_ascii_whitespace);
        if is_blank || !self.is_all_of(found.class) {
            return found;
        }
        let mut scanner = TextScanner::new(self.lexer, bytes);
        let mut next = Some(scanner.scan(found.start));
        while let Some(token) = next.filter(|token| token.start == found.start) {
            if token.class != ClassId::UNKNOWN && !self.is_all_of(token.class) {
                return token;
            }
            next = scanner.rescan(token);
        }
        self.cut(bytes, found)
    }

    fn has(self, terminal: TerminalId) -> bool {
        self.lexer.automaton.accepts(self.accepts).any(|it| it.terminal == Some(terminal))
    }
}
