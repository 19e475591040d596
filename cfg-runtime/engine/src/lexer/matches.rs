//! The longest match of every terminal at a position, in time linear over the whole input.
//!
//! A run of the DFA can go far past the token that is taken: into a comment that never closes, or
//! along a match that the parser refuses. Runs from later positions would read the same text again,
//! which takes quadratic time. The cure is Reps's ("Maximal-munch tokenization in linear time"):
//! memoize by position and state. To keep the memo small, only every [`CHECKPOINT`]th position
//! has entries.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::extended::PieceRun;
use super::{Budget, Source};
use crate::tables::{Accept, Scopes};

/// The distance in bytes between checkpoints.
pub(super) const CHECKPOINT: usize = 32;

/// The longest match of a terminal, or of a skip.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub(super) accept: Accept,
    pub(super) end: u32,
    /// The skip scopes in which it counts.
    pub(super) scopes: Scopes,
}

impl Match {
    pub(super) fn new(accept: Accept, end: usize) -> Self {
        Self { accept, end: end as u32, scopes: Scopes::DEFAULT }
    }
}

/// At most one match for each terminal and each [`Accept::skip`].
pub(super) type Matches = SmallVec<[Match; 8]>;

/// What long runs have found.
#[derive(Debug, Default)]
pub(super) struct Memo {
    /// By a checkpoint and a state there: the matches that end beyond it.
    beyond: BTreeMap<(usize, u32), Box<[Match]>>,
    /// The same for the pieces of extended regexes, by the number of a checkpoint.
    pub(super) piece_runs: Vec<Vec<PieceRun>>,
    /// How far the longest run came. Nothing is known from here on.
    pub(super) watermark: usize,
    /// How many bytes have been read, each as often as it was.
    pub(super) bytes_read: usize,
    /// For extended regexes.
    pub(super) budget: Budget,
}

impl Memo {
    /// The longest matches at `start`, for a DFA that begins in `state`.
    pub(super) fn longest_matches(
        &mut self,
        source: Source<'_>,
        mut state: u32,
        start: usize,
    ) -> Matches {
        let automaton = &source.tables.automaton;
        let (mut matches, mut checkpoints) = (Matches::new(), Vec::new());
        let mut position = start;
        // Runs of states that accept alike are noted once, where they end.
        let (mut accepted, mut accepted_end) = (0, start);
        let mut next_checkpoint = (start + CHECKPOINT).next_multiple_of(CHECKPOINT);
        let mut rest = Matches::new();
        while let Some((entry, end)) = source.step(state, position) {
            if let Some(exit) = automaton.exit(entry) {
                if exit.takes_unit() {
                    note(&mut rest, source.tables.final_accepts(exit), end);
                }
                break;
            }
            (state, position) = (entry, end);
            let number = automaton.accepts_number(state);
            if number != 0 {
                if number != accepted {
                    note(&mut matches, automaton.accepts(accepted), accepted_end);
                }
                (accepted, accepted_end) = (number, position);
            }
            if position >= next_checkpoint {
                if let Some(known) = self.beyond.get(&(position, state)) {
                    rest.extend_from_slice(known);
                    break;
                }
                checkpoints.push((position, state));
                next_checkpoint += CHECKPOINT;
            }
        }
        note(&mut matches, automaton.accepts(accepted), accepted_end);
        for later in rest {
            note(&mut matches, [later.accept], later.end as usize);
        }
        self.bytes_read += position - start + 1;
        if !checkpoints.is_empty() {
            self.watermark = self.watermark.max(position);
            self.remember(start, &checkpoints, &matches);
        }
        matches
    }

    fn remember(&mut self, start: usize, checkpoints: &[(usize, u32)], matches: &[Match]) {
        while let Some(passed) = self.beyond.first_entry().filter(|entry| entry.key().0 < start) {
            passed.remove();
        }
        for &(position, state) in checkpoints {
            let beyond = matches.iter().filter(|found| found.end as usize > position);
            self.beyond.insert((position, state), beyond.copied().collect());
        }
    }
}

/// Notes that `accepts` match up to `end`, in place of their shorter matches.
fn note(matches: &mut Matches, accepts: impl IntoIterator<Item = Accept>, end: usize) {
    for accept in accepts {
        let longer = Match::new(accept, end);
        let key = |accept: Accept| (accept.terminal, accept.skip);
        match matches.iter_mut().find(|found| key(found.accept) == key(accept)) {
            Some(shorter) => *shorter = longer,
            None => matches.push(longer),
        }
    }
}
