//! The longest match in one mode.
//!
//! Nearly every run of the DFA stops in a state that accepts, so the fast path keeps no last match.
//! The slow path does, and remembers where long runs came to nothing, as
//! [`matches`](super::super::matches) does, so that no text is read over and over.

use alloc::vec::Vec;

use super::super::matches::CHECKPOINT;
use super::super::{Budget, Source};
use super::network::{MAX_VISITS, NO_ACTION, SIMULATE, Simulation};
use crate::limits::Exceeded;
use crate::util::map::IndexSet;

/// What it costs to take a thread over one character, in steps of work.
const STEPS_PER_THREAD: u64 = 16;

/// An action, and where its match ends.
pub(super) type Match = (u32, usize);

/// What long runs have found.
#[derive(Debug, Default)]
pub(super) struct Memo {
    /// The checkpoints and states from which nothing matches.
    failed: IndexSet<(u32, u32)>,
    /// Nothing is known from here on.
    watermark: usize,
    /// How many bytes the slow path has read, each as often as it was.
    pub(super) bytes_read: usize,
    pub(super) budget: Budget,
}

impl Memo {
    #[inline(always)]
    pub(super) fn longest(&mut self, source: Source<'_>, mode: usize, start: usize) -> Match {
        let automaton = &source.tables.automaton;
        if start >= self.watermark {
            let (mut state, mut position) = (source.tables.modal.starts.get(mode), start);
            while let Some(&byte) = source.bytes.get(position) {
                let entry = automaton.entry(state, automaton.byte_column(byte));
                if automaton.exit(entry).is_some() {
                    let action = automaton.accepts_number(state);
                    if byte.is_ascii() && action > SIMULATE {
                        return (action, position);
                    }
                    break;
                }
                (state, position) = (entry, position + 1);
            }
        }
        self.backtrack(source, mode, start)
    }

    fn backtrack(&mut self, source: Source<'_>, mode: usize, start: usize) -> Match {
        let (automaton, modal) = (&source.tables.automaton, &source.tables.modal);
        let (mut state, mut position) = (modal.starts.get(mode), start);
        let (mut best, mut since_best) = ((NO_ACTION, start), Vec::new());
        let mut next_checkpoint = (start + CHECKPOINT).next_multiple_of(CHECKPOINT);
        loop {
            let action = match position == source.bytes.len() {
                true => modal.at_end.get((state / automaton.stride) as usize),
                false => automaton.accepts_number(state),
            };
            if action == SIMULATE {
                return simulate(source, mode, start, &mut self.budget);
            } else if action != NO_ACTION {
                best = (action, position);
                since_best.clear();
            } else if position >= next_checkpoint {
                if self.failed.contains(&(position as u32, state)) {
                    break;
                }
                since_best.push((position as u32, state));
                next_checkpoint = (position + 1).next_multiple_of(CHECKPOINT);
            }
            match source.step(state, position) {
                Some(step) if automaton.exit(step.0).is_none() => (state, position) = step,
                _ => break,
            }
        }
        self.bytes_read += position - start;
        for checkpoint in since_best {
            self.failed.insert(checkpoint);
            self.watermark = self.watermark.max(position);
        }
        best
    }
}

/// The longest match by the network itself. There is none if the budget is spent, as it is once the
/// threads become too many.
#[cold]
fn simulate(source: Source<'_>, mode: usize, start: usize, budget: &mut Budget) -> Match {
    let modal = &source.tables.modal;
    let mut simulation = Simulation::new(modal);
    let (mut best, mut position) = ((NO_ACTION, start), start);
    let mut next = simulation.start(mode);
    while let Some(threads) = next
        && budget.allows(STEPS_PER_THREAD * threads.len() as u64, 0, start)
    {
        let action = match position == source.bytes.len() {
            true => simulation.action_at_end(&threads),
            false => simulation.action(&threads),
        };
        if action != NO_ACTION {
            best = (action, position);
        }
        let Some((unit, end)) = source.unit(position).filter(|_| !threads.is_empty()) else {
            return best;
        };
        let is_in = |set: u32| {
            let bounds = modal.sets.range(set as usize);
            (modal.bounds.lower_bound(bounds.clone(), unit + 1) - bounds.start) % 2 == 1
        };
        (next, position) = (simulation.step(&threads, &is_in), end);
    }
    budget.end(Exceeded::LexerThreads(MAX_VISITS), start);
    (NO_ACTION, start)
}
