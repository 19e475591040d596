//! The LR table does what the filtered chart would do, or records a conflict.
//!
//! Each state's gotos are the pairs that it predicts. From those follows every move that a handle
//! has on top of it, with its lookahead, and the table must hold exactly that move or a conflict.

use cfg_engine::ids::{BodyId, ClassId};
use cfg_engine::tables::{Action, CnfTables, LrTables};

use super::rows::{add, holds, row, rows};
use super::{NormalForm, Violation};

/// An action without the nodes that it logs.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Shift(usize),
    Reduce(usize),
    Accept,
}

/// By state: the bodies that have a move there, ascending. No other can be a handle on top of it.
type Due = Vec<Vec<(usize, Vec<Move>)>>;

pub(super) fn check(cnf: &CnfTables, lr: &LrTables, form: &NormalForm) -> Result<(), Violation> {
    if lr.is_empty() {
        return Ok(());
    }
    let kernels = check_shape(lr, form)?;
    let stored =
        Stored { actions: lr.actions.iter().collect(), selectors: lr.selectors.iter().collect() };
    let lookaheads = Lookaheads::new(cnf, form, &kernels);
    let mut bodies_of = vec![Vec::new(); form.used.len()];
    for (body, heads) in form.heads.iter().enumerate() {
        heads.iter().for_each(|&head| bodies_of[head].push(body));
    }
    let (mut due, mut by_body) = (Due::new(), vec![Vec::new(); form.heads.len()]);
    for state in 0..kernels.len() {
        for (head, one) in moves_of(cnf, lr, form, &kernels, state)? {
            bodies_of[head].iter().for_each(|&body| by_body[body].push(one));
        }
        let (mut handles, mut body) = (Vec::new(), 0);
        while body < by_body.len() {
            if !by_body[body].is_empty() {
                handles.push((body, std::mem::take(&mut by_body[body])));
            }
            body += 1;
        }
        due.push(handles);
    }

    // Many states share a row. By row: the handle and the moves that it was last checked for.
    let rows = match lr.handle_offsets.is_empty() {
        true => stored.actions.len() / form.classes,
        false => lr.row_selectors.len().min(lr.reductions.len()),
    };
    let mut checked = vec![None; rows];
    for (state, base) in lr.bases.iter().enumerate() {
        for handle @ (body, moves) in &due[state] {
            let place = base as usize + body;
            let row = if place < lr.rows.len() { lr.rows.get(place) as usize } else { usize::MAX };
            require!(row < checked.len(), Shape, "a row of actions is cut off");
            if checked[row].replace(handle) != Some(handle) {
                let codes = &stored.row(lr, row, *body)?;
                Row { due: &due, state, codes }.check(moves, &lookaheads)?;
            }
        }
    }
    Ok(())
}

/// Gives the pairs of each state.
fn check_shape(lr: &LrTables, form: &NormalForm) -> Result<Vec<Vec<usize>>, Violation> {
    let (states, bodies) = (lr.kernels.rows(), form.heads.len());
    let pairs_of = |state| lr.kernels.get(state).map(|pair| pair as usize).collect();
    let kernels: Vec<Vec<usize>> = (0..states).map(pairs_of).collect();
    let is_initial = |state: u32| kernels.get(state as usize).is_some_and(Vec::is_empty);
    let has_gotos = |state| {
        lr.lefts.get(state).len() == lr.gotos.get(state).len()
            && lr.gotos.get(state).all(|next| (next as usize) < states)
    };
    let fits = lr.classes as usize == form.classes
        && lr.bases.len() == states
        && [0, bodies].contains(&lr.handle_offsets.len())
        && lr.initial.len() == form.starts.len()
        && lr.initial.iter().all(is_initial)
        && kernels.iter().flatten().all(|pair| (form.classes..bodies).contains(pair))
        && [lr.lefts.rows(), lr.gotos.rows()] == [states; 2]
        && (0..states).all(has_gotos);
    require!(fits, Shape, "the LR table is for another grammar");
    let mut start_of = vec![None; states];
    for (state, &start) in lr.initial.iter().zip(&form.starts) {
        let is_own = *start_of[state as usize].get_or_insert(start) == start;
        require!(is_own, Shape, "two starts share the LR state {state}");
    }
    Ok(kernels)
}

/// The tables of actions that are read most, unpacked.
struct Stored {
    actions: Vec<u32>,
    selectors: Vec<u32>,
}

impl Stored {
    /// The actions of a row of `handle`, by class.
    fn row(&self, lr: &LrTables, row: usize, handle: usize) -> Result<Vec<u32>, Violation> {
        let classes = lr.classes as usize;
        if lr.handle_offsets.is_empty() {
            return Ok(self.actions[row * classes..][..classes].to_vec());
        }
        let selector = self.selectors.get(lr.row_selectors.get(row) as usize * classes..);
        let list = self.actions.get(lr.handle_offsets.get(handle) as usize..);
        let (selector, list) = (selector.unwrap_or(&[]), list.unwrap_or(&[]));
        let (mut codes, mut class) = (vec![lr.reductions.get(row); classes], 0);
        while class < classes {
            let is_stored = class < selector.len() && selector[class] as usize <= list.len();
            require!(is_stored, Shape, "a row of actions is cut off");
            if selector[class] > 0 {
                codes[class] = list[selector[class] as usize - 1];
            }
            class += 1;
        }
        Ok(codes)
    }
}

