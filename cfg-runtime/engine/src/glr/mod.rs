//! GLR parsing (Tomita) where the LR table has a conflict, or there is no table.
//!
//! At a conflict all actions are taken, each on its own stack. Stacks that the next tokens do not
//! fit die, which gives unbounded lookahead. Stacks that become equal are merged in favour of the
//! preferred derivation. Each such [`step`] is remembered as a transition of a lazy [`dfa`], so
//! after a short while a token costs one lookup, however many stacks there are. A regular rule
//! thereby becomes an ordinary DFA.
//!
//! There is no graph-structured stack: a DFA state lists the top frames of each stack. Below them
//! lie the frames that all share, and at the bottom the *real* stack, which is the one in
//! `Progress` that the LR loop uses.
//!
//! Trees take two passes, as in Dubé and Feeley's parsing of regular expressions: the forward pass
//! leaves a [`trail`] of transitions, and once one stack is left, a backward pass finds its edges.
//!
//! Where the stacks grow too many, or the preferred derivation depends on more than they hold,
//! the chart takes over from the last token at which there was one stack.
//!
//! The functions here are generic or `#[inline]`, so a grammar without conflicts gets no machine
//! code for them.

mod dfa;
mod lr0;
mod pool;
mod preference;
mod stacks;
mod step;
mod trail;
mod transition;

use alloc::vec::Vec;

use super::Failure;
use super::lexer::{Scanner, Token};
use super::log::Detail;
use super::progress::Progress;
use super::tables::{StateId, Tables};
use dfa::{Dfa, DfaState};
pub use lr0::Lr0;
pub(super) use pool::Pooled;
use trail::Trail;
use transition::{SPECIAL, Special};

/// How many tokens may pass between two looks at the limits and at the trail.
const TOKENS_PER_CHECK: usize = 1 << 11;
/// An automaton that fills up with fewer tokens read than this for each transition is not worth
/// building again in the same parse.
const MIN_TOKENS_PER_TRANSITION: u64 = 8;

/// Where GLR parsing ended.
pub(super) enum Outcome {
    /// At this end of input.
    Accepted(Token),
    /// One stack is left before this token, and the LR table can go on.
    Settled(Token),
    /// One stack was left before this token, and GLR parsing cannot settle what follows.
    GaveUp(Token),
    /// None of this many stacks can go on after this token. [`Glr::restore`] gives each.
    Error(Token, usize),
}

/// The automata of one grammar, as far as they have been built, and the buffers of a run.
#[derive(Debug, Default)]
pub(super) struct Glr {
    pub(super) lr0: Lr0,
    /// The one that only recognizes, and the one that builds trees.
    dfas: [Option<Dfa>; 2],
    trail: Trail,
    /// The LR states between the real stack and the frames of the automaton's state.
    spilled: Vec<StateId>,
    /// Whether a full automaton was of so little use that this parse builds no other.
    pub(super) is_thrashing: bool,
}

impl Glr {
    /// Whether a parse stays in the automaton even with one stack. Where each character is a token,
    /// conflicts are so frequent that leaving would cost more than it saves.
    #[inline(always)]
    pub(super) fn stays(tables: &Tables) -> bool {
        tables.lr.is_empty() || tables.reads_characters()
    }

