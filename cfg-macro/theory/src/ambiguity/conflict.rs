//! The places where an LR(1) parser has a choice. Two trees of one sentence part at one of them.

use std::collections::{HashMap, HashSet, VecDeque};

use super::automaton::StateId;
use super::budget::{Budget, Spent};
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
    pub letters: Vec<u64>,
}

/// A viable prefix, and a letter on which both actions of a conflict are right after it.
pub(super) struct Occasion {
    /// From the start to the state of the conflict.
    pub path: Vec<StateId>,
    pub letter: Label,
}

/// Adds the conflicts to `found`, in the order in which they are worth searching.
pub(super) fn find(
    lookaheads: &Lookaheads,
    found: &mut Vec<Conflict>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let states = &lookaheads.automaton.states;
    let mut nearest_first: Vec<_> = (0..states.len()).map(StateId::new).collect();
    nearest_first.retain(|id| !states[id.index()].reductions.is_empty());
    nearest_first.sort_by_key(|id| states[id.index()].distance);
    let outcome = nearest_first.iter().try_for_each(|&id| find_in(lookaheads, id, found, budget));
    // One cause shows in many states, so every reduction gets a turn before any gets a second.
    let mut turns = HashMap::new();
    found.sort_by_cached_key(|conflict| {
        *turns.entry(conflict.reduction).and_modify(|turn| *turn += 1).or_insert(0)
    });
    outcome
}

fn find_in(
    lookaheads: &Lookaheads,
    id: StateId,
    found: &mut Vec<Conflict>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let state = lookaheads.automaton.state(id);
    let mut shifted = BitMatrix::new(1, lookaheads.automaton.items.letters());
    state.edges[..state.first_goto].iter().for_each(|edge| shifted.insert(0, edge.0.index()));
    let mut taken = shifted.row(0).to_vec();
    for (place, &reduction) in state.reductions.iter().enumerate().rev() {
        let after = lookaheads.after(id, reduction);
        if common(after, &taken).is_some() {
            let later = state.reductions[place + 1..].iter();
            for rival in later.map(|&rival| Some(rival)).chain([None]) {
                budget.spend(STEPS + after.len() / 8)?;
                let others = rival.map_or(shifted.row(0), |rival| lookaheads.after(id, rival));
                if let Some(letters) = common(after, others) {
                    found.push(Conflict { state: id, reduction, rival, letters });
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
    pub fn occasion(
        &self,
        lookaheads: &Lookaheads,
        budget: &mut Budget,
    ) -> Result<Option<Occasion>, Spent> {
        // A shift is right after every prefix, so only reductions are traced.
        let items = [self.reduction, self.rival.unwrap_or(self.reduction)];
        let rows = items.map(|item| lookaheads.row_of(self.state, item));
        let Some(first) = trace(lookaheads, self.state, rows, &self.letters, budget)? else {
            return Ok(None);
        };
        let mut only = vec![0; self.letters.len()];
        only[first.letter.index() / 64] = 1 << (first.letter.index() % 64);
        let second = trace(lookaheads, first.path[0], [first.other; 2], &only, budget)?
            .expect("each letter of a row arises somewhere");
        let mut path = lookaheads.automaton.path_to(second.path[0]);
        path.extend(second.path[1..].iter().chain(&first.path[1..]));
        Ok(Some(Occasion { path, letter: first.letter }))
    }
}

/// Where a letter enters one of two rows, whatever the prefix, while the other row holds it.
struct Origin {
    /// From the state where it does to the one where the trace began.
    path: Vec<StateId>,
    letter: Label,
    other: RowId,
}

/// Follows two rows of a state to their sources, both along the same path, until one of `letters`
/// arises in one of them.
fn trace(
    lookaheads: &Lookaheads,
    state: StateId,
    rows: [RowId; 2],
    letters: &[u64],
    budget: &mut Budget,
) -> Result<Option<Origin>, Spent> {
    // The states crossed so far, each with the place of the one that it leads to.
    let mut crossed: Vec<(StateId, Option<usize>)> = vec![(state, None)];
    let mut queue = VecDeque::from([(0, rows)]);
    let mut seen = HashSet::new();
    while let Some((place, [one, other])) = queue.pop_front() {
        let state = crossed[place].0;
        let [one, other] =
            if lookaheads.is_kernel(state, one) { [other, one] } else { [one, other] };
        let wanted = common(letters, lookaheads.letters(other));
        let Some(wanted) = wanted.and_then(|some| common(&some, lookaheads.letters(one))) else {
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
            let arising = common(&wanted, lookaheads.letters(readable));
            if let Some(letter) = arising.and_then(|letters| ones(&letters).next()) {
                let places = std::iter::successors(Some(place), |&place| crossed[place].1);
                let path = places.map(|place| crossed[place].0).collect();
                return Ok(Some(Origin { path, letter: Label::new(letter), other }));
            }
            for source in sources {
                queue.push_back((place, [source, if one == other { source } else { other }]));
            }
        }
        budget.spend((STEPS + letters.len() / 4) * (1 + queue.len() - waiting))?;
    }
    Ok(None)
}
