//! LALR(1) lookaheads, as the closure of one graph (after DeRemer and Pennello, "Efficient
//! Computation of LALR(1) Look-Ahead Sets", 1982).

use super::automaton::{Automaton, StateId};
use super::items::ItemId;
use crate::bits::BitMatrix;

cfg_engine::__define_ids! {
    /// A set of classes of one state. Its first row holds those that it can read next; then come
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
    classes: BitMatrix,
}

impl<'a> Lookaheads<'a> {
    pub fn new(automaton: &'a Automaton<'a>) -> Self {
        let items = automaton.items;
        let (mut first_row, mut rows) = (Vec::new(), 0);
        for state in &automaton.states {
            first_row.push(rows);
            rows += 1 + state.kernel.len() + state.edges.len() - state.first_goto;
        }
        let classes = BitMatrix::new(rows, items.classes());
        let mut this = Self { automaton, first_row, sources: Vec::with_capacity(rows), classes };
        for (index, state) in automaton.states.iter().enumerate() {
            let id = StateId::new(index);
            let (shifts, gotos) = state.edges.split_at(state.first_goto);
            for (class, _) in shifts {
                this.classes.insert(this.first_row[id.index()], class.index());
            }
            let mut past_empty = Vec::new();
            for &(_, target) in gotos {
                if automaton.state(target).length == 0 {
                    past_empty.push(this.first_row[target.index()]);
                }
            }
            this.sources.push(past_empty);
            for &item in &state.kernel {
                let mut sources = Vec::with_capacity(state.predecessors.len());
                for &from in &state.predecessors {
                    sources.push(this.row_of(from, item.previous()).index());
                }
                this.sources.push(sources);
            }
            for &(_, target) in gotos {
                let mut sources = vec![this.first_row[target.index()]];
                for &item in &automaton.state(target).kernel {
                    if items.item(item).remaining == 0 {
                        sources.push(this.row_of(id, item.previous()).index());
                    }
                }
                this.sources.push(sources);
            }
        }
        this.classes.close(&this.sources);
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

    pub fn classes(&self, row: RowId) -> &[u64] {
        self.classes.row(row.index())
    }

    /// The classes that can follow the production of `item` in `state`.
    pub fn after(&self, state: StateId, item: ItemId) -> &[u64] {
        self.classes(self.row_of(state, item))
    }

    /// The classes that can come next in `state` while all its items are unfinished.
    pub fn readable(&self, state: StateId) -> &[u64] {
        self.classes.row(self.first_row[state.index()])
    }

    /// Whether `row` is that of an item in the kernel of `state`, rather than of a nonterminal.
    pub fn is_kernel(&self, state: StateId, row: RowId) -> bool {
        row.index() - self.first_row[state.index()] <= self.automaton.state(state).kernel.len()
    }

    pub fn sources(&self, row: RowId) -> impl Iterator<Item = RowId> {
        self.sources[row.index()].iter().map(|&source| RowId::new(source))
    }
}

/// The classes in both sets, unless there are none.
pub(super) fn common(some: &[u64], others: &[u64]) -> Option<Vec<u64>> {
    let (len, mut index) = (some.len(), 0);
    while index < len && some[index] & others[index] == 0 {
        index += 1;
    }
    if index == len {
        return None;
    }
    let mut both = vec![0; len];
    while index < len {
        both[index] = some[index] & others[index];
        index += 1;
    }
    Some(both)
}
