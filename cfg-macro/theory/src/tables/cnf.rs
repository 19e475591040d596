//! The normal form, regrouped by right-hand side.

use cfg_engine::tables::{CnfTables, LexerTables};

use super::bodies::Bodies;
use super::filters::{self, FiltersTooLarge};
use crate::grammar::Grammar;

pub(super) fn build(cnf: &Grammar, lexer: &LexerTables) -> Result<CnfTables, FiltersTooLarge> {
    let bodies = Bodies::new(cnf, lexer);
    let filters = filters::build(&bodies)?;
    let halves = |half: fn(&(usize, usize)) -> usize| {
        let pairs = bodies.pairs.iter().map(half).map(|half| half as u32);
        std::iter::repeat_n(0, bodies.classes).chain(pairs).collect()
    };
    let first_pair = |left| bodies.classes + bodies.pairs.partition_point(|pair| pair.0 < left);
    let accepts_empty = |&start| {
        cnf.productions_of(start).iter().any(|&id| cnf.production(id).symbols().is_empty())
    };
    Ok(CnfTables {
        classes: bodies.classes as u32,
        left: halves(|pair| pair.0),
        right: halves(|pair| pair.1),
        pair_offsets: (0..=bodies.nonterminals).map(|left| first_pair(left) as u32).collect(),
        first: filters.first,
        follow: filters.follow,
        group: filters.group,
        predicts: filters.predicts,
        starts: cnf.starts().iter().map(|start| start.0).collect(),
        accepts_empty: cnf.starts().iter().map(accepts_empty).map(u32::from).collect(),
        heads: bodies.heads.into_iter().collect(),
    })
}
