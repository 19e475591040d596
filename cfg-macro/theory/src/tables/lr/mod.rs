//! The SLR(1) table (DeRemer) over the normal form.
//!
//! A conflict is no error: the table records it, and GLR parsing takes over for as long as it
//! lasts. A grammar whose table would be too large gets none, and its states are built as the input
//! needs them.

mod chains;
mod displacement;
mod rows;
mod states;

use cfg_engine::ids::{BodyId, ClassId};
use cfg_engine::tables::{Action, ChainId, CnfTables, LrTables, StateId, Tables};
use cfg_engine::util::map::IndexSet;

use crate::bits;
use chains::Chains;
use displacement::Displacement;
use states::{States, Use};

/// Bounds the time that the table takes to work out.
const MAX_STATES_TIMES_BODIES: usize = 1 << 23;
/// The most entries in the table of rows, and in the rows before they are compressed.
const MAX_ROW_ENTRIES: usize = 1 << 20;
const MAX_ACTIONS: usize = 1 << 20;

pub(super) fn build(tables: &Tables) -> Option<LrTables> {
    let cnf = &tables.cnf;
    let classes = cnf.classes as usize;
    if cnf.bodies() > Action::TARGETS {
        return None;
    }
    let states = States::explore(cnf, Action::TARGETS.min(MAX_STATES_TIMES_BODIES / cnf.bodies()))?;
    let mut rows = Rows::number(cnf, &states)?;
    let mut chains = Chains::new(tables);

    // A shift-reduce needs a chain that actions do not see, and the same one for all its classes.
    let mut right_chains = vec![None; cnf.bodies()];
    for only_reducing in &mut rows.only_reducing {
        only_reducing.retain(|&(class, pair)| {
            chains.between(class.body(), cnf.right(pair)).is_some_and(|chain| {
                chains.short(chain).len == 0
                    && *right_chains[pair.index()].get_or_insert(chain) == chain
            })
        });
    }

    let (error, conflict) = (Action::Error.encode(), Action::Conflict.encode());
    let mut codes = vec![error; rows.situations.len() * classes];
    for (number, row) in codes.chunks_exact_mut(classes).enumerate() {
        let (handle, uses) = &rows.situations.as_slice()[number];
        for &usage in uses {
            let (action, lookahead) = action_of(cnf, &states, &mut chains, *handle, usage);
            let code = action.encode();
            for class in bits::ones(&lookahead) {
                row[class] = if row[class] == error { code } else { conflict };
            }
            if let Action::Shift(state, chain) = action {
                for &(class, pair) in &rows.only_reducing[state.index()] {
                    if row[class.index()] == code {
                        row[class.index()] = Action::ShiftReduce(pair, chain).encode();
                    }
                }
            }
        }
    }
    let mut lr = LrTables {
        classes: cnf.classes,
        has_conflicts: codes.contains(&conflict).into(),
        bases: rows.bases[..].into(),
        rows: rows.displacement.entries[..].into(),
        right_chains: right_chains.iter().map(|chain| chain.unwrap_or(ChainId(0)).0).collect(),
        ..states.into_tables()
    };
    let handles: Vec<BodyId> = rows.situations.as_slice().iter().map(|row| row.0).collect();
    rows::write(&codes, &handles, cnf.bodies(), &mut lr);
    chains.write(&mut lr);
    Some(lr)
}

/// Which row of actions serves each state and handle.
struct Rows {
    /// By row: a handle and its uses. The first has none, and is never read.
    situations: IndexSet<(BodyId, Vec<Use>)>,
    bases: Vec<u32>,
    displacement: Displacement,
    /// By state: the classes that can do nothing on top of it but reduce one pair.
    only_reducing: Vec<Vec<(ClassId, BodyId)>>,
}

impl Rows {
    fn number(cnf: &CnfTables, states: &States) -> Option<Self> {
        let mut bodies_of = vec![Vec::new(); cnf.nonterminals()];
        for body in 0..cnf.bodies() {
            cnf.heads(BodyId::new(body)).for_each(|head| bodies_of[head.index()].push(body));
        }
        let (situations, bases, displacement, only_reducing) = Default::default();
        let mut rows = Self { situations, bases, displacement, only_reducing };
        rows.situations.intern((BodyId::default(), Vec::new()));
        let mut uses = vec![Vec::new(); cnf.bodies()];
        for state in (0..states.len()).map(StateId::new) {
            let (mut entries, mut only_reducing) = (Vec::new(), Vec::new());
            for (head, usage) in states.uses(cnf, state) {
                for &body in &bodies_of[head.index()] {
                    if uses[body].is_empty() {
                        entries.push((body, 0));
                    }
                    uses[body].push(usage);
                }
            }
            for (body, row) in &mut entries {
                let (uses, body) = (std::mem::take(&mut uses[*body]), BodyId::new(*body));
                if let ([Use::RightHalf(pair)], false) = (&uses[..], cnf.is_pair(body)) {
                    only_reducing.push((ClassId(body.0), *pair));
                }
                *row = rows.situations.intern((body, uses)) as u32;
            }
            rows.bases.push(rows.displacement.place(&entries) as u32);
            rows.only_reducing.push(only_reducing);
            if rows.situations.len() * cnf.classes as usize > MAX_ACTIONS
                || rows.displacement.entries.len() > MAX_ROW_ENTRIES
            {
                return None;
            }
        }
        Some(rows)
    }
}

/// The action that puts `handle` to one use, and its lookahead set.
fn action_of(
    cnf: &CnfTables,
    states: &States,
    chains: &mut Chains<'_>,
    handle: BodyId,
    usage: Use,
) -> (Action, Vec<u64>) {
    let mut lookahead = vec![0; cnf.first.words_per_row()];
    let action = match usage {
        Use::LeftHalf(state) => {
            let pairs = states.kernel(state);
            for &pair in pairs {
                let first = cnf.first.words(cnf.right(pair).index());
                lookahead.iter_mut().zip(first).for_each(|(word, more)| *word |= more);
            }
            chains.between(handle, cnf.left(pairs[0])).map(|chain| Action::Shift(state, chain))
        }
        Use::RightHalf(pair) => {
            lookahead = cnf.follow.words(pair.index()).collect();
            chains.between(handle, cnf.right(pair)).map(|chain| Action::Reduce(pair, chain))
        }
        Use::Whole(start) => {
            lookahead[0] = 1 << ClassId::END.0;
            chains.between(handle, start).map(Action::Accept)
        }
    };
    (action.unwrap_or(Action::Conflict), lookahead)
}
