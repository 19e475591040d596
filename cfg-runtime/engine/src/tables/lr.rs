//! The LR table: an SLR(1) automaton over the normal form.
//!
//! Every production is a pair, so an LR(0) state is a set of pairs that share their left half, each
//! with the dot in its middle. The table is indexed by the state, the *handle* that has just been
//! completed on top of it, and the next token. So one lookup is both the goto and the next action.

use super::{Ints, Lists};
use crate::ids::{BodyId, ClassId, NonterminalId};

crate::__define_ids! {
    /// An LR(0) state.
    pub struct StateId;
    /// The unit and empty productions that normalization removed between a body and one head.
    pub struct ChainId;
}

/// What to do with a handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The next token cannot come here.
    Error,
    /// More than one action applies, or one by more than one chain.
    Conflict,
    /// It is the left half of the pairs of this state, which is pushed.
    Shift(StateId, ChainId),
    /// It is the left half of this pair alone, and the next token is the right half with nothing
    /// for actions to see in between. So the pair is the next handle, and no state is pushed.
    ShiftReduce(BodyId, ChainId),
    /// It is the right half of this pair of the top state. That is popped, and the pair is the next
    /// handle.
    Reduce(BodyId, ChainId),
    /// It is the whole input.
    Accept(ChainId),
}

impl Action {
    /// States and bodies in an action are numbered below this.
    pub const TARGETS: usize = 1 << 14;
    /// Chains in an action are numbered below this.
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

    /// The action of an entry in [`LrTables::actions`].
    #[inline(always)]
    #[must_use]
    pub fn decode(code: u32) -> Self {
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
    /// The LR table. All of it is empty if it would be too large.
    pub struct LrTables {
        /// The number of classes.
        pub classes: u32,
        /// 1 if some action is a conflict.
        pub has_conflicts: u32,
        /// By entry point: the state that awaits only its start.
        pub initial: Ints,
        /// By state: where its part of `rows` begins. The parts overlap.
        pub bases: Ints,
        /// By state and a handle that can come on top of it: its row.
        pub rows: Ints,
        /// Each an [`Action`]. In a small table, by row and next class. In a large one, a list for
        /// each handle of the distinct actions in all its rows, but for their own reductions.
        pub actions: Ints,
        /// By handle: where its list begins. Empty in a small table, as are the next three.
        pub handle_offsets: Ints,
        /// By row: its own reduction.
        pub reductions: Ints,
        /// By row: its selector. Many rows share one.
        pub row_selectors: Ints,
        /// By selector and next class: 0 for the row's own reduction, else a place in the handle's
        /// list, from 1.
        pub selectors: Ints,
        /// By pair of a shift-reduce: the chain of its right half.
        pub right_chains: Ints,
        /// By chain: its [`ShortChain`]. Empty if actions need no event at all.
        pub short_chains: Ints,
        /// Two for each chain: where its observed events begin, and where all do.
        pub chain_offsets: Ints,
        /// Likewise, how many there are.
        pub chain_lengths: Ints,
        /// Events with their [`Place`]s, in the order of the log. A chain that is the beginning of
        /// another shares its events.
        pub chain_events: Ints,
        /// By state: its pairs.
        pub kernels: Lists,
        /// By state: the left halves of the pairs that it predicts, ascending.
        pub lefts: Lists,
        /// By state: its goto on each of its `lefts`.
        pub gotos: Lists,
    }
}

impl LrTables {
    /// Whether there is no table.
    #[inline(always)]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.initial.is_empty()
    }

    /// What to do with `handle` on top of `state` when `next` follows.
    #[inline(always)]
    #[must_use]
    pub fn action(&self, state: StateId, handle: BodyId, next: ClassId) -> Action {
        let row = self.rows.get(self.bases.get(state.index()) as usize + handle.index()) as usize;
        let classes = self.classes as usize;
        if self.handle_offsets.is_empty() {
            return Action::decode(self.actions.get(row * classes + next.index()));
        }
        let selector = self.row_selectors.get(row) as usize;
        Action::decode(match self.selectors.get(selector * classes + next.index()) {
            0 => self.reductions.get(row),
            place => {
                self.actions.get((self.handle_offsets.get(handle.index()) + place - 1) as usize)
            }
        })
    }

    /// The chain of the right half of a shift-reduce's pair.
    #[inline(always)]
    #[must_use]
    pub fn right_chain(&self, pair: BodyId) -> ChainId {
        ChainId(self.right_chains.get(pair.index()))
    }

    /// What actions need of `chain`.
    #[inline(always)]
    #[must_use]
    pub fn short_chain(&self, chain: ChainId) -> ShortChain {
        if self.short_chains.is_empty() {
            return ShortChain::default();
        }
        let entry = |index: usize| self.short_chains.get(chain.index() * 4 + index);
        let codes = [entry(1), entry(2), entry(3)];
        ShortChain { len: entry(0), codes }
    }

    /// The events of `chain`: all, or those that actions need.
    #[inline(always)]
    pub fn events(&self, chain: ChainId, all: bool) -> impl Iterator<Item = (Place, u32)> {
        let list = chain.index() * 2 + usize::from(all);
        let first = self.chain_offsets.get(list) as usize;
        let events = first..first + self.chain_lengths.get(list) as usize;
        events.map(|index| Place::decode(self.chain_events.get(index)))
    }

    /// goto(`state`, `left`), where `state` predicts a pair with that left half.
    #[must_use]
    pub fn goto(&self, state: StateId, left: NonterminalId) -> StateId {
        let position = self.lefts.position(state.index(), left.0).expect("the pair was predicted");
        StateId(self.gotos.item(state.index(), position))
    }
}
