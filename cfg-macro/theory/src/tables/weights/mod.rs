//! The weight tables: the weights of the normal form, in the Viterbi and inside semirings.
//!
//! A production `A -> body` of the normal form stands for every chain of unit steps from `A` down
//! to that body, with every choice of empty subtrees beside it. Its weight sums them up.

mod binary;
mod chains;
mod cycles;
mod empty;
mod error;
mod linear;
mod weight;

use cfg_engine::ids::{BodyId, NonterminalId};
use cfg_engine::tables::{CnfTables, LexerTables, Lists, LogWeights, WeightTables};
use cfg_engine::util::scc::components;
use cfg_engine::util::sort::sort;

pub use error::{WeightError, WeightErrorKind};

use self::binary::Binary;
use self::cycles::Unsolved;
use self::empty::Empty;
use self::linear::{Budget, Failure, Vector};
use self::weight::Weight;
use crate::normalize::Normalized;
use crate::plain::Plain;

pub(super) fn build(
    plain: &Plain,
    normalized: &Normalized,
    lexer: &LexerTables,
    cnf: &CnfTables,
) -> Result<WeightTables, Vec<WeightError>> {
    if !plain.is_weighted() {
        return Ok(WeightTables::default());
    }
    let grammar = &plain.grammar;
    check_each(plain)?;
    let too_large = || vec![WeightError::new(WeightErrorKind::TooLarge, plain, Vec::new())];
    let explain = |unsolved, kind| match unsolved {
        Unsolved::TooLarge => too_large(),
        Unsolved::Cycles(cycles) => {
            let mut errors = Vec::new();
            for cycle in cycles {
                errors.push(WeightError::new(kind, plain, cycle));
            }
            errors
        }
    };

    let binary = Binary::new(grammar, normalized);
    let budget = &mut Budget::default();
    let empty = Empty::new(&binary, budget).map_err(|e| explain(e, WeightErrorKind::EmptyCycle))?;
    let chains = chains::chains(&binary, &empty, budget)
        .map_err(|e| explain(e, WeightErrorKind::UnitCycle))?;
    let heads = heads(&binary, &chains, grammar.terminals().len(), lexer, cnf, budget)
        .map_err(|_| too_large())?;

    let (mut offsets, mut ids, mut weights) = (vec![0], Vec::new(), Vec::new());
    for heads in &heads {
        let mut ascending = heads.indices().to_vec();
        sort(&mut ascending);
        for head in ascending {
            ids.push(head as u32);
            weights.push(heads.get(head));
        }
        offsets.push(ids.len() as u32);
    }
    let logs = |log: fn(&Weight) -> f64| LogWeights {
        empty: empty.weights.iter().map(log).collect(),
        chains: weights.iter().map(log).collect(),
    };
    Ok(WeightTables {
        productions: grammar.productions().map(|(_, p)| p.weight().ln()).collect(),
        head_offsets: offsets.into_iter().collect(),
        heads: ids.into_iter().collect(),
        best: logs(|weight| weight.best),
        total: logs(|weight| weight.total),
        stages: stages(cnf),
    })
}

/// Refuses each weight that is wrong by itself.
fn check_each(plain: &Plain) -> Result<(), Vec<WeightError>> {
    let mut errors = Vec::new();
    for (id, production) in plain.grammar.productions() {
        let kind = match production.weight() {
            weight if !weight.is_finite() => WeightErrorKind::NotFinite,
            weight if weight < 0.0 => WeightErrorKind::Negative,
            _ => continue,
        };
        errors.push(WeightError::new(kind, plain, vec![id]));
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// By body: what it weighs under each of its heads.
fn heads(
    binary: &Binary,
    chains: &[Vector],
    terminals: usize,
    lexer: &LexerTables,
    cnf: &CnfTables,
    budget: &mut Budget,
) -> Result<Vec<Vector>, Failure> {
    let mut heads = vec![Vector::default(); cnf.bodies()];
    let mut heads_of_terminal = vec![Vector::default(); terminals];
    for production in &binary.productions {
        let heads = match (production.terminal, &production.children[..]) {
            (Some(terminal), _) => &mut heads_of_terminal[terminal.index()],
            (None, &[left, right]) => {
                // The normal form lacks a pair with a half that derives only the empty word.
                let pair = cnf.pair(NonterminalId::new(left), NonterminalId::new(right));
                let Some(pair) = pair else { continue };
                &mut heads[pair.index()]
            }
            (None, _) => continue,
        };
        heads.add_scaled(&chains[production.head], production.weight, budget)?;
    }
    for (class, heads) in heads[..cnf.classes as usize].iter_mut().enumerate() {
        for terminal in lexer.terminals.get(class) {
            heads.add_scaled(&heads_of_terminal[terminal as usize], Weight::ONE, budget)?;
        }
    }
    Ok(heads)
}

/// The components of the left-corner relation, in topological order: that in which dense scoring
/// can finish the scores that start at one position.
fn stages(cnf: &CnfTables) -> Lists {
    let mut is_half = vec![false; cnf.nonterminals()];
    let mut left_corners = vec![Vec::new(); cnf.nonterminals()];
    for pair in (cnf.classes..cnf.bodies() as u32).map(BodyId) {
        is_half[cnf.left(pair).index()] = true;
        is_half[cnf.right(pair).index()] = true;
        for head in cnf.heads(pair) {
            left_corners[head.index()].push(cnf.left(pair).index());
        }
    }
    // Nothing begins with a nonterminal that is no half, so it is alone in its component.
    let stages = components(&left_corners).into_iter().filter(|members| is_half[members[0]]);
    stages.map(|members| members.into_iter().map(|member| member as u32).collect()).collect()
}
