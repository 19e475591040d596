//! The tables that turn input into tokens.

mod context;
mod dfa;
mod modal;

use alloc::vec::Vec;
use core::ops::Range;

pub use context::*;
pub use dfa::*;
pub use modal::*;

use super::{Ints, Lists, Texts};
use crate::ids::{ClassId, TerminalId};

/// What an input is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    /// The characters of a `str`.
    #[default]
    Char,
    /// The bytes of a `[u8]`.
    Byte,
    /// The user's own tokens. Every terminal is a pattern.
    Token,
}

/// How an input is cut into tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lexing {
    /// Each unit is a token. Lowering has spelled out longer literals.
    #[default]
    Units,
    /// By maximal munch among the tokens that the parser can take.
    LongestMatch,
    /// At whitespace. A terminal matches a whole word.
    Words,
}

/// Whether recovery may supply a terminal that the input lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Supply {
    /// As an empty token.
    Empty,
    /// No, because actions read it.
    Never,
    /// For a stretch of nonsense. It is a `#[recover]` alternative, and no input matches it.
    Stretch,
}

table! {
    /// How input becomes tokens.
    pub struct LexerTables {
        /// The [`Unit`].
        pub unit: u32,
        /// The [`Lexing`].
        pub lexing: u32,
        /// By class: its terminals, ascending. For text, the classes are sorted by these lists.
        pub terminals: Lists,
        /// For text: the DFA of every terminal and skip, but those in `words`.
        pub automaton: DfaTables,
        /// What opens each kind of comment, the longest first.
        pub comment_openers: Texts,
        /// By opener: what closes its comment.
        pub comment_closers: Texts,
        /// By opener: 1 if its comments nest.
        pub comment_nests: Ints,
        /// By opener: the terminals that always begin with it, ascending. No other beats a comment.
        pub comment_tokens: Lists,
        /// By opener: the name of its skip. Empty if no skip has one.
        pub comment_names: Texts,
        /// By [`Accept::skip`]: the name of that skip. Empty if no skip has one.
        pub skip_names: Texts,
        /// By class: 1 if it is `soft` and can have a shorter reading. Empty if none is.
        pub soft_classes: Ints,
        /// The regexes that have lookahead or a backreference.
        pub extended: ExtendedTables,
        /// The skip scopes.
        pub scopes: ScopeTables,
        /// The tokens that `layout` makes.
        pub layout: LayoutTables,
        /// The lexer of an ANTLR grammar.
        pub modal: ModalTables,
        /// If there are keywords: where ranges of word characters start and end, by turns.
        pub word_bounds: Ints,
        /// For input split at whitespace: the literals that have only one spelling, sorted.
        pub words: Texts,
        /// By word: its terminal.
        pub word_terminals: Ints,
        /// The length in bytes of the longest word.
        pub longest_word: u32,
        /// For the user's tokens, by class: the later terminals that may match too, ascending.
        pub overlaps: Lists,
        /// For the user's tokens, by class: the class with the first of its overlaps added. Those
        /// with each of the others follow it.
        pub widened: Ints,
        /// By terminal: its [`Supply`].
        pub supplies: Ints,
    }
}

impl LexerTables {
    /// What an input is made of.
    #[inline(always)]
    #[must_use]
    pub fn unit(&self) -> Unit {
        match self.unit {
            0 => Unit::Char,
            1 => Unit::Byte,
            _ => Unit::Token,
        }
    }

    /// How an input is cut into tokens.
    #[inline(always)]
    #[must_use]
    pub fn lexing(&self) -> Lexing {
        match self.lexing {
            0 => Lexing::Units,
            1 => Lexing::LongestMatch,
            _ => Lexing::Words,
        }
    }

    /// The terminals of `class`, ascending.
    #[inline]
    pub fn terminals_of(
        &self,
        class: ClassId,
    ) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<'_> {
        self.terminals.get(class.index()).map(TerminalId)
    }

    /// Whether recovery may supply `terminal`.
    #[inline]
    #[must_use]
    pub fn supply(&self, terminal: TerminalId) -> Supply {
        match self.supplies.get(terminal.index()) {
            0 => Supply::Empty,
            1 => Supply::Never,
            _ => Supply::Stretch,
        }
    }

    /// The skip scopes of the terminals of `class`.
    #[inline(always)]
    pub fn scopes_of(&self, class: ClassId) -> Scopes {
        Scopes(self.terminals_of(class).fold(0, |all, it| all | self.scopes.of_token(it).0))
    }

    /// What is left of `class` in `scopes`. It is unknown if nothing is.
    #[inline]
    pub fn within(&self, class: ClassId, scopes: Scopes) -> ClassId {
        if self.scopes_of(class).0 & !scopes.0 == 0 {
            return class;
        }
        let is_within = |&terminal: &TerminalId| self.scopes.of_token(terminal).meets(scopes);
        let left: Vec<_> = self.terminals_of(class).filter(is_within).collect();
        if left.is_empty() { ClassId::UNKNOWN } else { self.class_of(&left) }
    }

    /// The first class with the fewest terminals among those that have `terminal`.
    #[inline]
    pub fn least_class_with(&self, terminal: TerminalId) -> Option<ClassId> {
        let all = 0..self.terminals.rows();
        let with = all.filter(|&class| self.terminals.position(class, terminal.0).is_some());
        with.min_by_key(|&class| self.terminals.get(class).len()).map(ClassId::new)
    }

    /// The class with just these terminals, which are ascending. For text only.
    pub fn class_of(&self, terminals: &[TerminalId]) -> ClassId {
        ClassId::new(partition_point(0..self.terminals.rows(), &|class| {
            self.terminals_of(ClassId::new(class)).lt(terminals.iter().copied())
        }))
    }

    /// The indices of the [`words`](Self::words) that are `word`.
    pub fn find_word(&self, word: &[u8]) -> Range<usize> {
        let all = 0..self.words.len();
        let first = partition_point(all.clone(), &|index| self.words.bytes(index) < word);
        first..all.skip(first).find(|&at| self.words.bytes(at) != word).unwrap_or(self.words.len())
    }

    /// Whether any token is soft and can have a shorter reading.
    #[inline(always)]
    #[must_use]
    pub fn has_soft_tokens(&self) -> bool {
        !self.soft_classes.is_empty()
    }

    /// Whether the grammar needs a [`ContextScanner`](crate::lexer::ContextScanner).
    #[inline(always)]
    #[must_use]
    pub fn has_context(&self) -> bool {
        self.scopes.exist() || self.layout.exists()
    }

    /// What the state that `exit` stands for accepts, if the exit takes in a unit.
    pub fn final_accepts(&self, exit: Exit) -> impl Iterator<Item = Accept> {
        let terminals = exit.class().into_iter().flat_map(|class| self.terminals_of(class));
        let token = |terminal| Accept::token(terminal, Rank::Literal);
        terminals.map(token).chain(exit.class().is_none().then_some(Accept::SKIP))
    }
}

/// The first index in `range` that is not `before`.
fn partition_point(mut range: Range<usize>, before: &dyn Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        if before(middle) {
            range.start = middle + 1;
        } else {
            range.end = middle;
        }
    }
    range.start
}
