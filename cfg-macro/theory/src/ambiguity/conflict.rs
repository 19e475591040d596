//! The LR(1) conflicts. The parses of two trees of one sentence first differ at one of them.
//!
//! They are found in the LALR(1) automaton, which is far smaller than the canonical one. Tracing
//! the lookaheads back then tells which of them are only due to merged states.

use std::collections::VecDeque;

use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_by_key;

use super::automaton::StateId;
use super::budget::{Budget, Exhausted};
use super::items::{ItemId, Label};
use super::lookahead::{Lookaheads, RowId, common};
use crate::bits::{BitMatrix, ones, union};

/// What making a conflict or visiting a pair of rows costs, in steps.
const STEPS: usize = 8;

/// Two actions of one state whose LALR(1) lookaheads meet.
pub(super) struct Conflict {
    pub state: StateId,
    pub reduction: ItemId,
    /// The other action: a later reduction, or else a shift.
    pub rival: Option<ItemId>,
    pub classes: Vec<u64>,
    /// How many conflicts nearer the start have the same reduction.
    turn: usize,
}

/// A viable prefix, and a class on which both actions of a conflict are right after it.
pub(super) struct ViablePrefix {
    /// From the start to the state of the conflict.
    pub path: Vec<StateId>,
    pub class: Label,
}

/// Adds the conflicts to `found`, in the order in which they are worth searching.
pub(super) fn find(
    lookaheads: &Lookaheads,
    found: &mut Vec<Conflict>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let states = &lookaheads.automaton.states;
    let (mut nearest_first, mut outcome) = (Vec::new(), Ok(()));
    for (index, state) in states.iter().enumerate() {
        if !state.reductions.is_empty() {
            nearest_first.push(StateId::new(index));
        }
    }
    sort_by_key(&mut nearest_first, |id| states[id.index()].distance);
    for &id in &nearest_first {
        outcome = outcome.and_then(|()| find_in(lookaheads, id, found, budget));
    }
    // One cause shows in many states, so every reduction gets a turn before any gets a second.
    let mut turns = vec![0; lookaheads.automaton.items.len()];
    for conflict in found.iter_mut() {
        conflict.turn = turns[conflict.reduction.index()];
        turns[conflict.reduction.index()] += 1;
    }
    sort_by_key(found, |conflict| conflict.turn);
    outcome
}

fn find_in(
    lookaheads: &Lookaheads,
    id: StateId,
    found: &mut Vec<Conflict>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let state = lookaheads.automaton.state(id);
    let mut shifted = BitMatrix::new(1, lookaheads.automaton.items.classes());
    for (class, _) in &state.edges[..state.first_goto] {
        shifted.insert(0, class.index());
    }
    let mut taken = shifted.row(0).to_vec();
    for (place, &reduction) in state.reductions.iter().enumerate().rev() {
        let after = lookaheads.after(id, reduction);
        if common(after, &taken).is_some() {
            for later in place + 1..=state.reductions.len() {
                let rival = state.reductions.get(later).copied();
                budget.spend(STEPS + after.len() / 8)?;
                let others = rival.map_or(shifted.row(0), |rival| lookaheads.after(id, rival));
                if let Some(classes) = common(after, others) {
                    found.push(Conflict { state: id, reduction, rival, classes, turn: 0 });
                }
            }
        }
        union(&mut taken, after);
    }
    Ok(())
}

impl Conflict {
    /// Where canonical LR(1) has this conflict too, or nothing if only LALR's merging of states
    /// made it. This gives the strength of the canonical automaton without building it.
    pub fn viable_prefix(
        &self,
        lookaheads: &Lookaheads,
        budget: &mut Budget,
    ) -> Result<Option<ViablePrefix>, Exhausted> {
        // A shift is right after every prefix, so only reductions are traced.
        let items = [self.reduction, self.rival.unwrap_or(self.reduction)];
        let rows = items.map(|item| lookaheads.row_of(self.state, item));
        let Some(first) = trace(lookaheads, self.state, rows, &self.classes, budget)? else {
            return Ok(None);
        };
        let mut only = vec![0; self.classes.len()];
        only[first.class.index() / 64] = 1 << (first.class.index() % 64);
        let second = trace(lookaheads, first.path[0], [first.other; 2], &only, budget)?
            .expect("each class of a row arises somewhere");
        let mut path = lookaheads.automaton.path_to(second.path[0]);
        path.extend_from_slice(&second.path[1..]);
        path.extend_from_slice(&first.path[1..]);
        Ok(Some(ViablePrefix { path, class: first.class }))
    }
}

/// Where a lookahead of two rows is generated spontaneously for one of them.
struct SpontaneousSource {
    /// From the state where it does to the one where the trace began.
    path: Vec<StateId>,
    class: Label,
    other: RowId,
}

/// Follows two rows of a state to their sources, both along the same path, until one of `classes`
/// is generated spontaneously in one of them.
fn trace(
    lookaheads: &Lookaheads,
    state: StateId,
    rows: [RowId; 2],
    classes: &[u64],
    budget: &mut Budget,
) -> Result<Option<SpontaneousSource>, Exhausted> {
    // The states crossed so far, each with the place of the one that it leads to.
    let mut crossed: Vec<(StateId, Option<usize>)> = vec![(state, None)];
    let mut queue = VecDeque::from([(0, rows)]);
    let mut seen = IndexSet::new();
    while let Some((place, [one, other])) = queue.pop_front() {
        let state = crossed[place].0;
        let [one, other] =
            if lookaheads.is_kernel(state, one) { [other, one] } else { [one, other] };
        let wanted = common(classes, lookaheads.classes(other));
        let Some(wanted) = wanted.and_then(|some| common(&some, lookaheads.classes(one))) else {
            continue;
        };
        if !seen.insert([one, other]) {
            continue;
        }
        let (mut sources, waiting) = (lookaheads.sources(one), queue.len());
        if lookaheads.is_kernel(state, one) {
            let predecessors = &lookaheads.automaton.state(state).predecessors;
            for (&from, (one, other)) in
                predecessors.iter().zip(sources.zip(lookaheads.sources(other)))
            {
                queue.push_back((crossed.len(), [one, other]));
                crossed.push((from, Some(place)));
            }
        } else {
            let readable = sources.next().expect("a nonterminal has an edge");
            let spontaneous = common(&wanted, lookaheads.classes(readable));
            if let Some(class) = spontaneous.and_then(|classes| ones(&classes).next()) {
                let (mut path, mut next) = (Vec::new(), Some(place));
                while let Some(place) = next {
                    path.push(crossed[place].0);
                    next = crossed[place].1;
                }
                return Ok(Some(SpontaneousSource { path, class: Label::new(class), other }));
            }
            for source in sources {
                queue.push_back((place, [source, if one == other { source } else { other }]));
            }
        }
        budget.spend((STEPS + classes.len() / 4) * (1 + queue.len() - waiting))?;
    }
    Ok(None)
}
