//! LALR(1) lookaheads, as the closure of one graph (after DeRemer and Pennello).

use super::automaton::{Automaton, StateId};
use super::items::ItemId;
use crate::bits::BitMatrix;

cfg_runtime::__define_ids! {
    /// A set of letters of one state. Its first row holds those that it can read next; then come
    /// those that can follow each item of its kernel, and each nonterminal on its edges.
    pub(super) struct RowId;
}

pub(super) struct Lookaheads<'a> {
    pub automaton: &'a Automaton<'a>,
    /// By state.
    first_row: Vec<usize>,
    /// By row: those that it includes. An item has one in each predecessor, in their order. A
    /// nonterminal has what is readable after it, then the rows of its own state that it can end.
    sources: Vec<Vec<usize>>,
    letters: BitMatrix,
}

impl<'a> Lookaheads<'a> {
    pub fn new(automaton: &'a Automaton<'a>) -> Self {
        let items = automaton.items;
        let (mut first_row, mut rows) = (Vec::new(), 0);
        for state in &automaton.states {
            first_row.push(rows);
            rows += 1 + state.kernel.len() + state.edges.len() - state.first_goto;
        }
        let letters = BitMatrix::new(rows, items.letters());
        let mut this = Self { automaton, first_row, sources: Vec::with_capacity(rows), letters };
        for (id, state) in (0..).map(StateId).zip(&automaton.states) {
            let (shifts, gotos) = state.edges.split_at(state.first_goto);
            for (letter, _) in shifts {
                this.letters.insert(this.first_row[id.index()], letter.index());
            }
            let targets = gotos.iter().map(|edge| edge.1);
            let past_empty = targets.clone().filter(|&target| automaton.state(target).length == 0);
            this.sources.push(past_empty.map(|target| this.first_row[target.index()]).collect());
            for &item in &state.kernel {
                let before = |&from: &StateId| this.row_of(from, item.retreated()).index();
                this.sources.push(state.predecessors.iter().map(before).collect());
            }
            for target in targets {
                let mut sources = vec![this.first_row[target.index()]];
                for &item in &automaton.state(target).kernel {
                    if items.item(item).remaining == 0 {
                        sources.push(this.row_of(id, item.retreated()).index());
                    }
                }
                this.sources.push(sources);
            }
        }
        this.letters.close(&this.sources);
        this
    }

    /// The row of what can follow the production of `item` in `state`.
    pub fn row_of(&self, id: StateId, item: ItemId) -> RowId {
        let (state, items) = (self.automaton.state(id), self.automaton.items);
        let place = if items.item(item).dot == 0 && item.0 != ItemId::START.0 {
            let edge = self.automaton.edge(id, items.label(items.item(item).head));
            state.kernel.len() + edge - state.first_goto
        } else {
            state.kernel.binary_search(&item).expect("the state holds the item")
        };
        RowId::new(self.first_row[id.index()] + 1 + place)
    }

    pub fn letters(&self, row: RowId) -> &[u64] {
        self.letters.row(row.index())
    }

    /// The letters that can follow the production of `item` in `state`.
    pub fn after(&self, state: StateId, item: ItemId) -> &[u64] {
        self.letters(self.row_of(state, item))
    }

    /// The letters that can come next in `state` while all its items are unfinished.
    pub fn readable(&self, state: StateId) -> &[u64] {
        self.letters.row(self.first_row[state.index()])
    }

    /// Whether `row` is that of an item in the kernel of `state`, rather than of a nonterminal.
    pub fn is_kernel(&self, state: StateId, row: RowId) -> bool {
        row.index() - self.first_row[state.index()] <= self.automaton.state(state).kernel.len()
    }

    pub fn sources(&self, row: RowId) -> impl Iterator<Item = RowId> {
        self.sources[row.index()].iter().map(|&source| RowId::new(source))
    }
}

/// The letters in both sets, unless there are none.
pub(super) fn common(some: &[u64], others: &[u64]) -> Option<Vec<u64>> {
    let (len, mut index) = (some.len(), 0);
    while index < len && some[index] & others[index] == 0 {
        index += 1;
    }
    (index < len).then(|| some.iter().zip(others).map(|(one, other)| one & other).collect())
}