    /// Parses on from `first`, which the top of the stack awaits.
    ///
    /// Without `TRACE` it leaves `progress` as it is but for the work, and so can only accept.
    pub(super) fn run<const TRACE: bool>(
        &mut self,
        tables: &Tables,
        scanner: &mut impl Scanner,
        progress: &mut Progress,
        first: Token,
    ) -> Result<Outcome, Failure> {
        if !self.prepare(tables, progress) {
            return Ok(Outcome::GaveUp(first));
        }
        let Self { lr0, dfas, trail, spilled, .. } = self;
        let dfa = dfas[builds_trees(progress)].as_mut().expect("it has been prepared");
        // The real frames from here up are in the state, or have been spilled from it.
        let mut floor = progress.stack.len() - 1;
        let mut state = dfa.enter(tables, lr0, progress.stack[floor].state, first.class);
        let (mut token, mut next) = (first, scanner.scan_after(first));
        let mut unchecked = 0;
        let stop = loop {
            if dfa.row_len != 0 {
                let mut run = Run { state, token, next, left: TOKENS_PER_CHECK - 1 - unchecked };
                run.follow_rows::<TRACE>(dfa, scanner, trail);
                (state, token, next) = (run.state, run.token, run.next);
                unchecked = TOKENS_PER_CHECK - 1 - run.left;
            }
            let slot = dfa.slot(state, next.class);
            let mut target = dfa.targets[slot.index()];
            if scanner.is_soft(next) {
                break Special::GiveUp;
            }
            if target >= SPECIAL {
                match dfa.special(target) {
                    Special::Spill { target: after, frames } => {
                        dfa.spills[frames.clone()].iter().for_each(|&frame| spilled.push(frame));
                        target = after.0;
                    }
                    Special::Fill => {
                        let below = spilled.pop().unwrap_or_else(|| {
                            floor -= 1;
                            progress.stack[floor].state
                        });
                        state = dfa.fill(tables, lr0, state, below);
                        continue;
                    }
                    Special::Unbuilt if dfa.is_full => break Special::GiveUp,
                    Special::Unbuilt => {
                        dfa.build(tables, lr0, slot, (state, next.class));
                        continue;
                    }
                    Special::Error => match scanner.rescan(next) {
                        Some(other) => {
                            next = other;
                            continue;
                        }
                        None => break Special::Error,
                    },
                    Special::GiveUp => break Special::GiveUp,
                    last @ (Special::Accept | Special::Settle) => {
                        if TRACE {
                            trail.push(dfa.first_edges[slot.index()], token);
                        }
                        (token, unchecked) = (next, unchecked + 1);
                        break last.clone();
                    }
                }
            }
            if TRACE {
                trail.push(dfa.first_edges[slot.index()], token);
            }
            (state, token) = (DfaState(target), next);
            next = scanner.scan_after(token);
            unchecked += 1;
            if unchecked == TOKENS_PER_CHECK {
                trail.replay_settled(dfa, progress);
                let held = trail.bytes() + size_of_val(&**spilled);
                dfa.read += unchecked as u64;
                progress.check(core::mem::take(&mut unchecked) as u64, held, token)?;
                if progress.has_second_tree() {
                    break Special::GiveUp;
                }
            }
        };
        if TRACE {
            trail.replay_settled(dfa, progress);
        }
        dfa.read += unchecked as u64;
        progress.check(unchecked as u64, 0, token)?;
        Ok(match stop {
            Special::Accept => Outcome::Accepted(token),
            _ if !TRACE => Outcome::GaveUp(first),
            Special::Settle => Outcome::Settled(token),
            Special::Error => Outcome::Error(token, dfa.stacks(state).len()),
            _ => Outcome::GaveUp(trail.first_token().unwrap_or(token)),
        })
    }

    /// After [`Outcome::Error`], makes the stack with this index the real one.
    #[inline]
    pub(super) fn restore(&self, index: usize, progress: &mut Progress) {
        let dfa = self.dfas[builds_trees(progress)].as_ref().expect("it has run");
        self.trail.clone().replay(dfa, progress, index);
    }

    /// Gives back what one long input made the buffers take.
    #[cfg(feature = "std")]
    fn shrink_buffers(&mut self) {
        if self.trail.capacity() + self.spilled.capacity() > 4 * TOKENS_PER_CHECK {
            (self.trail, self.spilled) = Default::default();
        }
    }

    /// Readies the automaton that `progress` needs, unless it is thrashing.
    #[inline]
    fn prepare(&mut self, tables: &Tables, progress: &Progress) -> bool {
        let dfa = &mut self.dfas[builds_trees(progress)];
        if dfa.as_ref().is_none_or(|dfa| dfa.is_full) {
            if let Some(full) = dfa.take() {
                self.is_thrashing = full.read < MIN_TOKENS_PER_TRANSITION * full.built;
            }
            let shows_conflicts = progress.detours.is_some() && !tables.lr.is_empty();
            let settles = shows_conflicts || !Self::stays(tables);
            *dfa = Some(Dfa::new(tables, builds_trees(progress) == 1, settles));
        }
        self.trail.clear();
        self.spilled.clear();
        !self.is_thrashing
    }
}

/// What the inner loop changes.
struct Run {
    state: DfaState,
    token: Token,
    next: Token,
    /// How many more tokens it may take.
    left: usize,
}

impl Run {
    /// The inner loop: takes transitions that are in rows, and are not special.
    ///
    /// It is a function of its own, with the tokens taken apart, so that all stays in registers. A
    /// token that is written by fields and then copied whole stalls the processor.
    #[inline(never)]
    fn follow_rows<const TRACE: bool>(
        &mut self,
        dfa: &Dfa,
        scanner: &mut impl Scanner,
        trail: &mut Trail,
    ) {
        let (targets, first_edges) = (&dfa.targets[..], &dfa.first_edges[..]);
        let (mut state, mut left) = (self.state, self.left);
        let Token { mut class, mut start, mut end } = self.token;
        let mut next = (self.next.class, self.next.start, self.next.end);
        while left > 0 {
            let slot = state.index() + next.0.index();
            let ahead = Token { class: next.0, start: next.1, end: next.2 };
            if targets[slot] >= SPECIAL || scanner.is_soft(ahead) {
                break;
            }
            if TRACE {
                trail.push(first_edges[slot], Token { class, start, end });
            }
            (state, left, (class, start, end)) = (DfaState(targets[slot]), left - 1, next);
            let scanned = scanner.scan_after(ahead);
            next = (scanned.class, scanned.start, scanned.end);
        }
        let next = Token { class: next.0, start: next.1, end: next.2 };
        *self = Self { state, token: Token { class, start, end }, next, left };
    }
}

/// The index in [`Glr::dfas`].
#[inline]
fn builds_trees(progress: &Progress) -> usize {
    usize::from(progress.log.detail != Detail::Nothing)
}
