//! Unit productions.

use std::collections::HashMap;

use super::draft::{Draft, TooLarge};
use crate::analysis::NonterminalSet;
use crate::bits::components;
use crate::grammar::{Grammar, NonterminalId, ProductionId};

/// Removes unit productions, and those of the nonterminals that only unit productions used.
pub(super) fn remove_units_where_used(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut used = NonterminalSet::none_of(grammar);
    let others = grammar.productions().filter(|(_, production)| production.unit().is_none());
    let mentioned = others.flat_map(|(_, production)| production.nonterminals());
    for id in mentioned.chain(grammar.starts().iter().copied()) {
        used.insert(id);
    }
    let mut draft = Draft::new("remove unit productions", grammar);
    let closure = Closure::new(grammar, &used, &draft)?;
    for head in used.iter() {
        for &id in closure.of(head) {
            draft.add(head, grammar.production(id).symbols())?;
        }
    }
    Ok(draft.grammar)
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
        let mut component_of = vec![0; successors.len()];
        for (component, members) in components.iter_mut().enumerate() {
            members.sort_unstable();
            members.iter().for_each(|&member| component_of[member] = component);
        }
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
