//! The LR(0) states: the sets of pairs that one frame of a stack can hold.

use cfg_engine::ids::{BodyId, EntryId, NonterminalId};
use cfg_engine::tables::{CnfTables, LrTables, StateId};
use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort;

use crate::bits;

/// One thing that a handle can be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Use {
    LeftHalf(StateId),
    RightHalf(BodyId),
    Whole(NonterminalId),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    /// Nothing is read yet.
    Initial(NonterminalId),
    /// These pairs are active. There is at least one, and all have the same left half.
    Active(Vec<BodyId>),
}

pub(super) struct States {
    states: Vec<State>,
    initial: Vec<usize>,
    /// By state: its entry in `successors`. States that predict the same share one.
    prediction_of: Vec<usize>,
    /// The left halves of the predicted pairs, ascending, each with the state of its pairs.
    successors: Vec<Vec<(NonterminalId, StateId)>>,
}

impl States {
    /// Finds all states, unless there are more than `limit`.
    pub(super) fn explore(cnf: &CnfTables, limit: usize) -> Option<Self> {
        let mut pairs_of_group = vec![Vec::new(); cnf.predicts.words_per_row() * 64];
        for pair in cnf.classes as usize..cnf.bodies() {
            pairs_of_group[cnf.group.get(pair) as usize].push(BodyId::new(pair));
        }
        let (mut states, mut predictions) = (IndexSet::new(), IndexSet::new());
        let starts = (0..cnf.starts.len()).map(|entry| cnf.start(EntryId::new(entry)));
        let initial = starts.map(|start| states.intern(State::Initial(start))).collect();
        let (mut prediction_of, mut successors) = (Vec::new(), Vec::new());
        while let Some(state) = states.as_slice().get(prediction_of.len()) {
            let mut predicted = vec![0; cnf.predicts.words_per_row()];
            match state {
                State::Initial(start) => cnf.predict(*start, &mut predicted),
                State::Active(pairs) => {
                    pairs.iter().for_each(|&pair| cnf.predict(cnf.right(pair), &mut predicted));
                }
            }
            let prediction = predictions.intern(predicted);
            prediction_of.push(prediction);
            if prediction == successors.len() {
                let groups = bits::ones(&predictions.as_slice()[prediction]);
                let mut pairs: Vec<BodyId> =
                    groups.flat_map(|group| &pairs_of_group[group]).copied().collect();
                sort(&mut pairs);
                let successor = |pairs: &[BodyId]| {
                    (cnf.left(pairs[0]), StateId::new(states.intern(State::Active(pairs.to_vec()))))
                };
                successors.push(
                    pairs.chunk_by(|&a, &b| cnf.left(a) == cnf.left(b)).map(successor).collect(),
                );
            }
            if states.as_slice().len() > limit {
                return None;
            }
        }
        Some(Self { states: states.into_vec(), initial, prediction_of, successors })
    }

    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    pub(super) fn kernel(&self, state: StateId) -> &[BodyId] {
        match &self.states[state.index()] {
            State::Initial(_) => &[],
            State::Active(pairs) => pairs,
        }
    }

    /// The nonterminals that are of use on top of `state`, and what for.
    pub(super) fn uses(&self, cnf: &CnfTables, state: StateId) -> Vec<(NonterminalId, Use)> {
        let successors = &self.successors[self.prediction_of[state.index()]];
        let mut uses: Vec<_> =
            successors.iter().map(|&(left, next)| (left, Use::LeftHalf(next))).collect();
        uses.extend(self.kernel(state).iter().map(|&pair| (cnf.right(pair), Use::RightHalf(pair))));
        if let State::Initial(start) = self.states[state.index()] {
            uses.push((start, Use::Whole(start)));
        }
        uses
    }

    /// The tables that describe states. The others are left empty.
    pub(super) fn into_tables(self) -> LrTables {
        let by_state = |pick: fn(&(NonterminalId, StateId)) -> u32| {
            let list = |&prediction: &usize| self.successors[prediction].iter().map(pick).collect();
            self.prediction_of.iter().map(list).collect()
        };
        let pairs = |state| self.kernel(StateId::new(state)).iter().map(|pair| pair.0).collect();
        LrTables {
            initial: self.initial.iter().map(|&state| state as u32).collect(),
            kernels: (0..self.len()).map(pairs).collect(),
            lefts: by_state(|(left, _)| left.0),
            gotos: by_state(|(_, state)| state.0),
            ..LrTables::default()
        }
    }
}
