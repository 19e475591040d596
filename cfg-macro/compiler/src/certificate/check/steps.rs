//! The step tables do what the sparse kernel would do, or leave the choice to it.

use std::collections::HashSet;

use cfg_runtime::ids::{BodyId, ClassId};
use cfg_runtime::tables::{CnfTables, StateId, Step, StepTables};

use super::rows::{add, holds, row};
use super::{NormalForm, Violation};

/// A step without the nodes that it logs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Move {
    Wait(usize),
    Finish(usize),
    Accept,
}

pub fn check(cnf: &CnfTables, steps: &StepTables, form: &NormalForm) -> Result<(), Violation> {
    if steps.initial.is_empty() {
        return Ok(());
    }
    let waiting = super::shape::check_steps(steps, form)?;
    let mut bodies_of = vec![Vec::new(); form.used.len()];
    for (body, heads) in form.heads.iter().enumerate() {
        heads.iter().for_each(|&head| bodies_of[head].push(body));
    }
    // Many states and bodies share a row of steps, and most have no move at all.
    let (mut checked, mut checked_idle) = (HashSet::new(), vec![false; steps.steps.len()]);
    let mut moves = vec![Vec::new(); form.heads.len()];
    for state in 0..waiting.len() {
        for (head, one) in moves_of(cnf, steps, form, &waiting, state)? {
            bodies_of[head].iter().for_each(|&body| moves[body].push(one));
        }
        for (body, moves) in moves.iter_mut().enumerate() {
            let offset = steps.rows.get(state * form.heads.len() + body) as usize;
            require!(
                offset + form.classes <= steps.steps.len(),
                Shape,
                "a row of steps is cut off"
            );
            let is_new = match moves.is_empty() {
                true => !std::mem::replace(&mut checked_idle[offset], true),
                false => checked.insert((offset, moves.clone())),
            };
            if is_new {
                let due: Vec<_> =
                    moves.iter().map(|&one| (one, lookahead(cnf, form, &waiting, one))).collect();
                check_row(steps, form, state, body, &due)?;
            }
            moves.clear();
        }
    }
    Ok(())
}

/// What can be done on top of `state`, each with the nonterminal that it takes. On the way, checks
/// that the state's successors are the pairs that it predicts, split by their left halves.
fn moves_of(
    cnf: &CnfTables,
    steps: &StepTables,
    form: &NormalForm,
    waiting: &[Vec<usize>],
    state: usize,
) -> Result<Vec<(usize, Move)>, Violation> {
    let finishing = waiting[state].iter().map(|&pair| (form.halves(pair)[1], Move::Finish(pair)));
    let entries = steps.initial.iter().zip(&form.starts).filter(|entry| entry.0 as usize == state);
    let mut moves: Vec<_> =
        finishing.chain(entries.map(|entry| (*entry.1, Move::Accept))).collect();
    let mut groups = vec![0; cnf.predicts.words_per_row()];
    moves.iter().for_each(|&(awaited, _)| add(&mut groups, &row(&cnf.predicts, awaited)));
    let mut predicted: Vec<usize> = (form.classes..form.heads.len()).collect();
    predicted.retain(|&pair| holds(&groups, cnf.group.get(pair) as usize));

    let mut successors = steps.lefts.get(state).zip(steps.successors.get(state));
    for pairs in predicted.chunk_by(|&a, &b| form.halves(a)[0] == form.halves(b)[0]) {
        let left = form.halves(pairs[0])[0];
        let (stored, next) = successors.next().unwrap_or((u32::MAX, 0));
        let is_right = stored as usize == left && waiting[next as usize] == pairs;
        require!(is_right, Completeness, "state {state} lacks a successor");
        moves.push((left, Move::Wait(next as usize)));
    }
    require!(successors.next().is_none(), Soundness, "state {state} has a stray successor");
    Ok(moves)
}

/// The next classes that the filters let through for a move.
fn lookahead(cnf: &CnfTables, form: &NormalForm, waiting: &[Vec<usize>], one: Move) -> Vec<u64> {
    let mut classes = vec![0; cnf.follow.words_per_row()];
    match one {
        Move::Wait(state) => {
            for &pair in &waiting[state] {
                add(&mut classes, &row(&cnf.first, form.halves(pair)[1]));
            }
        }
        Move::Finish(pair) => classes = row(&cnf.follow, pair),
        Move::Accept => classes[0] = 1 << ClassId::END.index(),
    }
    classes
}

fn check_row(
    steps: &StepTables,
    form: &NormalForm,
    state: usize,
    body: usize,
    due: &[(Move, Vec<u64>)],
) -> Result<(), Violation> {
    for next in 0..form.classes {
        let taken = match steps.step(StateId::new(state), BodyId::new(body), ClassId::new(next)) {
            Step::Choose => continue,
            Step::Refuse => None,
            Step::Wait(state, _) => Some(Move::Wait(state.index())),
            Step::Finish(pair, _) => Some(Move::Finish(pair.index())),
            Step::Accept(_) => Some(Move::Accept),
        };
        let mut is_due = taken.is_none();
        for (one, classes) in due {
            if holds(classes, next) {
                require!(taken == Some(*one), Completeness, "state {state} loses body {body}");
                is_due = true;
            }
        }
        require!(is_due, Soundness, "state {state} has a stray step for body {body}");
    }
    Ok(())
}
