//! The weight tables.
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

use cfg_runtime::engine::ids::{BodyId, NonterminalId};
use cfg_runtime::engine::tables::{CnfTables, LexerTables, Lists, LogWeights, WeightTables};
use cfg_runtime::util::scc::components;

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
    let too_large = || vec![WeightError::new(WeightErrorKind::TooLarge, plain, [])];
    let explain = |unsolved, kind| match unsolved {
        Unsolved::TooLarge => too_large(),
        Unsolved::Cycles(cycles) => {
            cycles.into_iter().map(|cycle| WeightError::new(kind, plain, cycle)).collect()
        }
    };

    let binary = Binary::new(grammar, normalized);
    let budget = &mut Budget::default();
    let empty = Empty::new(&binary, budget).map_err(|e| explain(e, WeightErrorKind::EmptyCycle))?;
    let chains = chains::chains(&binary, &empty, budget)
        .map_err(|e| explain(e, WeightErrorKind::UnitCycle))?;
    let heads = heads(&binary, &chains, lexer, cnf, budget).map_err(|_| too_large())?;

    let logs = |log: fn(&Weight) -> f64| LogWeights {
        empty: empty.weights.iter().map(log).collect(),
        chains: heads.iter().flat_map(|heads| heads.0.values()).map(log).collect(),
    };
    let ends = heads.iter().scan(0, |end, heads| {
        *end += heads.0.len() as u32;
        Some(*end)
    });
    Ok(WeightTables {
        productions: grammar.productions().map(|(_, p)| p.weight().ln()).collect(),
        head_offsets: std::iter::once(0).chain(ends).collect(),
        heads: heads.iter().flat_map(|heads| heads.0.keys()).map(|&head| head as u32).collect(),
        best: logs(|weight| weight.best),
        total: logs(|weight| weight.total),
        stages: stages(cnf),
    })
}

/// Refuses each weight that is wrong by itself.
fn check_each(plain: &Plain) -> Result<(), Vec<WeightError>> {
    let errors = plain.grammar.productions().filter_map(|(id, production)| {
        let kind = match production.weight() {
            weight if !weight.is_finite() => WeightErrorKind::NotFinite,
            weight if weight < 0.0 => WeightErrorKind::Negative,
            _ => return None,
        };
        Some(WeightError::new(kind, plain, [id]))
    });
    let errors: Vec<_> = errors.collect();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// By body: what it weighs under each of its heads.
fn heads(
    binary: &Binary,
    chains: &[Vector],
    lexer: &LexerTables,
    cnf: &CnfTables,
    budget: &mut Budget,
) -> Result<Vec<Vector>, Failure> {
    let mut heads = vec![Vector::default(); cnf.bodies()];
    let mut heads_of_terminal = std::collections::BTreeMap::<u32, Vector>::new();
    for production in &binary.productions {
        let heads = match (production.terminal, &production.children[..]) {
            (Some(terminal), _) => heads_of_terminal.entry(terminal.0).or_default(),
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
    for (class, heads) in heads.iter_mut().enumerate().take(cnf.classes as usize) {
        for more in lexer.terminals.get(class).filter_map(|id| heads_of_terminal.get(&id)) {
            heads.add_scaled(more, Weight::ONE, budget)?;
        }
    }
    Ok(heads)
}

/// The order in which the dense kernel can finish the scores that start at one position.
fn stages(cnf: &CnfTables) -> Lists {
    let mut is_half = vec![false; cnf.nonterminals()];
    let mut left_corners = vec![Vec::new(); cnf.nonterminals()];
    for pair in (cnf.classes..cnf.bodies() as u32).map(BodyId) {
        is_half[cnf.left(pair).index()] = true;
        is_half[cnf.right(pair).index()] = true;
        cnf.heads(pair).for_each(|head| left_corners[head.index()].push(cnf.left(pair).index()));
    }
    // Nothing begins with a nonterminal that is no half, so it is alone in its component.
    let stages = components(&left_corners).into_iter().filter(|members| is_half[members[0]]);
    stages.map(|members| members.into_iter().map(|member| member as u32).collect()).collect()
}
