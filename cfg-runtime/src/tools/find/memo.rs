//! A memo of the configurations from which an attempt has failed, so that later attempts stop
//! there.
//!
//! Without it, a million unclosed brackets would be read once for each of them. The idea is that of
//! Reps, "Maximal-Munch Tokenization in Linear Time", 1998, with an Earley set for the DFA's state.

use alloc::vec::Vec;

use cfg_engine::Cursor;
use cfg_engine::chart::{Signature, Signatures};
use cfg_engine::ids::NonterminalId;
use cfg_engine::lexer::Token;
use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_engine::util::sort::sort_dedup;

/// An attempt that reads fewer tokens than this past its match is cheaper to repeat than to store.
const MIN_MEMOIZED: usize = 32;

#[derive(Debug, Default)]
pub(super) struct FailureMemo {
    /// Earley sets, each with the token after it, past which no sentence ends.
    failed_states: IndexSet<(Token, Signature)>,
    /// Sets of expected nonterminals, each with a token at which none of them can be completed.
    /// This holds whatever is below on the stack, so it covers more than `failed_states` does.
    failed_goals: IndexSet<(Token, usize)>,
    goal_sets: IndexMap<Vec<NonterminalId>, usize>,
    signatures: Signatures,
    /// No failure is stored for this position or any later one.
    horizon: u32,
    /// For each token of this attempt: the earliest Earley set with an item that it completed.
    earliest_origins: Vec<u32>,
    /// How many tokens the longest sentence of the attempt has.
    matched: usize,
}

impl FailureMemo {
    #[inline]
    pub(super) fn begin_attempt(&mut self) {
        self.signatures.restart(0);
        self.earliest_origins.clear();
        self.matched = 0;
    }

    #[inline]
    pub(super) fn note_token(&mut self, ends_sentence: bool, earliest_completed: u32) {
        self.earliest_origins.push(earliest_completed);
        if ends_sentence {
            self.matched = self.earliest_origins.len();
        }
    }

    /// Whether no sentence can end after the last Earley set of `cursor`.
    #[inline]
    pub(super) fn is_known_to_fail(&mut self, cursor: &mut Cursor<'_>) -> bool {
        let Some(next) = cursor.last.filter(|next| next.start < self.horizon) else { return false };
        let set = cursor.chart.whole().to;
        let goals = self.goals(cursor, set);
        if self.failed_goals.contains(&(next, goals)) {
            return true;
        }
        let has_failed = self
            .failed_states
            .contains(&(next, self.signatures.of(cursor.cnf, &mut cursor.chart, set)));
        if has_failed {
            // The tokens that now stay unread might have completed an item of any Earley set.
            self.earliest_origins.push(0);
        }
        has_failed
    }

    #[inline]
    pub(super) fn end_attempt(&mut self, cursor: &mut Cursor<'_>) {
        let len = cursor.chart.tokens().len();
        if len < self.matched + MIN_MEMOIZED {
            return;
        }
        let mut earliest = self.earliest_origins[len..].iter().copied().min().unwrap_or(u32::MAX);
        for set in (self.matched.max(1)..len).rev() {
            earliest = earliest.min(self.earliest_origins[set]);
            let (next, set) = (cursor.chart.tokens()[set], set as u32);
            self.horizon = self.horizon.max(next.end);
            if earliest > set {
                let goals = self.goals(cursor, set);
                self.failed_goals.insert((next, goals));
            } else {
                self.failed_states
                    .insert((next, self.signatures.of(cursor.cnf, &mut cursor.chart, set)));
            }
        }
    }

    /// A number for the set of nonterminals that the Earley set `set` expects.
    #[inline]
    fn goals(&mut self, cursor: &Cursor<'_>, set: u32) -> usize {
        let mut goals = Vec::new();
        cursor.chart.all_active(set, |item| {
            goals.push(cursor.cnf.right(item.pair));
            true
        });
        sort_dedup(&mut goals);
        let fresh = self.goal_sets.len();
        *self.goal_sets.get_or_insert(goals, fresh)
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        (self.failed_states.len() + self.failed_goals.len()) * size_of::<(Token, usize)>()
            + self.signatures.bytes()
    }
}
