//! The step tables do what the sparse kernel would do, or leave the choice to it.

use std::collections::BTreeMap;

use cfg_runtime::engine::ids::{BodyId, ClassId};
use cfg_runtime::engine::tables::{Action, CnfTables, LrTables, StateId};

use super::rows::{add, holds, row, rows};
use super::{NormalForm, Violation};

/// A step without the nodes that it logs.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Wait(usize),
    Finish(usize),
    Accept,
}

pub(super) fn check(cnf: &CnfTables, steps: &LrTables, form: &NormalForm) -> Result<(), Violation> {
    if steps.initial.is_empty() {
        return Ok(());
    }
    let waiting = super::shape::check_steps(steps, form)?;
    let lookaheads = Lookaheads::new(cnf, form, &waiting);
    let mut bodies_of = vec![Vec::new(); form.used.len()];
    for (body, heads) in form.heads.iter().enumerate() {
        heads.iter().for_each(|&head| bodies_of[head].push(body));
    }
    // By state: the bodies that have a move there, ascending. No other can be finished on top of it.
    let mut due: Vec<BTreeMap<usize, Vec<Move>>> = vec![BTreeMap::new(); waiting.len()];
    for (state, due) in due.iter_mut().enumerate() {
        for (head, one) in moves_of(cnf, steps, form, &waiting, state)? {
            bodies_of[head].iter().for_each(|&body| due.entry(body).or_default().push(one));
        }
    }
    let codes: Vec<u32> = steps.actions.iter().collect();
    // Many states share a row of steps. By row: the moves that it was last checked for.
    let mut checked = vec![None; codes.len() / form.classes];
    for (state, base) in steps.bases.iter().enumerate() {
        for (&body, moves) in &due[state] {
            let place = base as usize + body;
            let row =
                if place < steps.rows.len() { steps.rows.get(place) as usize } else { usize::MAX };
            require!(row < checked.len(), Shape, "a row of steps is cut off");
            if checked[row].replace(moves) != Some(moves) {
                let codes = &codes[row * form.classes..][..form.classes];
                Row { steps, due: &due, state, body, codes }.check(moves, &lookaheads)?;
            }
        }
    }
    Ok(())
}

/// What can be done on top of `state`, each with the nonterminal that it takes. On the way, checks
/// that the state's successors are the pairs that it predicts, split by their left halves.
fn moves_of(
    cnf: &CnfTables,
    steps: &LrTables,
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

/// The next classes that the filters let through for each move.
struct Lookaheads {
    /// By state.
    wait: Vec<Vec<u64>>,
    /// By body.
    finish: Vec<Vec<u64>>,
    accept: Vec<u64>,
}

impl Lookaheads {
    fn new(cnf: &CnfTables, form: &NormalForm, waiting: &[Vec<usize>]) -> Self {
        let (first, mut accept) =
            (rows(&cnf.first, &form.used), vec![0; cnf.follow.words_per_row()]);
        let mut wait = vec![accept.clone(); waiting.len()];
        for (classes, pairs) in wait.iter_mut().zip(waiting) {
            pairs.iter().for_each(|&pair| add(classes, &first[form.halves(pair)[1]]));
        }
        accept[0] = 1 << ClassId::END.index();
        let finish = (0..form.heads.len()).map(|body| row(&cnf.follow, body)).collect();
        Self { wait, finish, accept }
    }

    fn of(&self, one: Move) -> &[u64] {
        match one {
            Move::Wait(state) => &self.wait[state],
            Move::Finish(pair) => &self.finish[pair],
            Move::Accept => &self.accept,
        }
    }
}

/// The steps for one state and one finished body.
struct Row<'a> {
    steps: &'a LrTables,
    /// By state and finished body.
    due: &'a [BTreeMap<usize, Vec<Move>>],
    state: usize,
    body: usize,
    /// By next class.
    codes: &'a [u32],
}

impl Row<'_> {
    fn check(&self, moves: &[Move], lookaheads: &Lookaheads) -> Result<(), Violation> {
        let (state, mut due) = (self.state, vec![0; lookaheads.accept.len()]);
        for &one in moves {
            let classes = lookaheads.of(one);
            require!(self.takes(Some(one), classes), Completeness, "state {state} loses a step");
            add(&mut due, classes);
        }
        let others: Vec<u64> = due.iter().map(|word| !word).collect();
        require!(self.takes(None, &others), Soundness, "state {state} has a stray step");
        Ok(())
    }

    /// Whether all that `class` can do on top of `state` is finish `pair`.
    fn only_finishes(&self, state: usize, class: usize, pair: BodyId) -> bool {
        self.due[state].get(&class).is_some_and(|moves| moves == &[Move::Finish(pair.index())])
    }

    /// Whether on each of `classes` it does just what is due, unless it leaves the choice.
    fn takes(&self, due: Option<Move>, classes: &[u64]) -> bool {
        // A run of equal codes is decoded once, because the macro runs this unoptimized.
        let (len, mut next, mut passed) = (self.codes.len(), 0, Action::Conflict.encode());
        while next < len {
            if self.codes[next] != passed && holds(classes, next) {
                let (state, body) = (StateId::new(self.state), BodyId::new(self.body));
                let step = self.steps.action(state, body, ClassId::new(next));
                let taken = match step {
                    Action::ShiftReduce(pair, _) => match due {
                        Some(Move::Wait(state)) if self.only_finishes(state, next, pair) => due,
                        _ => return false,
                    },
                    Action::Conflict => due,
                    Action::Error => None,
                    Action::Shift(state, _) => Some(Move::Wait(state.index())),
                    Action::Reduce(pair, _) => Some(Move::Finish(pair.index())),
                    Action::Accept(_) => Some(Move::Accept),
                };
                if taken != due {
                    return false;
                }
                if !matches!(step, Action::ShiftReduce(..)) {
                    passed = self.codes[next];
                }
            }
            next += 1;
        }
        true
    }
}
