//! The GLR steps that have been taken before, as a deterministic automaton.
//!
//! A state is a set of stack tops and the class of the last token. Its transitions are worked out
//! when the input first needs them, as in a regex engine's lazy DFA. Frames that all stacks share
//! are *spilled* from the bottom of a state, and put back by a *fill* when a reduction needs them.

use alloc::vec::Vec;

use super::lr0::Lr0;
use super::stacks::{self, AbstractFrame, Stack};
use super::step::{Step, Stuck, Successor};
use super::transition::{
    ACCEPT, ERROR, Edge, EdgeEvent, FILL, GIVE_UP, PLAIN_SPECIALS, SETTLE, SPECIAL, Special,
    UNBUILT,
};
use crate::closure::Closures;
use crate::ids::ClassId;
use crate::tables::{StateId, Tables};
use crate::util::map::{IndexMap, IndexSet};

/// The most frames in the stacks of one state.
const MAX_FRAMES: usize = 512;
/// A full automaton builds no more, and is cleared when the chart has taken over.
const MAX_BYTES: usize = 16 << 20;
/// Over characters, a state holds up to this many shared frames, so that most of a regular rule
/// runs with no spill or fill. Over tokens that would make too many states.
const SHARED_FRAMES_OVER_CHARACTERS: usize = 8;
/// Up to this many classes, a state has a row of transitions. Beyond, they are hashed.
const MAX_ROW_LEN: usize = 128;

crate::__define_ids! {
    /// A state: the first slot of its row, or its number if there are no rows.
    pub(super) struct DfaState;
    /// The place of a transition.
    pub(super) struct Slot;
}

#[derive(Debug, Default)]
pub(super) struct Dfa {
    /// Present if it builds trees.
    closures: Option<Closures>,
    /// Whether it hands back to the LR table as soon as one stack is left.
    settles: bool,
    max_shared: usize,
    /// 0 if transitions are hashed.
    pub(super) row_len: usize,
    /// By state number: its stacks and its last token, encoded.
    states: IndexSet<Vec<u32>>,
    state_bytes: usize,
    /// By state number: the class of its last token, or one that its stacks cannot tell from it.
    tokens: Vec<ClassId>,
    /// By state number, ascending.
    rows: Vec<DfaState>,
    /// By slot: a state, or a [`Special`].
    pub(super) targets: Vec<u32>,
    /// By slot: its first edge. It has one for each stack of its target.
    pub(super) first_edges: Vec<u32>,
    /// The slots that are in no row.
    slots: IndexMap<u64, Slot>,
    special: Vec<Special>,
    pub(super) spills: Vec<StateId>,
    pub(super) edges: Vec<Edge>,
    pub(super) events: Vec<EdgeEvent>,
    /// How many transitions have been built, and how many tokens read.
    pub(super) built: u64,
    pub(super) read: u64,
    pub(super) is_full: bool,
}

/// What the hashed slots are for.
#[derive(Clone, Copy)]
enum Key {
    Transition,
    Fill,
    Entry,
}

impl Dfa {
    #[inline]
    pub(super) fn new(tables: &Tables, builds_trees: bool, settles: bool) -> Self {
        let (classes, is_text) = (tables.cnf.classes as usize, tables.reads_characters());
        let row_len = if classes <= MAX_ROW_LEN { classes } else { 0 };
        Self {
            closures: builds_trees.then(Closures::default),
            settles,
            max_shared: if is_text { SHARED_FRAMES_OVER_CHARACTERS } else { 1 },
            row_len,
            // The first row is for entering from the first LR state.
            targets: alloc::vec![UNBUILT; row_len],
            first_edges: alloc::vec![0; row_len],
            special: PLAIN_SPECIALS.to_vec(),
            ..Self::default()
        }
    }

    #[inline]
    fn bytes(&self) -> usize {
        let slots = 2 * size_of_val(&*self.targets) + self.slots.bytes();
        let edges = size_of_val(&*self.edges) + size_of_val(&*self.events);
        let closures = self.closures.as_ref().map_or(0, Closures::bytes);
        self.state_bytes + size_of_val(&*self.special) + slots + edges + closures
    }

