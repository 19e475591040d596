//! Unit productions.

use std::collections::{HashMap, VecDeque};

use cfg_runtime::util::scc::{component_of, components};

use super::{Conversion, Draft, Mapped, TooLarge, TreeMap};
use crate::analysis::NonterminalSet;
use crate::grammar::{
    Derivation, DerivationError, Grammar, NonterminalId, Production, ProductionId,
};

/// Removes the productions `A -> B`, and gives `A` the other right-hand sides that they lead to.
///
/// Every nonterminal keeps its language, and no new right-hand side appears. Trees that differ only
/// in their unit chains or in duplicate productions become one, so weights are dropped. A
/// derivation maps back through the shortest chains. The result can be quadratically larger.
pub fn remove_units(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    remove_units_of(grammar, &NonterminalSet::of(grammar, grammar.nonterminals()))
}

/// Removes unit productions, and the nonterminals that nothing else used.
#[doc(hidden)]
pub fn remove_units_where_used(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let others = grammar.productions().filter(|(_, production)| production.unit().is_none());
    let mentioned = others.flat_map(|(_, production)| production.nonterminals());
    let used = mentioned.chain(grammar.starts().iter().copied());
    remove_units_of(grammar, &NonterminalSet::of(grammar, used))
}

fn remove_units_of(grammar: &Grammar, heads: &NonterminalSet) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new("Remove unit productions", grammar);
    let closure = Closure::new(grammar, heads, &draft)?;
    for head in heads.iter() {
        for &id in closure.of(head) {
            draft.add(head, grammar.production(id).symbols())?;
        }
    }
    Ok(draft.finish(Chains))
}

/// The right-hand sides that nonterminals reach through unit productions. Those on one unit cycle
/// reach the same, so the work is done on the acyclic graph of components.
struct Closure {
    component_of: Vec<usize>,
    /// By component with a wanted member: one production for each right-hand side.
    reached: Vec<Option<Vec<ProductionId>>>,
}

impl Closure {
    /// Counts before anything is copied, so that a quadratic result is refused cheaply.
    fn new(grammar: &Grammar, wanted: &NonterminalSet, draft: &Draft) -> Result<Self, TooLarge> {
        let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
        let mut first_with = HashMap::with_capacity(grammar.productions().len());
        let mut first_alike = Vec::with_capacity(grammar.productions().len());
        for (id, production) in grammar.productions() {
            if let Some(target) = production.unit() {
                successors[production.head().index()].push(target.index());
            }
            first_alike.push(*first_with.entry(production.symbols()).or_insert(id));
        }
        let mut components = components(&successors);
        components.iter_mut().for_each(|members| members.sort_unstable());
        let component_of = component_of(&components);
        let productions_last_first = |component: usize| {
            let heads = components[component].iter().map(|&member| NonterminalId::new(member));
            heads.flat_map(|head| grammar.productions_of(head)).rev().copied()
        };

        let mut reached: Vec<Option<Vec<ProductionId>>> = vec![None; components.len()];
        // The last component whose search met each component, and each right-hand side.
        let mut visited_by = vec![usize::MAX; components.len()];
        let mut found_by = vec![usize::MAX; first_alike.len()];
        let (mut productions, mut symbols) = (0, 0);
        for (component, members) in components.iter().enumerate() {
            let heads = members.iter().filter(|&&id| wanted.contains(NonterminalId::new(id)));
            let heads = heads.count();
            if heads == 0 {
                continue;
            }
            let mut found = Vec::new();
            let mut find = |id: ProductionId| {
                if std::mem::replace(&mut found_by[id.index()], component) != component {
                    found.push(id);
                    productions += heads;
                    symbols += heads * grammar.production(id).symbols().len();
                }
            };
            visited_by[component] = component;
            let mut pending: Vec<_> = productions_last_first(component).collect();
            while let Some(id) = pending.pop() {
                let Some(target) = grammar.production(id).unit() else {
                    find(first_alike[id.index()]);
                    continue;
                };
                let target = component_of[target.index()];
                if std::mem::replace(&mut visited_by[target], component) != component {
                    match &reached[target] {
                        Some(known) => known.iter().copied().for_each(&mut find),
                        None => pending.extend(productions_last_first(target)),
                    }
                }
            }
            draft.check_room(productions, symbols)?;
            reached[component] = Some(found);
        }
        Ok(Self { component_of, reached })
    }

    fn of(&self, head: NonterminalId) -> &[ProductionId] {
        self.reached[self.component_of[head.index()]].as_deref().unwrap_or_default()
    }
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
