//! What a top-down parser decides where it takes a production. ANTLR's tree is the one with the
//! least sequence of these decisions.

#[cfg(feature = "antlr")]
use super::{BinaryId, ProvenanceTables, RankTables};
#[cfg(feature = "antlr")]
use crate::ids::NonterminalId;

/// The part of a production in that sequence. Of two ranks, the lower is preferred.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Decision {
    /// None: it is a piece of another production, or the grammar is not ANTLR's.
    #[default]
    None,
    /// An alternative with this rank. It is chosen before its first item.
    Choice(u32),
    /// A left-recursive production, which is one more round of a loop. It is chosen after its first
    /// item, and in preference to leaving the loop.
    Round(u32),
    /// The same in a non-greedy loop, which is rather left.
    LazyRound,
    /// The first items of a round. Its best split depends on the production that it begins.
    RoundPrefix,
}

#[cfg(feature = "antlr")]
impl Decision {
    /// Its entry in [`ProvenanceTables::decisions`].
    #[inline]
    #[must_use]
    pub fn encode(self) -> u32 {
        match self {
            Self::None => 0,
            Self::RoundPrefix => 1,
            Self::LazyRound => 2,
            Self::Choice(rank) => 2 * rank + 4,
            Self::Round(rank) => 2 * rank + 5,
        }
    }

    #[inline]
    fn decode(code: u32) -> Self {
        match code {
            0 => Self::None,
            1 => Self::RoundPrefix,
            2 => Self::LazyRound,
            _ if code.is_multiple_of(2) => Self::Choice(code / 2 - 2),
            _ => Self::Round(code / 2 - 2),
        }
    }

    /// Whether it is a round, of either kind.
    #[inline]
    #[must_use]
    pub fn is_round(self) -> bool {
        matches!(self, Self::Round(_) | Self::LazyRound)
    }
}

#[cfg(feature = "antlr")]
impl ProvenanceTables {
    /// What ANTLR decides by taking `production`.
    #[inline]
    #[must_use]
    pub fn decision(&self, production: BinaryId) -> Decision {
        Decision::decode(RankTables::entry(&self.decisions, production.index()))
    }

    /// The same of the first production of `head`.
    #[inline]
    #[must_use]
    pub fn first_decision(&self, head: NonterminalId) -> Decision {
        self.decision(BinaryId(self.offsets.get(head.index())))
    }
}