    /// The slot of the transition from `state` on `next`.
    #[inline(always)]
    pub(super) fn slot(&mut self, state: DfaState, next: ClassId) -> Slot {
        match self.row_len {
            0 => self.hashed_slot(Key::Transition, state.0, next.0),
            _ => Slot::new(state.index() + next.index()),
        }
    }

    #[inline]
    pub(super) fn special(&self, target: u32) -> &Special {
        &self.special[(target - SPECIAL) as usize]
    }

    /// The state of one stack with `top` on top, before a token of `class`.
    #[inline]
    pub(super) fn enter(
        &mut self,
        tables: &Tables,
        lr0: &mut Lr0,
        top: StateId,
        class: ClassId,
    ) -> DfaState {
        // With rows, most parses begin in the automaton, and hashing would be much of a short one.
        let is_first = self.row_len != 0 && top.0 == 0;
        let slot =
            if is_first { Slot(class.0) } else { self.hashed_slot(Key::Entry, top.0, class.0) };
        if self.targets[slot.index()] == UNBUILT {
            let stack =
                Stack { frames: alloc::vec![AbstractFrame::opaque(top, 0)], is_undecided: false };
            self.targets[slot.index()] = self.intern(tables, lr0, &[stack], class).0;
        }
        DfaState(self.targets[slot.index()])
    }

    /// `state`, with a frame of `below` under its stacks.
    #[inline]
    pub(super) fn fill(
        &mut self,
        tables: &Tables,
        lr0: &mut Lr0,
        state: DfaState,
        below: StateId,
    ) -> DfaState {
        let slot = self.hashed_slot(Key::Fill, state.0, below.0);
        if self.targets[slot.index()] == UNBUILT {
            let (mut stacks, shift) = (self.stacks(state), u32::from(self.closures.is_some()));
            for stack in &mut stacks {
                for frame in &mut stack.frames {
                    frame.end += shift;
                    frame.item_ends.iter_mut().for_each(|end| *end += shift);
                }
                stack.frames.insert(0, AbstractFrame::opaque(below, 0));
            }
            let token = self.tokens[self.number(state)];
            self.targets[slot.index()] = self.intern(tables, lr0, &stacks, token).0;
        }
        DfaState(self.targets[slot.index()])
    }

    #[inline]
    pub(super) fn stacks(&self, state: DfaState) -> Vec<Stack> {
        stacks::decode(&self.states.as_slice()[self.number(state)])
    }

    /// Works out the transition in `slot`, which is from `state` on `next`.
    #[cold]
    #[inline]
    pub(super) fn build(
        &mut self,
        tables: &Tables,
        lr0: &mut Lr0,
        slot: Slot,
        (state, next): (DfaState, ClassId),
    ) {
        (self.built, self.is_full) = (self.built + 1, self.bytes() > MAX_BYTES);
        let (stacks, token) = (self.stacks(state), self.tokens[self.number(state)]);
        let closures = self.closures.as_mut();
        let stepped = Step { tables, lr0, closures, stacks: &stacks }.take(token, next);
        self.targets[slot.index()] = match stepped {
            Err(Stuck::NeedsFrame) if frames_in(&stacks) < MAX_FRAMES => FILL,
            Err(_) => GIVE_UP,
            Ok(successors) if successors.is_empty() => ERROR,
            Ok(successors) if successors.iter().all(|it| it.stack.is_undecided) => GIVE_UP,
            Ok(successors) => {
                self.first_edges[slot.index()] = self.edges.len() as u32;
                let (settles, mut stacks) = (successors.len() == 1, Vec::new());
                for successor in successors {
                    self.add_edge(tables, &successor, settles);
                    stacks.push(successor.stack);
                }
                self.target(tables, lr0, stacks, next)
            }
        };
    }

