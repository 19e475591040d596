//! Unit productions.

use cfg_engine::util::map::IndexMap;
use cfg_engine::util::scc::{component_of, components};
use cfg_engine::util::sort::sort;

use super::{Draft, TooLarge};
use crate::analysis::NonterminalSet;
use crate::grammar::{Grammar, NonterminalId, ProductionId};

/// Removes the productions `A -> B`, and gives `A` the other right-hand sides that they lead to.
#[inline]
pub fn remove_units(grammar: &Grammar) -> Result<Draft<'_>, TooLarge> {
    remove_units_of(grammar, &NonterminalSet::of(grammar, grammar.nonterminals()))
}

/// Removes unit productions, and the nonterminals that nothing else used.
pub fn remove_units_where_used(grammar: &Grammar) -> Result<Draft<'_>, TooLarge> {
    let mut used = NonterminalSet::mentioned_by(grammar, &|production| production.unit().is_none());
    for &start in grammar.starts() {
        used.insert(start);
    }
    remove_units_of(grammar, &used)
}

fn remove_units_of<'g>(
    grammar: &'g Grammar,
    heads: &NonterminalSet,
) -> Result<Draft<'g>, TooLarge> {
    let mut draft = Draft::new("Remove unit productions", grammar);
    let closure = UnitClosure::new(grammar, heads, &draft)?;
    for head in heads.iter() {
        for &id in closure.of(head) {
            draft.add(head, grammar.production(id).symbols())?;
        }
    }
    Ok(draft)
}

/// The right-hand sides that nonterminals reach through unit productions. Those on one unit cycle
/// reach the same, so the work is done on the acyclic graph of components.
struct UnitClosure {
    component_of: Vec<usize>,
    /// By component with a wanted member: one production for each right-hand side.
    reached: Vec<Option<Vec<ProductionId>>>,
}

impl UnitClosure {
    /// Counts before anything is copied, so that a quadratic result is refused cheaply.
    fn new(grammar: &Grammar, wanted: &NonterminalSet, draft: &Draft) -> Result<Self, TooLarge> {
        let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
        let mut first_with = IndexMap::new();
        let mut first_alike = Vec::with_capacity(grammar.productions().len());
        for (id, production) in grammar.productions() {
            if let Some(target) = production.unit() {
                successors[production.head().index()].push(target.index());
            }
            first_alike.push(*first_with.get_or_insert(production.symbols(), id));
        }
        let mut components = components(&successors);
        for members in &mut components {
            sort(members);
        }
        let component_of = component_of(&components);
        let push_productions = |component: usize, stack: &mut Vec<ProductionId>| {
            let first = stack.len();
            for &member in &components[component] {
                stack.extend_from_slice(grammar.productions_of(NonterminalId::new(member)));
            }
            stack[first..].reverse();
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
            let mut pending = Vec::new();
            push_productions(component, &mut pending);
            while let Some(id) = pending.pop() {
                let Some(target) = grammar.production(id).unit() else {
                    find(first_alike[id.index()]);
                    continue;
                };
                let target = component_of[target.index()];
                if std::mem::replace(&mut visited_by[target], component) != component {
                    match &reached[target] {
                        Some(known) => known.iter().for_each(|&id| find(id)),
                        None => push_productions(target, &mut pending),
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
