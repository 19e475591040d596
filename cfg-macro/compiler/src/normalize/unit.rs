//! Removing unit productions, and the map between the derivations before and after.

use std::collections::{HashMap, VecDeque};

use cfg_theory::normalize as passes;

use super::{Conversion, Mapped, TooLarge, TreeMap};
use crate::grammar::{Derivation, DerivationError, Grammar, Production, ProductionId};

/// Removes the productions `A -> B`, and gives `A` the other right-hand sides that they lead to.
///
/// Every nonterminal keeps its language, and no new right-hand side appears. Trees that differ only
/// in their unit chains or in duplicate productions become one, so weights are dropped. A
/// derivation maps back through the shortest chains. The result can be quadratically larger.
pub fn remove_units(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    Ok(Conversion::of(passes::remove_units(grammar)?, Chains))
}

/// Removes unit productions, and the nonterminals that nothing else used.
pub(crate) fn remove_units_where_used(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    Ok(Conversion::of(passes::remove_units_where_used(grammar)?, Chains))
}

/// Cuts unit chains out of trees and puts them back. It records nothing: a chain is searched for
/// when a tree needs it.
#[derive(Debug)]
struct Chains;

impl TreeMap for Chains {
    fn keeps_trees(&self) -> bool {
        false
    }

    fn forward(&self, tree: &Derivation, target: &Grammar) -> Mapped {
        let mut collapsed = Vec::new();
        for &id in tree.postorder() {
            let production = tree.grammar().production(id);
            let symbols = match production.unit() {
                Some(_) => collapsed.pop().map(|(_, symbols)| symbols).expect("it has a child"),
                None => production.symbols(),
            };
            collapsed.push((production.head(), symbols));
        }
        let find = |(head, symbols)| target.find_production(head, symbols).expect("it was copied");
        Ok(collapsed.into_iter().map(find).collect())
    }

    fn backward(&self, tree: &Derivation, source: &Grammar) -> Mapped {
        let mut chains = HashMap::new();
        let mut postorder = Vec::new();
        for &id in tree.postorder() {
            let copy = tree.grammar().production(id);
            postorder.extend_from_slice(
                chains.entry(id).or_insert_with(|| shortest_chain(source, copy)),
            );
            DerivationError::check_steps(postorder.len() as u64)?;
        }
        Ok(postorder)
    }
}

/// The productions of `source` that `copy` stands for, from the bottom up.
fn shortest_chain(source: &Grammar, copy: &Production) -> Vec<ProductionId> {
    let mut reached_by = HashMap::from([(copy.head(), None)]);
    let mut pending = VecDeque::from([copy.head()]);
    let bottom = loop {
        let head = pending.pop_front().expect("a chain leads to each copied right-hand side");
        if let Some(bottom) = source.find_production(head, copy.symbols()) {
            break bottom;
        }
        for &id in source.productions_of(head) {
            if let Some(next) = source.production(id).unit() {
                reached_by.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    Some(id)
                });
            }
        }
    };
    std::iter::successors(Some(bottom), |&id| reached_by[&source.production(id).head()]).collect()
}