    #[inline]
    fn add_edge(&mut self, tables: &Tables, successor: &Successor, settles: bool) {
        let mut events = [self.events.len() as u32; 3];
        for (kind, keeps_all) in [(1, false), (2, true)] {
            for &(place, code, pops) in &successor.events {
                if keeps_all || tables.names.is_observed(code) {
                    self.events.push(EdgeEvent { code, pops: pops as u16, place });
                }
            }
            events[kind] = self.events.len() as u32;
        }
        self.edges.push(Edge {
            source: successor.source as u16,
            pops: successor.pops as u16,
            pushes: successor.stack.top().state,
            events,
            is_merged: successor.is_merged,
            settles,
        });
    }

    /// The target of a transition on `next` that leaves `stacks`.
    #[inline]
    fn target(
        &mut self,
        tables: &Tables,
        lr0: &mut Lr0,
        mut stacks: Vec<Stack>,
        next: ClassId,
    ) -> u32 {
        if next == ClassId::END {
            return ACCEPT;
        }
        if self.settles && stacks.len() == 1 {
            return SETTLE;
        }
        let (shared, first_spill) = (stacks::shared_depth(&stacks), self.spills.len());
        if shared > self.max_shared {
            // Down to half, so that the next shift or reduction does not spill or fill again.
            let spilled = shared - self.max_shared.div_ceil(2);
            self.spills.extend(stacks[0].frames[..spilled].iter().map(|frame| frame.state));
            stacks.iter_mut().for_each(|stack| drop(stack.frames.drain(..spilled)));
        }
        if frames_in(&stacks) > MAX_FRAMES {
            return GIVE_UP;
        }
        if self.closures.is_some() {
            stacks::canonicalize(&mut stacks);
        }
        let target = self.intern(tables, lr0, &stacks, next);
        if self.spills.len() == first_spill {
            return target.0;
        }
        self.special.push(Special::Spill { target, frames: first_spill..self.spills.len() });
        SPECIAL + self.special.len() as u32 - 1
    }

    #[inline]
    fn intern(
        &mut self,
        tables: &Tables,
        lr0: &mut Lr0,
        stacks: &[Stack],
        token: ClassId,
    ) -> DfaState {
        let (cnf, mut key) = (&tables.cnf, Vec::new());
        stacks::encode(stacks, &mut key);
        if self.closures.is_some() || !tables.reads_characters() {
            key.push(token.0);
        } else {
            // To a recognizer, characters are alike if the stacks can use them as the same heads.
            for head in cnf.heads(token.body()) {
                let is_used = stacks.iter().any(|stack| {
                    let top = stack.top().state;
                    Lr0::start(tables, top) == Some(head)
                        || lr0.pairs(tables, top).any(|pair| cnf.right(pair) == head)
                        || cnf.predicted_pairs(head, lr0.predictions(tables, top)).next().is_some()
                });
                key.extend(is_used.then_some(head.0));
            }
        }
        let bytes = size_of::<Vec<u32>>() + key.capacity() * size_of::<u32>();
        let number = self.states.intern(key);
        if number == self.rows.len() {
            self.state_bytes += bytes;
            self.tokens.push(token);
            self.rows.push(DfaState::new(if self.row_len == 0 {
                number
            } else {
                self.targets.len()
            }));
            self.add_slots(self.row_len);
        }
        self.rows[number]
    }

    #[inline]
    fn number(&self, state: DfaState) -> usize {
        self.rows.partition_point(|&other| other < state)
    }

    #[inline]
    fn hashed_slot(&mut self, key: Key, one: u32, other: u32) -> Slot {
        let key = (key as u64) << 62 | u64::from(one) << 31 | u64::from(other);
        match self.slots.get(&key) {
            Some(&slot) => slot,
            None => self.add_hashed_slot(key),
        }
    }

    #[cold]
    #[inline]
    fn add_hashed_slot(&mut self, key: u64) -> Slot {
        let slot = Slot::new(self.targets.len());
        self.slots.insert(key, slot);
        self.add_slots(1);
        slot
    }

    #[inline]
    fn add_slots(&mut self, count: usize) {
        self.targets.resize(self.targets.len() + count, UNBUILT);
        self.first_edges.resize(self.targets.len(), 0);
    }
}

#[inline]
fn frames_in(stacks: &[Stack]) -> usize {
    stacks.iter().map(|stack| stack.frames.len()).sum()
}
