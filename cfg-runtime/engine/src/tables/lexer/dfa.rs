//! The lexer's DFA, and what its states accept.

use crate::ids::{ClassId, TerminalId};
use crate::tables::{Ints, Lists};

table! {
    /// A DFA over characters or bytes, as one row of entries for each state.
    ///
    /// A state is the offset of its row, and the first row is the start. An entry is a state or,
    /// from `exits` on, an [`Exit`]. A row has a column for each byte or set of like bytes, one for
    /// each set of like characters beyond ASCII, one for the end of input, and last the number of
    /// the state's accepts.
    ///
    /// A byte of a character beyond ASCII has an entry that is right whatever the character is,
    /// which may be [`Exit::UNDECIDED`].
    pub struct DfaTables {
        /// The rows.
        pub entries: Ints,
        /// The length of a row.
        pub stride: u32,
        /// One more than the last state.
        pub exits: u32,
        /// By byte: its column. Empty if that is the byte itself.
        pub byte_columns: Ints,
        /// Where each range of like characters beyond ASCII starts, ascending.
        pub range_starts: Ints,
        /// By range: its column.
        pub range_columns: Ints,
        /// By the number in a row: each encoded [`Accept`] of that state.
        pub accepts: Lists,
    }
}

impl DfaTables {
    /// The state before any input. Skip scopes and extended regexes have further start states.
    pub const START: u32 = 0;

    /// The entry of `state` in `column`.
    #[inline(always)]
    #[must_use]
    pub fn entry(&self, state: u32, column: usize) -> u32 {
        self.entries.get(state as usize + column)
    }

    /// The exit that `entry` is, unless it is a state.
    #[inline(always)]
    #[must_use]
    pub fn exit(&self, entry: u32) -> Option<Exit> {
        entry.checked_sub(self.exits).map(Exit)
    }

    /// The column of a byte.
    #[inline(always)]
    #[must_use]
    pub fn byte_column(&self, byte: u8) -> usize {
        if self.byte_columns.is_empty() {
            byte as usize
        } else {
            self.byte_columns.get(byte as usize) as usize
        }
    }

    /// The column of a character, or of a byte if the automaton reads bytes.
    #[inline]
    #[must_use]
    pub fn unit_column(&self, unit: u32) -> usize {
        if unit < 0x80 || self.range_starts.is_empty() {
            return self.byte_column(unit as u8);
        }
        let after = self.range_starts.lower_bound(0..self.range_starts.len(), unit + 1);
        self.range_columns.get(after - 1) as usize
    }

    /// The column of the end of input.
    #[inline(always)]
    #[must_use]
    pub fn end_column(&self) -> usize {
        self.stride as usize - 2
    }

    /// The number of what `state` accepts. It is 0 if that is nothing.
    #[inline(always)]
    #[must_use]
    pub fn accepts_number(&self, state: u32) -> u32 {
        self.entry(state, self.stride as usize - 1)
    }

    /// The accepts with this number.
    #[inline]
    pub fn accepts(&self, number: u32) -> impl Iterator<Item = Accept> + use<'_> {
        self.accepts.get(number as usize).map(Accept::decode)
    }
}

/// How a run of the automaton ends: the best reading of what it has read, and whether that takes in
/// the unit at hand. An exit that takes it in stands for a state with one reading and no way on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit(pub u32);

impl Exit {
    /// The DFA alone cannot tell the best reading.
    pub const UNDECIDED: Self = Self(0);
    /// The text is skipped.
    pub const SKIP: Self = Self(2);

    /// The text is a token of `class`, which has terminals.
    #[must_use]
    pub const fn token(class: ClassId) -> Self {
        Self(class.0 << 1)
    }

    /// The same, with the unit at hand taken in.
    #[inline(always)]
    #[must_use]
    pub const fn taking_unit(self) -> Self {
        Self(self.0 | 1)
    }

    /// Whether the unit at hand is taken in.
    #[inline(always)]
    #[must_use]
    pub const fn takes_unit(self) -> bool {
        self.0 & 1 != 0
    }

    /// The class of the token, if the text is one.
    #[inline(always)]
    #[must_use]
    pub const fn class(self) -> Option<ClassId> {
        if self.0 > Self::SKIP.taking_unit().0 { Some(ClassId(self.0 >> 1)) } else { None }
    }
}

/// A terminal or a skip that matches a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Accept {
    /// The terminal, or none for a skip.
    pub terminal: Option<TerminalId>,
    /// When it is tried.
    pub rank: Rank,
    /// For a skip that must be told from others, its index plus 1. Otherwise 0.
    pub skip: u16,
}

/// When a match is tried among those of its length. The greatest rank comes first, and matches of
/// one rank are tried together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rank {
    /// Never: a regex on a reserved word.
    Barred,
    /// A skip.
    Skip,
    /// A `#[weak]` regex.
    Weak,
    /// A regex or a set.
    Regex,
    /// A regex of which the DFA knows only the opener, as one with a backreference.
    Delimited,
    /// A literal, and whatever is tried along with literals.
    Literal,
    /// As a literal, unless a word character follows.
    Keyword,
}

impl Accept {
    /// A skip that need not be told from others.
    pub const SKIP: Self = Self { terminal: None, rank: Rank::Skip, skip: 0 };

    /// A match of `terminal`.
    #[inline]
    #[must_use]
    pub const fn token(terminal: TerminalId, rank: Rank) -> Self {
        Self { terminal: Some(terminal), rank, skip: 0 }
    }

    /// Its entry in [`DfaTables::accepts`].
    #[must_use]
    pub fn encode(self) -> u32 {
        self.terminal.map_or(self.skip.into(), |terminal| terminal.0) << 3 | self.rank as u32
    }

    fn decode(code: u32) -> Self {
        use Rank::{Barred, Delimited, Keyword, Literal, Regex, Skip, Weak};

        match [Barred, Skip, Weak, Regex, Delimited, Literal, Keyword][code as usize & 7] {
            Skip => Self { skip: (code >> 3) as u16, ..Self::SKIP },
            rank => Self::token(TerminalId(code >> 3), rank),
        }
    }
}
