//! The sparse kernel's steps, worked out for every state that a stack can reach.
//!
//! Nothing here is a conflict: where several steps apply the table says so, and the kernels take
//! over for as long as the choice lasts. A grammar whose table would be too large gets none, and
//! runs on the kernels throughout.

mod chains;
mod states;

use cfg_runtime::ids::{BodyId, ClassId, NonterminalId};
use cfg_runtime::tables::{CnfTables, StateId, Step, StepTables, Tables};

use super::Interner;
use crate::bits;
use chains::Chains;
use states::States;

/// The most entries in the table of rows, and in the rows themselves.
const MAX_ROW_ENTRIES: usize = 1 << 20;
const MAX_STEPS: usize = 1 << 19;

/// One thing that a finished body can be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Use {
    LeftHalf(StateId),
    RightHalf(BodyId),
    Whole(NonterminalId),
}

pub(super) fn build(tables: &Tables) -> Option<StepTables> {
    let cnf = &tables.cnf;
    let (bodies, classes) = (cnf.bodies(), cnf.classes as usize);
    if bodies > Step::TARGETS {
        return None;
    }
    let states = States::explore(cnf, Step::TARGETS.min(MAX_ROW_ENTRIES / bodies))?;
    let mut bodies_of = vec![Vec::new(); cnf.nonterminals()];
    for body in (0..bodies).map(BodyId::new) {
        cnf.heads(body).for_each(|head| bodies_of[head.index()].push(body));
    }

    let mut situations = Interner::new();
    situations.number((BodyId::default(), Vec::new()));
    let mut rows = vec![0; states.len() * bodies];
    let mut uses = vec![Vec::new(); bodies];
    for state in (0..states.len()).map(StateId::new) {
        let mut finished = Vec::new();
        for (head, role) in states.uses(cnf, state) {
            for &body in &bodies_of[head.index()] {
                if uses[body.index()].is_empty() {
                    finished.push(body);
                }
                uses[body.index()].push(role);
            }
        }
        for body in finished {
            let situation = situations.number((body, std::mem::take(&mut uses[body.index()])));
            rows[state.index() * bodies + body.index()] = (situation * classes) as u32;
        }
        if situations.values.len() * classes > MAX_STEPS {
            return None;
        }
    }

    let mut chains = Chains::new(tables);
    let mut steps = vec![Step::Refuse.encode(); situations.values.len() * classes];
    for ((body, uses), row) in situations.values.iter().zip(steps.chunks_exact_mut(classes)) {
        for &role in uses {
            let (step, lookahead) = step_of(cnf, &states, &mut chains, *body, role);
            for class in bits::ones(&lookahead) {
                let is_first = row[class] == Step::Refuse.encode();
                row[class] = if is_first { step } else { Step::Choose }.encode();
            }
        }
    }
    let (chain_offsets, chain_events) = chains.into_tables();
    Some(StepTables {
        bodies: bodies as u32,
        rows: rows[..].into(),
        steps: steps[..].into(),
        chain_offsets,
        chain_events,
        ..states.into_tables()
    })
}

/// The step that puts `body` to one use, and the next classes that suit it.
fn step_of(
    cnf: &CnfTables,
    states: &States,
    chains: &mut Chains<'_>,
    body: BodyId,
    role: Use,
) -> (Step, Vec<u64>) {
    let mut lookahead = vec![0; cnf.first.words_per_row()];
    let step = match role {
        Use::LeftHalf(state) => {
            let pairs = states.waiting(state);
            for &pair in pairs {
                let first = cnf.first.words(cnf.right(pair).index());
                lookahead.iter_mut().zip(first).for_each(|(word, more)| *word |= more);
            }
            chains.between(body, cnf.left(pairs[0])).map(|chain| Step::Wait(state, chain))
        }
        Use::RightHalf(pair) => {
            lookahead = cnf.follow.words(pair.index()).collect();
            chains.between(body, cnf.right(pair)).map(|chain| Step::Finish(pair, chain))
        }
        Use::Whole(start) => {
            lookahead[0] = 1 << ClassId::END.0;
            chains.between(body, start).map(Step::Accept)
        }
    };
    (step.unwrap_or(Step::Choose), lookahead)
}
