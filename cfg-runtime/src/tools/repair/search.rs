//! The cheapest path through a window from the chart before it, by Dijkstra's algorithm over items.
//!
//! Only items that are cheaper than the answer are visited, so the depth of the chart does not
//! matter.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::costs::Costs;
use super::script::{Cost, EDIT, INFINITE, Move};
use cfg_engine::Cursor;
use cfg_engine::chart::{Active, Deduced};
use cfg_engine::ids::{BodyId, NonterminalId};
use cfg_engine::limits::Exceeded;
use cfg_engine::util::map::IndexSet;

/// An item that ends at some place of the window. Origins are Earley sets of the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Item {
    /// Nothing is read yet.
    Initial,
    Complete {
        body: BodyId,
        origin: u32,
    },
    Active {
        pair: BodyId,
        origin: u32,
    },
    /// A sentence is complete, and all that is left must go.
    Sentence,
}

/// What the span between two states was edited into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Transition {
    Nothing,
    Into(NonterminalId),
    Skipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    cost: Cost,
    place: usize,
    item: Item,
    /// The settled state before it.
    parent: usize,
    transition: Transition,
}

/// The moves that take `cursor` through the window, unless there are none, or finding them would
/// settle more than `max_states` states.
#[inline]
pub(super) fn cheapest(
    cursor: &mut Cursor<'_>,
    costs: &Costs<'_>,
    max_states: usize,
) -> Result<Option<Vec<Move>>, Exceeded> {
    let item = match cursor.last {
        Some(last) => Item::Complete { body: last.class.body(), origin: cursor.chart.whole().to },
        None => Item::Initial,
    };
    let first = State { cost: 0, place: 0, item, parent: 0, transition: Transition::Nothing };
    let (mut queue, mut seen) = (BinaryHeap::from([Reverse(first)]), IndexSet::new());
    let mut settled = Vec::new();
    while let Some(Reverse(state)) = queue.pop().filter(|_| settled.len() < max_states) {
        if !seen.insert((state.place, state.item)) {
            continue;
        }
        settled.push(state);
        let is_end = state.item == Item::Sentence && costs.window.places[state.place].is_end;
        if is_end || costs.window.is_beyond(state.place) {
            // A grammar's shortest sentence can be far longer than any memory.
            cursor.meter.hold(((state.cost / EDIT) as usize).saturating_mul(size_of::<Move>()))?;
            return Ok(Some(script(costs, &settled)));
        }
        let (parent, queued) = (settled.len() - 1, queue.len());
        successors(cursor, costs, state, |item, place, price, transition| {
            let cost = state.cost.saturating_add(price);
            if cost != INFINITE && !seen.contains(&(place, item)) {
                queue.push(Reverse(State { cost, place, item, parent, transition }));
            }
        });
        cursor.meter.spend(4 * (1 + queue.len() - queued) as u64)?;
        cursor.meter.hold((queue.len() + 2 * settled.len()) * size_of::<State>())?;
    }
    Ok(None)
}

/// Calls `reach` with each next item, its place, the price of getting there, and how.
fn successors(
    cursor: &Cursor<'_>,
    costs: &Costs<'_>,
    State { place, item, .. }: State,
    mut reach: impl FnMut(Item, usize, Cost, Transition),
) {
    let (cnf, start) = (cursor.cnf, cursor.cnf.start(cursor.entry));
    let mut make = |awaited: NonterminalId, then: Item| {
        for to in place..costs.window.places.len() {
            reach(then, to, costs.cell(place, to)[awaited.index()], Transition::Into(awaited));
        }
    };
    match item {
        Item::Initial => {
            make(start, Item::Sentence);
            if cnf.accepts_empty(cursor.entry) {
                reach(Item::Sentence, place, 0, Transition::Nothing);
            }
        }
        Item::Active { pair, origin } => {
            make(cnf.right(pair), Item::Complete { body: pair, origin })
        }
        Item::Complete { body, origin } => {
            let mut turn_into = |item| reach(item, place, 0, Transition::Nothing);
            cursor.chart.deduce(cnf, body, origin, |deduced| {
                turn_into(match deduced {
                    Deduced::Sentence => Item::Sentence,
                    Deduced::Active(Active { pair, origin }) => Item::Active { pair, origin },
                    Deduced::Complete(Active { pair, origin }) => {
                        Item::Complete { body: pair, origin }
                    }
                });
            });
        }
        Item::Sentence => {
            if let Some((_, price, next)) = costs.skip(place) {
                reach(Item::Sentence, next, price, Transition::Skipped);
            }
        }
    }
}

/// The moves that lead to the last of the settled states.
#[inline]
fn script(costs: &Costs<'_>, settled: &[State]) -> Vec<Move> {
    let earlier = |&index: &usize| (index > 0).then(|| settled[index].parent);
    let path: Vec<usize> = core::iter::successors(Some(settled.len() - 1), earlier).collect();
    let mut script = Vec::new();
    for state in path.into_iter().rev().map(|index| settled[index]) {
        let from = settled[state.parent].place;
        match state.transition {
            Transition::Nothing => {}
            Transition::Into(nonterminal) => {
                costs.trace_back(nonterminal, from, state.place, &mut script)
            }
            Transition::Skipped => script.extend(costs.skip(from).and_then(|(step, ..)| step)),
        }
    }
    script
}