/// What can be done on top of `state`, each with the nonterminal that it takes. On the way, checks
/// that the state's gotos are the pairs that it predicts, split by their left halves.
fn moves_of(
    cnf: &CnfTables,
    lr: &LrTables,
    form: &NormalForm,
    kernels: &[Vec<usize>],
    state: usize,
) -> Result<Vec<(usize, Move)>, Violation> {
    let mut moves = Vec::new();
    for &pair in &kernels[state] {
        moves.push((form.halves(pair)[1], Move::Reduce(pair)));
    }
    for (initial, &start) in lr.initial.iter().zip(&form.starts) {
        moves.extend((initial as usize == state).then_some((start, Move::Accept)));
    }
    let mut groups = vec![0; cnf.predicts.words_per_row()];
    moves.iter().for_each(|&(awaited, _)| add(&mut groups, &row(&cnf.predicts, awaited)));
    let mut predicted: Vec<usize> = (form.classes..form.heads.len()).collect();
    predicted.retain(|&pair| holds(&groups, cnf.group.get(pair) as usize));

    let mut gotos = lr.lefts.get(state).zip(lr.gotos.get(state));
    for pairs in predicted.chunk_by(|&a, &b| form.halves(a)[0] == form.halves(b)[0]) {
        let left = form.halves(pairs[0])[0];
        let (stored, next) = gotos.next().unwrap_or((u32::MAX, 0));
        let is_right = stored as usize == left && kernels[next as usize] == pairs;
        require!(is_right, Completeness, "state {state} lacks a goto");
        moves.push((left, Move::Shift(next as usize)));
    }
    require!(gotos.next().is_none(), Soundness, "state {state} has a stray goto");
    Ok(moves)
}

/// The next classes that the filters let through for each move.
struct Lookaheads {
    /// By state.
    shift: Vec<Vec<u64>>,
    /// By body.
    reduce: Vec<Vec<u64>>,
    accept: Vec<u64>,
}

impl Lookaheads {
    fn new(cnf: &CnfTables, form: &NormalForm, kernels: &[Vec<usize>]) -> Self {
        let (first, mut accept) =
            (rows(&cnf.first, &form.used), vec![0; cnf.follow.words_per_row()]);
        let mut shift = vec![accept.clone(); kernels.len()];
        for (classes, pairs) in shift.iter_mut().zip(kernels) {
            pairs.iter().for_each(|&pair| add(classes, &first[form.halves(pair)[1]]));
        }
        accept[0] = 1 << ClassId::END.index();
        let reduce = (0..form.heads.len()).map(|body| row(&cnf.follow, body)).collect();
        Self { shift, reduce, accept }
    }

    fn of(&self, one: Move) -> &[u64] {
        match one {
            Move::Shift(state) => &self.shift[state],
            Move::Reduce(pair) => &self.reduce[pair],
            Move::Accept => &self.accept,
        }
    }
}

/// The actions for one state and one handle.
struct Row<'a> {
    due: &'a Due,
    state: usize,
    /// By next class.
    codes: &'a [u32],
}

impl Row<'_> {
    fn check(&self, moves: &[Move], lookaheads: &Lookaheads) -> Result<(), Violation> {
        let (state, mut due) = (self.state, vec![0; lookaheads.accept.len()]);
        for &one in moves {
            let classes = lookaheads.of(one);
            require!(self.takes(Some(one), classes), Completeness, "state {state} loses an action");
            add(&mut due, classes);
        }
        let others: Vec<u64> = due.iter().map(|word| !word).collect();
        require!(self.takes(None, &others), Soundness, "state {state} has a stray action");
        Ok(())
    }

    /// Whether all that `class` can do on top of `state` is reduce `pair`.
    fn only_reduces(&self, state: usize, class: usize, pair: BodyId) -> bool {
        let handles = &self.due[state];
        let found = handles.binary_search_by_key(&class, |handle| handle.0);
        found.is_ok_and(|place| handles[place].1 == [Move::Reduce(pair.index())])
    }

    /// Whether on each of `classes` it does just what is due, unless it records a conflict.
    fn takes(&self, due: Option<Move>, classes: &[u64]) -> bool {
        // A run of equal codes is decoded once, because the macro runs this unoptimized.
        let (len, mut next, mut passed) = (self.codes.len(), 0, Action::Conflict.encode());
        while next < len {
            if self.codes[next] != passed && holds(classes, next) {
                let action = Action::decode(self.codes[next]);
                let taken = match action {
                    Action::ShiftReduce(pair, _) => match due {
                        Some(Move::Shift(state)) if self.only_reduces(state, next, pair) => due,
                        _ => return false,
                    },
                    Action::Conflict => due,
                    Action::Error => None,
                    Action::Shift(state, _) => Some(Move::Shift(state.index())),
                    Action::Reduce(pair, _) => Some(Move::Reduce(pair.index())),
                    Action::Accept(_) => Some(Move::Accept),
                };
                if taken != due {
                    return false;
                }
                if !matches!(action, Action::ShiftReduce(..)) {
                    passed = self.codes[next];
                }
            }
            next += 1;
        }
        true
    }
}
