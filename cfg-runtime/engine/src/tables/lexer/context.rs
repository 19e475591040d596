//! The tables for lexing that one DFA cannot do: extended regexes, skip scopes and layout. All are
//! empty for a grammar that has none of those.

use super::{Accept, DfaTables};
use crate::ids::{ClassId, TerminalId};
use crate::tables::{Ints, Lists, Texts};

table! {
    /// The regexes that have lookahead or a backreference, each as a list of encoded [`Piece`]s.
    pub struct ExtendedTables {
        /// By terminal: its pieces. An ordinary regex has none.
        pub of_terminal: Lists,
        /// By [`Accept::skip`]: its pieces.
        pub of_skip: Lists,
        /// By terminal: a text that it matches, if it has pieces.
        pub samples: Texts,
    }
}

/// One step in matching an extended regex. A number is the start state of a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Any match of the DFA: the one that gives the longest token.
    Greedy(u32),
    /// The shortest match of the DFA after which the rest matches.
    Lazy(u32),
    /// `(?=..)`
    Ahead(u32),
    /// `(?!..)`
    NotAhead(u32),
    /// The first group opens here.
    Open,
    /// The first group closes here.
    Close,
    /// `\1`
    Backreference,
    /// The end of one alternative of the regex. Others may follow.
    Match,
}

impl Piece {
    /// Its entry in [`ExtendedTables`].
    #[inline]
    #[must_use]
    pub fn encode(self) -> u32 {
        match self {
            Self::Greedy(state) => state << 3,
            Self::Lazy(state) => state << 3 | 1,
            Self::Ahead(state) => state << 3 | 2,
            Self::NotAhead(state) => state << 3 | 3,
            Self::Open => 4,
            Self::Close => 5,
            Self::Backreference => 6,
            Self::Match => 7,
        }
    }

    pub fn decode(code: u32) -> Self {
        match code & 7 {
            0 => Self::Greedy(code >> 3),
            1 => Self::Lazy(code >> 3),
            2 => Self::Ahead(code >> 3),
            3 => Self::NotAhead(code >> 3),
            4 => Self::Open,
            5 => Self::Close,
            6 => Self::Backreference,
            _ => Self::Match,
        }
    }
}

/// A set of skip scopes, a bit for each. A *skip scope* is a set of skips that holds somewhere in
/// the grammar. The first is the default, which also holds at both ends of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scopes(pub u32);

impl Scopes {
    /// No scope.
    pub const NONE: Self = Self(0);
    /// Just the default scope.
    pub const DEFAULT: Self = Self(1);

    /// Whether the sets have a scope in common.
    #[inline(always)]
    #[must_use]
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

table! {
    /// The skip scopes. Each terminal belongs to one, whose skips may stand before it; lowering has
    /// copied the terminals that several scopes use.
    pub struct ScopeTables {
        /// By scope: the start state for just its terminals and skips.
        pub starts: Ints,
        /// By terminal: its scope, as [`Scopes`].
        pub of_terminal: Ints,
        /// By [`Accept::skip`]: the [`Scopes`] that have it.
        pub of_skip: Ints,
        /// By opener: the [`Scopes`] that have its comment.
        pub of_comment: Ints,
        /// By class: the [`Scopes`] of the terminals that can follow it.
        pub after_class: Ints,
    }
}

impl ScopeTables {
    /// Whether there is any scope but the default.
    #[inline(always)]
    #[must_use]
    pub fn exist(&self) -> bool {
        !self.starts.is_empty()
    }

    #[inline(always)]
    pub fn all(&self) -> Scopes {
        Scopes((1 << self.starts.len().max(1)) - 1)
    }

    /// The start state for `scopes`: that of the one scope, or else that for all.
    #[inline(always)]
    pub fn start(&self, scopes: Scopes) -> u32 {
        match self.exist() && scopes.0.is_power_of_two() {
            true => self.starts.get(scopes.0.trailing_zeros() as usize),
            false => DfaTables::START,
        }
    }

    #[inline(always)]
    fn get(&self, table: &Ints, index: usize) -> Scopes {
        if self.exist() { Scopes(table.get(index)) } else { Scopes::DEFAULT }
    }

    #[inline]
    pub fn of(&self, accept: Accept) -> Scopes {
        match accept.terminal {
            Some(terminal) => self.of_token(terminal),
            None => self.get(&self.of_skip, accept.skip.into()),
        }
    }

    #[inline(always)]
    pub fn of_token(&self, terminal: TerminalId) -> Scopes {
        self.get(&self.of_terminal, terminal.index())
    }

    #[inline]
    pub fn with_comment(&self, kind: usize) -> Scopes {
        self.get(&self.of_comment, kind)
    }

    #[inline(always)]
    pub fn after(&self, class: ClassId) -> Scopes {
        self.get(&self.after_class, class.index())
    }
}

/// What a token means to the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutRole {
    /// It ends a logical line.
    Newline,
    /// It opens a block.
    Indent,
    /// It closes a block.
    Dedent,
    /// Indentation that no open block has. No rule takes this token.
    BadDedent,
    /// Indentation that neither extends its block's nor is a prefix of it. No rule takes this one.
    MixedIndentation,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// Any other token.
    Other,
}

impl LayoutRole {
    /// Whether the scanner makes such tokens, as opposed to matching them.
    #[inline(always)]
    #[must_use]
    pub fn is_made(self) -> bool {
        (self as u32) < Self::Open as u32
    }
}

table! {
    /// The `layout` declaration.
    pub struct LayoutTables {
        /// By [`LayoutRole`] that the scanner makes: its class.
        pub classes: Ints,
        /// By class: its [`LayoutRole`].
        pub roles: Ints,
        /// The [`Scopes`] that can hold at the start of a line.
        pub line_scopes: u32,
        /// The [`Scopes`] in which a line feed is always skipped, and begins no token.
        pub line_feed_scopes: u32,
    }
}

impl LayoutTables {
    /// Whether the grammar has a layout.
    #[inline(always)]
    #[must_use]
    pub fn exists(&self) -> bool {
        !self.classes.is_empty()
    }

    #[inline(always)]
    pub fn class(&self, role: LayoutRole) -> ClassId {
        ClassId(self.classes.get(role as usize))
    }

    #[inline(always)]
    pub fn role(&self, class: ClassId) -> LayoutRole {
        match if self.exists() { self.roles.get(class.index()) } else { u32::MAX } {
            0 => LayoutRole::Newline,
            1 => LayoutRole::Indent,
            2 => LayoutRole::Dedent,
            3 => LayoutRole::BadDedent,
            4 => LayoutRole::MixedIndentation,
            5 => LayoutRole::Open,
            6 => LayoutRole::Close,
            _ => LayoutRole::Other,
        }
    }
}
