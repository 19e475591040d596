//! The weights, carried through normalization.

use core::ops::Range;

use super::{Floats, Ints, Lists};
use crate::ids::{BodyId, NonterminalId, ProductionId};

table! {
    /// The log weights of what normalization removed, summed up in one way: by the heaviest
    /// derivation, or by the total of all.
    pub struct LogWeights {
        /// By nonterminal: its derivations of the empty word.
        pub empty: Floats,
        /// By place in [`WeightTables::heads`]: the ways from that head down to the body, through
        /// unit productions and empty siblings.
        pub chains: Floats,
    }
}

table! {
    /// The weights, as natural logarithms. All are empty if the grammar has none.
    pub struct WeightTables {
        /// By production: its weight.
        pub productions: Floats,
        /// By body, and one more: where its heads start.
        pub head_offsets: Ints,
        /// For each body: the nonterminals that derive it with a weight above zero, ascending.
        /// Those that only unit productions use are among them, since trees show them.
        pub heads: Ints,
        /// The heaviest derivations.
        pub best: LogWeights,
        /// All derivations together.
        pub total: LogWeights,
        /// The halves of all pairs, in groups that can begin with each other. A group comes after
        /// all that its members can begin with.
        pub stages: Lists,
    }
}

impl WeightTables {
    /// Whether the grammar has weights.
    #[inline]
    #[must_use]
    pub fn is_weighted(&self) -> bool {
        !self.productions.is_empty()
    }

    /// The log weight of a production, in any grammar.
    #[inline]
    #[must_use]
    pub fn production(&self, production: ProductionId) -> f64 {
        if self.is_weighted() { self.productions.get(production.index()) } else { 0.0 }
    }

    /// The places of the heads of `body`.
    #[inline]
    #[must_use]
    pub fn places(&self, body: BodyId) -> Range<usize> {
        self.head_offsets.range(body.index())
    }

    /// The place of `head` among the heads of `body`.
    #[inline]
    #[must_use]
    pub fn place(&self, body: BodyId, head: NonterminalId) -> Option<usize> {
        self.heads.find(self.places(body), head.0)
    }
}
