//! The LR(0) automaton over the normal form: read from the tables, or built as it is needed if it
//! was too large for them.

use alloc::vec::Vec;

use crate::ids::{BodyId, EntryId, NonterminalId};
use crate::tables::{StateId, Tables};
use crate::util::map::IndexSet;

#[derive(Debug, Default)]
pub struct Lr0 {
    /// Without an LR table: the pairs of each state after the initial ones.
    kernels: IndexSet<Vec<u32>>,
    /// By state: the groups of pairs that it predicts, once they have been asked for.
    predictions: Vec<Vec<u64>>,
}

impl Lr0 {
    #[inline(always)]
    pub fn initial(tables: &Tables, entry: EntryId) -> StateId {
        StateId(if tables.lr.is_empty() { entry.0 } else { tables.lr.initial.get(entry.index()) })
    }

    /// The start nonterminal, if `state` is an initial one.
    pub fn start(tables: &Tables, state: StateId) -> Option<NonterminalId> {
        let mut entries = (0..tables.cnf.starts.len()).map(EntryId::new);
        entries.find(|&entry| Self::initial(tables, entry) == state).map(|it| tables.cnf.start(it))
    }

    /// The pairs of `state`: its kernel items, each with the dot between its halves.
    pub fn pairs<'a>(
        &'a self,
        tables: &'a Tables,
        state: StateId,
    ) -> impl Iterator<Item = BodyId> + 'a {
        let stored = (!tables.lr.is_empty()).then(|| tables.lr.kernels.get(state.index()));
        let built = match state.index().checked_sub(tables.cnf.starts.len()) {
            Some(number) if stored.is_none() => &self.kernels.as_slice()[number][..],
            _ => &[],
        };
        stored.into_iter().flatten().chain(built.iter().copied()).map(BodyId)
    }

    /// The groups of pairs that `state` predicts.
    pub fn predictions(&mut self, tables: &Tables, state: StateId) -> &[u64] {
        if self.predictions.len() <= state.index() {
            self.predictions.resize(state.index() + 1, Vec::new());
        }
        if self.predictions[state.index()].is_empty() {
            let (cnf, mut groups) =
                (&tables.cnf, alloc::vec![0; tables.cnf.predicts.words_per_row()]);
            for pair in self.pairs(tables, state) {
                cnf.predict(cnf.right(pair), &mut groups);
            }
            if let Some(start) = Self::start(tables, state) {
                cnf.predict(start, &mut groups);
            }
            self.predictions[state.index()] = groups;
        }
        &self.predictions[state.index()]
    }

    /// goto(`state`, `left`), where `state` predicts a pair with that left half.
    pub fn goto(&mut self, tables: &Tables, state: StateId, left: NonterminalId) -> StateId {
        if !tables.lr.is_empty() {
            return tables.lr.goto(state, left);
        }
        let pairs = tables.cnf.predicted_pairs(left, self.predictions(tables, state));
        let pairs: Vec<u32> = pairs.map(|pair| pair.0).collect();
        StateId::new(tables.cnf.starts.len() + self.kernels.intern(pairs))
    }
}
