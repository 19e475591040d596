//! What a transition of the automaton leads to, and what it does to the real stack and the log.

use core::ops::Range;

use super::dfa::DfaState;
use crate::tables::{Place, StateId};

/// A target from here on is not a state, but this plus an index of the automaton's specials.
pub(super) const SPECIAL: u32 = 1 << 31;

/// A transition that the inner loop cannot take.
#[derive(Clone, Debug)]
pub(super) enum Special {
    Unbuilt,
    /// No stack can go on with the next token.
    Error,
    /// The transition depends on the frame below the state's.
    Fill,
    /// Only a chart can go on.
    GiveUp,
    Accept,
    /// To one stack, from which the LR table can go on.
    Settle,
    /// To `target`, after these of the automaton's `spills` have left its stacks.
    Spill {
        target: DfaState,
        frames: Range<usize>,
    },
}

/// The first entries of the automaton's specials, in the order of its variants.
pub(super) const PLAIN_SPECIALS: [Special; 6] = [
    Special::Unbuilt,
    Special::Error,
    Special::Fill,
    Special::GiveUp,
    Special::Accept,
    Special::Settle,
];
pub(super) const UNBUILT: u32 = SPECIAL;
pub(super) const ERROR: u32 = SPECIAL + 1;
pub(super) const FILL: u32 = SPECIAL + 2;
pub(super) const GIVE_UP: u32 = SPECIAL + 3;
pub(super) const ACCEPT: u32 = SPECIAL + 4;
pub(super) const SETTLE: u32 = SPECIAL + 5;

/// What a transition does to make one stack of its target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// The stack of the state before, by its index.
    pub(super) source: u16,
    pub(super) pops: u16,
    pub(super) pushes: StateId,
    /// Among its events: where the events that actions need begin, where all do, and their end.
    pub(super) events: [u32; 3],
    /// Whether another derivation was dropped in its favour.
    pub(super) is_merged: bool,
    /// Whether the target has no other stack, and this one is decided.
    pub(super) settles: bool,
}

/// A node that an edge logs.
#[derive(Clone, Copy, Debug)]
pub(super) struct EdgeEvent {
    pub(super) code: u32,
    /// How many frames it takes in before the token.
    pub(super) pops: u16,
    pub(super) place: Place,
}
