//! The tables of a lexer with modes, as ANTLR's grammars have.

use crate::tables::{Ints, Lists, Texts};

table! {
    /// A lexer that ignores the parser. It takes the longest match among the rules of its mode, and
    /// of those the earliest.
    ///
    /// A match ends in an *action*, which is also the accepts number of the DFA's states. Rules may
    /// recur, so the DFA is only a cache of the transition network in `nodes`.
    pub struct ModalTables {
        /// The network: three numbers for each node.
        pub nodes: Ints,
        /// Where the ranges of each set of characters start and end, by turns.
        pub bounds: Ints,
        /// By set, and one more: its first place in `bounds`.
        pub sets: Ints,
        /// By mode: the first node of each of its rules. Empty for any other kind of lexer.
        pub rules: Lists,
        /// By action: the class of its token, or else whether it skips or goes on.
        pub results: Ints,
        /// By action: how it changes the mode.
        pub switches: Lists,
        /// By action: the name of its token, if that goes to a hidden channel.
        pub names: Texts,
        /// By mode: its start state in the DFA.
        pub starts: Ints,
        /// By row of the DFA: its action at the end of input, where `EOF` matches.
        pub at_end: Ints,
    }
}

impl ModalTables {
    /// Whether the grammar has such a lexer.
    #[inline(always)]
    #[must_use]
    pub fn exist(&self) -> bool {
        !self.starts.is_empty()
    }

    /// Whether the mode can change, so that what the lexer reads depends on the text before.
    #[inline]
    pub fn has_switches(&self) -> bool {
        (0..self.switches.rows()).any(|action| self.switches.get(action).len() > 0)
    }
}
