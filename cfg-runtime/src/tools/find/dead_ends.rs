//! What failed attempts have shown, so that later ones need not read the same input again.
//!
//! Without this, a million unclosed brackets would be read once for each of them.

use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use crate::engine::Cursor;
use crate::engine::chart::{Signature, Signatures};
use crate::engine::ids::NonterminalId;
use crate::engine::lexer::Token;

/// An attempt that reads fewer tokens in vain is cheaper to repeat than to remember.
const WORTH_REMEMBERING: usize = 32;

#[derive(Debug, Default)]
pub(super) struct DeadEnds {
    /// Columns, each with the token after it, past which no sentence ends.
    hopeless: HashSet<(Token, Signature)>,
    /// Sets of nonterminals, each with a token, of which none can be read from that token on.
    barren: HashSet<(Token, usize)>,
    awaited_sets: HashMap<Vec<NonterminalId>, usize>,
    signatures: Signatures,
    /// Nothing is known from here on.
    horizon: u32,
    /// For each token of the attempt under way: the earliest column that it gave what it awaits.
    answered: Vec<u32>,
    /// How many tokens the longest sentence of the attempt has.
    matched: usize,
}

impl DeadEnds {
    pub(super) fn begin_attempt(&mut self) {
        self.signatures.restart(0);
        self.answered.clear();
        self.matched = 0;
    }

    pub(super) fn note_token(&mut self, ends_sentence: bool, earliest_answered: u32) {
        self.answered.push(earliest_answered);
        if ends_sentence {
            self.matched = self.answered.len();
        }
    }

    /// Whether no sentence can end after the last column of `cursor`.
    pub(super) fn has_reached_one(&mut self, cursor: &mut Cursor<'_>) -> bool {
        let Some(next) = cursor.last.filter(|next| next.start < self.horizon) else { return false };
        let column = cursor.chart.whole().to;
        let awaited = self.awaited(cursor, column);
        if self.barren.contains(&(next, awaited)) {
            return true;
        }
        let is_hopeless = self
            .hopeless
            .contains(&(next, self.signatures.of(cursor.cnf, &mut cursor.chart, column)));
        if is_hopeless {
            // The tokens that now stay unread might have answered any column.
            self.answered.push(0);
        }
        is_hopeless
    }

    pub(super) fn end_attempt(&mut self, cursor: &mut Cursor<'_>) {
        let len = cursor.chart.tokens().len();
        if len < self.matched + WORTH_REMEMBERING {
            return;
        }
        let mut earliest = self.answered[len..].iter().copied().min().unwrap_or(u32::MAX);
        for column in (self.matched.max(1)..len).rev() {
            earliest = earliest.min(self.answered[column]);
            let (next, column) = (cursor.chart.tokens()[column], column as u32);
            self.horizon = self.horizon.max(next.end);
            if earliest > column {
                let awaited = self.awaited(cursor, column);
                self.barren.insert((next, awaited));
            } else {
                self.hopeless
                    .insert((next, self.signatures.of(cursor.cnf, &mut cursor.chart, column)));
            }
        }
    }

    /// A number for the set of nonterminals that `column` awaits.
    fn awaited(&mut self, cursor: &Cursor<'_>, column: u32) -> usize {
        let mut awaited = Vec::new();
        cursor.chart.all_waiting(column, |item| {
            awaited.push(cursor.cnf.right(item.pair));
            true
        });
        awaited.sort_unstable();
        awaited.dedup();
        let fresh = self.awaited_sets.len();
        *self.awaited_sets.entry(awaited).or_insert(fresh)
    }

    pub(super) fn bytes(&self) -> usize {
        (self.hopeless.len() + self.barren.len()) * size_of::<(Token, usize)>()
            + self.signatures.bytes()
    }
}
