//! The sparse kernel's steps, worked out for every state that a stack can reach.
//!
//! Nothing here is a conflict: where several steps apply the table says so, and the kernels take
//! over for as long as the choice lasts. A grammar whose table would be too large gets none, and
//! runs on the kernels throughout.

mod chains;
mod packing;
mod states;

use cfg_runtime::engine::ids::{BodyId, ClassId};
use cfg_runtime::engine::tables::{Action, ChainId, CnfTables, LrTables, StateId, Tables};

use super::Interner;
use crate::bits;
use chains::Chains;
use packing::Packing;
use states::{States, Use};

/// Bounds the time that the steps take to work out.
const MAX_STATES_TIMES_BODIES: usize = 1 << 23;
/// The most entries in the table of rows, and in the rows themselves: 2 MiB each.
const MAX_ROW_ENTRIES: usize = 1 << 20;
const MAX_STEPS: usize = 1 << 19;

pub(super) fn build(tables: &Tables) -> Option<LrTables> {
    let cnf = &tables.cnf;
    let classes = cnf.classes as usize;
    if cnf.bodies() > Action::TARGETS {
        return None;
    }
    let states = States::explore(cnf, Action::TARGETS.min(MAX_STATES_TIMES_BODIES / cnf.bodies()))?;
    let rows = Rows::number(cnf, &states)?;

    let mut chains = Chains::new(tables);
    // A class extends a pair only by a chain that actions do not see, and all by the same one.
    let mut extensions = vec![None; cnf.bodies()];
    let mut extends = |&(class, pair): &(ClassId, BodyId)| {
        let chain = chains.between(class.body(), cnf.right(pair));
        chain.is_some_and(|chain| {
            chains.short(chain).len == 0 && *extensions[pair.index()].get_or_insert(chain) == chain
        })
    };
    let extending: Vec<Vec<_>> = rows
        .finishing
        .iter()
        .map(|all| all.iter().copied().filter(&mut extends).collect())
        .collect();

    let mut codes = vec![Action::Error.encode(); rows.situations.len() * classes];
    for ((body, uses), row) in rows.situations.iter().zip(codes.chunks_exact_mut(classes)) {
        for &role in uses {
            let (step, lookahead) = step_of(cnf, &states, &mut chains, *body, role);
            let (code, refuse, choose) =
                (step.encode(), Action::Error.encode(), Action::Conflict.encode());
            for class in bits::ones(&lookahead) {
                row[class] = if row[class] == refuse { code } else { choose };
            }
            if let Action::Shift(state, chain) = step {
                for &(class, pair) in &extending[state.index()] {
                    if row[class.index()] == code {
                        row[class.index()] = Action::ShiftReduce(pair, chain).encode();
                    }
                }
            }
        }
    }
    let mut steps = LrTables {
        classes: cnf.classes,
        bases: rows.bases[..].into(),
        rows: rows.packing.entries[..].into(),
        actions: codes[..].into(),
        extensions: extensions.into_iter().map(|chain| chain.unwrap_or(ChainId(0)).0).collect(),
        ..states.into_tables()
    };
    chains.write(&mut steps);
    Some(steps)
}

/// Which row of steps serves each state and finished body.
struct Rows {
    /// By row: a body and its uses. The first has none, and is never read.
    situations: Vec<(BodyId, Vec<Use>)>,
    bases: Vec<u32>,
    packing: Packing,
    /// By state: the classes that can do nothing on top of it but finish one pair.
    finishing: Vec<Vec<(ClassId, BodyId)>>,
}

impl Rows {
    fn number(cnf: &CnfTables, states: &States) -> Option<Self> {
        let mut bodies_of = vec![Vec::new(); cnf.nonterminals()];
        for body in 0..cnf.bodies() {
            cnf.heads(BodyId::new(body)).for_each(|head| bodies_of[head.index()].push(body));
        }
        let mut situations = Interner::new();
        situations.number((BodyId::default(), Vec::new()));
        let (mut bases, mut packing, mut finishing) = (Vec::new(), Packing::default(), Vec::new());
        let mut uses = vec![Vec::new(); cnf.bodies()];
        for state in (0..states.len()).map(StateId::new) {
            let (mut row, mut sole) = (Vec::new(), Vec::new());
            for (head, role) in states.uses(cnf, state) {
                for &body in &bodies_of[head.index()] {
                    if uses[body].is_empty() {
                        row.push((body, 0));
                    }
                    uses[body].push(role);
                }
            }
            for (body, situation) in &mut row {
                let (uses, body) = (std::mem::take(&mut uses[*body]), BodyId::new(*body));
                if let ([Use::RightHalf(pair)], false) = (&uses[..], cnf.is_pair(body)) {
                    sole.push((ClassId(body.0), *pair));
                }
                *situation = situations.number((body, uses)) as u32;
            }
            bases.push(packing.place(&row) as u32);
            finishing.push(sole);
            let steps = situations.values.len() * cnf.classes as usize;
            if steps > MAX_STEPS || packing.entries.len() > MAX_ROW_ENTRIES {
                return None;
            }
        }
        Some(Self { situations: situations.values, bases, packing, finishing })
    }
}

/// The step that puts `body` to one use, and the next classes that suit it.
fn step_of(
    cnf: &CnfTables,
    states: &States,
    chains: &mut Chains<'_>,
    body: BodyId,
    role: Use,
) -> (Action, Vec<u64>) {
    let mut lookahead = vec![0; cnf.first.words_per_row()];
    let step = match role {
        Use::LeftHalf(state) => {
            let pairs = states.waiting(state);
            for &pair in pairs {
                let first = cnf.first.words(cnf.right(pair).index());
                lookahead.iter_mut().zip(first).for_each(|(word, more)| *word |= more);
            }
            chains.between(body, cnf.left(pairs[0])).map(|chain| Action::Shift(state, chain))
        }
        Use::RightHalf(pair) => {
            lookahead = cnf.follow.words(pair.index()).collect();
            chains.between(body, cnf.right(pair)).map(|chain| Action::Reduce(pair, chain))
        }
        Use::Whole(start) => {
            lookahead[0] = 1 << ClassId::END.0;
            chains.between(body, start).map(Action::Accept)
        }
    };
    (step.unwrap_or(Action::Conflict), lookahead)
}
