//! Which nonterminals can lie beneath each other over the same span.

use cfg_engine::tables::Part;
use cfg_engine::util::map::IndexMap;
use cfg_engine::util::scc::cycles;

use crate::grammar::NonterminalId;

/// By nonterminal: the number, from 1, of the cycle of `lifts` that it lies on, or 0. All the
/// nonterminals of one rule count as one.
pub(super) fn number(
    parts: &[Part],
    lifts: &[Vec<u32>],
    head: impl Fn(u32) -> NonterminalId,
) -> Vec<u32> {
    let mut first_of_rule = IndexMap::new();
    let vertices: Vec<usize> = (parts.iter().enumerate())
        .map(|(nonterminal, part)| match part {
            Part::Rule(rule) => *first_of_rule.get_or_insert(*rule, nonterminal),
            _ => nonterminal,
        })
        .collect();
    let mut successors = vec![Vec::new(); parts.len()];
    for (&vertex, lifts) in vertices.iter().zip(lifts) {
        successors[vertex].extend(lifts.iter().map(|&lift| vertices[head(lift).index()]));
    }

    let mut numbers = vec![0; parts.len()];
    for (number, members) in (1..).zip(cycles(&successors)) {
        for vertex in members {
            numbers[vertex] = number;
        }
    }
    vertices.into_iter().map(|vertex| numbers[vertex]).collect()
}
