//! The sparse kernel's steps, worked out ahead of time.
//!
//! While only one step applies, each column of the chart that still matters holds pairs with one
//! origin and one left half. Such a set of pairs is a *state*, and the columns form a stack. What
//! to do with a finished body then depends only on the top state and the next token.

use super::{Ints, Lists};
use crate::engine::ids::{BodyId, ClassId, EntryId, NonterminalId};

crate::__define_ids! {
    /// A set of waiting pairs that share their left half.
    pub struct StateId;
    /// The unit and empty productions that normalization removed between a body and one head.
    pub struct ChainId;
}

/// What to do with a finished body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Nothing: the next token cannot come here.
    Error,
    /// More than one thing, or one thing in more than one way.
    Conflict,
    /// It is the left half of the pairs of this state, which start waiting.
    Shift(StateId, ChainId),
    /// It is the left half of this pair alone, and the next token is the right half with nothing
    /// to observe in between. So the pair is finished without having waited.
    ShiftReduce(BodyId, ChainId),
    /// It is the right half of this waiting pair, which is finished in turn.
    Reduce(BodyId, ChainId),
    /// It is the whole input.
    Accept(ChainId),
}

impl Action {
    /// States and bodies in a step are numbered below this.
    pub const TARGETS: usize = 1 << 14;
    /// Chains in a step are numbered below this.
    pub const CHAINS: usize = 1 << 16;

    /// Its entry in [`LrTables::actions`].
    #[must_use]
    pub fn encode(self) -> u32 {
        let (tag, target, chain) = match self {
            Self::Error => (0, 0, 0),
            Self::Conflict => (0, 1, 0),
            Self::Shift(state, chain) => (1, state.0, chain.0),
            Self::Reduce(pair, chain) => (2, pair.0, chain.0),
            Self::ShiftReduce(pair, chain) => (3, pair.0, chain.0),
            Self::Accept(chain) => (0, 2, chain.0),
        };
        chain << 16 | target << 2 | tag
    }

    #[inline(always)]
    fn decode(code: u32) -> Self {
        let (target, chain) = ((code & 0xFFFF) >> 2, ChainId(code >> 16));
        match code & 3 {
            1 => Self::Shift(StateId(target), chain),
            2 => Self::Reduce(BodyId(target), chain),
            3 => Self::ShiftReduce(BodyId(target), chain),
            _ if target == 0 => Self::Error,
            _ if target == 1 => Self::Conflict,
            _ => Self::Accept(chain),
        }
    }
}

/// Where a node of a chain lies, given the span of the chain's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// Over the whole span.
    Whole,
    /// Empty, at its start.
    Leading,
    /// Empty, at its end.
    Trailing,
}

impl Place {
    /// The entry in [`LrTables::chain_events`] for the event `code` at this place.
    #[must_use]
    pub fn encode(self, code: u32) -> u32 {
        code << 2 | self as u32
    }

    #[inline(always)]
    fn decode(entry: u32) -> (Self, u32) {
        let place = match entry & 3 {
            0 => Self::Whole,
            1 => Self::Leading,
            _ => Self::Trailing,
        };
        (place, entry >> 2)
    }
}

/// The events of a chain that actions need, if they are few and all lie over its whole span.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ShortChain {
    /// How many there are. More than [`ShortChain::CAPACITY`] if the chain is not short.
    pub len: u32,
    /// Their codes, and then anything.
    pub codes: [u32; Self::CAPACITY],
}

impl ShortChain {
    /// Enough for a token, its rule's action, and adding the value to a list.
    pub const CAPACITY: usize = 3;

    /// Its entries in [`LrTables::short_chains`].
    #[must_use]
    pub fn encode(self) -> [u32; 4] {
        [self.len, self.codes[0], self.codes[1], self.codes[2]]
    }
}

table! {
    /// The steps. All of it is empty for a grammar with weights or with too many states.
    pub struct LrTables {
        /// The number of classes.
        pub classes: u32,
        /// By entry point: the state in which only its start is awaited.
        pub initial: Ints,
        /// By state: where its part of `rows` begins. The parts overlap.
        pub bases: Ints,
        /// By state and a body that can be finished on top of it: its row of `steps`.
        pub rows: Ints,
        /// By row and next class: a [`Action`].
        pub actions: Ints,
        /// By pair that a step extends to: the chain of its right half.
        pub extensions: Ints,
        /// By chain: its [`ShortChain`].
        pub short_chains: Ints,
        /// Two for each chain, and one more: where its observed events begin, and where all do.
        pub chain_offsets: Ints,
        /// Events with their [`Place`]s, in the order of the log.
        pub chain_events: Ints,
        /// By state: its pairs.
        pub waiting: Lists,
        /// By state: the left halves of the pairs that it predicts, ascending.
        pub lefts: Lists,
        /// By state: for each of its `lefts`, the state of those pairs.
        pub successors: Lists,
    }
}

impl LrTables {
    /// The first state of `entry`, if the grammar has steps.
    #[inline(always)]
    #[must_use]
    pub fn initial(&self, entry: EntryId) -> Option<StateId> {
        (!self.initial.is_empty()).then(|| StateId(self.initial.get(entry.index())))
    }

    /// What to do with `finished` on top of `state` when `next` follows.
    #[inline(always)]
    #[must_use]
    pub fn action(&self, state: StateId, finished: BodyId, next: ClassId) -> Action {
        let row = self.rows.get(self.bases.get(state.index()) as usize + finished.index());
        Action::decode(self.actions.get(row as usize * self.classes as usize + next.index()))
    }

    /// The chain of the right half of a pair that a step extends to.
    #[inline(always)]
    #[must_use]
    pub fn extension(&self, pair: BodyId) -> ChainId {
        ChainId(self.extensions.get(pair.index()))
    }

    /// What actions need of `chain`.
    #[inline(always)]
    #[must_use]
    pub fn short_chain(&self, chain: ChainId) -> ShortChain {
        let entry = |index: usize| self.short_chains.get(chain.index() * 4 + index);
        let codes = [entry(1), entry(2), entry(3)];
        ShortChain { len: entry(0), codes }
    }

    /// The events of `chain`: all, or those that actions need.
    #[inline(always)]
    pub fn events(&self, chain: ChainId, all: bool) -> impl Iterator<Item = (Place, u32)> {
        let events = self.chain_offsets.range(chain.index() * 2 + usize::from(all));
        events.map(|index| Place::decode(self.chain_events.get(index)))
    }

    /// The pairs of `state`.
    pub fn waiting(&self, state: StateId) -> impl Iterator<Item = BodyId> {
        self.waiting.get(state.index()).map(BodyId)
    }

    /// The state of the pairs that `state` predicts and that have `left` on the left.
    #[must_use]
    pub fn successor(&self, state: StateId, left: NonterminalId) -> Option<StateId> {
        let position = self.lefts.position(state.index(), left.0)?;
        Some(StateId(self.successors.item(state.index(), position)))
    }
}
