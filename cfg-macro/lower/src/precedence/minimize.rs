//! Makes one nonterminal of each class of variants that have the same trees.
//!
//! Many states of the automaton differ in something that their nonterminal never meets. Once the
//! productions that derive nothing are gone, Moore's partition refinement finds those.

use cfg_engine::util::map::IndexMap;
use cfg_theory::grammar::{NonterminalId, ProductionId, Symbol};

use super::product::{Child, Variant};
use crate::draft::{Draft, Recipe};
use crate::node::Nodes;
use crate::program::Value;

/// The draft whose nonterminals are the classes of `variants` that some rule needs.
pub(super) fn rebuild(old: &Draft, mut variants: Vec<Variant>, nodes: &Nodes) -> Draft {
    trim(&mut variants);
    let classes = classes(&variants);
    let mut is_needed = vec![false; variants.len()];
    let mut pending: Vec<_> = old.rules.iter().map(|rule| rule.index()).collect();
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut is_needed[index], true) {
            for (_, children) in &variants[index].productions {
                pending.extend(variant_indices(children).map(|child| classes[child]));
            }
        }
    }

    let mut new = old.without_nonterminals();
    let mut ids = vec![NonterminalId::default(); variants.len()];
    for (index, variant) in variants.iter().enumerate() {
        let original = variant.original.index();
        ids[index] = match is_needed[index] {
            true => {
                let info = old.plain.nonterminals[original].clone();
                new.add_nonterminal(old.nodes[original], nodes, info)
            }
            false => ids[classes[index]],
        };
    }
    for index in (0..variants.len()).filter(|&index| is_needed[index]) {
        for (id, children) in &variants[index].productions {
            let (symbols, recipe) = instantiate(old, *id, children, &ids);
            let weight = old.plain.grammar.production(*id).weight();
            let info = old.plain.productions[id.index()];
            new.add_production(ids[index], &symbols, weight, info, recipe);
        }
    }
    new.rules = old.rules.iter().map(|rule| ids[rule.index()]).collect();
    new
}

fn variant_indices(children: &[Child]) -> impl Iterator<Item = usize> {
    children.iter().filter_map(|child| match child {
        Child::Symbol(Symbol::Nonterminal(id)) => Some(id.index()),
        _ => None,
    })
}

/// Removes the productions that the automaton has left with no tree. Rules that have none by their
/// own fault are kept for the lint that reports them.
fn trim(variants: &mut [Variant]) {
    let is_kept = |(index, it): (usize, &Variant)| it.has_levels || it.original.index() == index;
    let mut is_live: Vec<_> = variants.iter().enumerate().map(is_kept).collect();
    let has_tree =
        |children: &[Child], is_live: &[bool]| variant_indices(children).all(|it| is_live[it]);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        // Children are mostly found after their parents.
        for (index, variant) in variants.iter().enumerate().rev() {
            if !is_live[index] && variant.productions.iter().any(|it| has_tree(&it.1, &is_live)) {
                (is_live[index], has_changed) = (true, true);
            }
        }
    }
    for variant in variants {
        variant.productions.retain(|(_, children)| has_tree(children, &is_live));
    }
}

/// By variant: the first that is equivalent to it.
fn classes(variants: &[Variant]) -> Vec<usize> {
    let mut classes: Vec<_> = variants.iter().map(|variant| variant.original.index()).collect();
    // A variant that is alone in its class stays so.
    let mut is_shared = vec![true; variants.len()];
    loop {
        let (mut first_with, mut refined) = (IndexMap::new(), classes.clone());
        for (index, variant) in variants.iter().enumerate() {
            if !std::mem::take(&mut is_shared[index]) {
                continue;
            }
            let mut signature = vec![classes[index]];
            for (id, children) in &variant.productions {
                signature.push(id.index());
                signature.extend(children.iter().map(|child| match child {
                    Child::Symbol(Symbol::Nonterminal(id)) => classes[id.index()],
                    _ => usize::MAX,
                }));
            }
            let first = *first_with.get_or_insert(signature, index);
            refined[index] = first;
            if first != index {
                (is_shared[first], is_shared[index]) = (true, true);
            }
        }
        if refined == classes {
            return classes;
        }
        classes = refined;
    }
}

/// The symbols of a copy of a production, and its recipe with the values of absent symbols filled in.
fn instantiate(
    old: &Draft,
    id: ProductionId,
    children: &[Child],
    ids: &[NonterminalId],
) -> (Vec<Symbol>, Recipe) {
    let Recipe { effect, value, places: old_places, location } = &old.recipes[id.index()];
    let (mut symbols, mut places, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for &child in children {
        match child {
            Child::Absent(empty) => values.push(old.recipes[empty.index()].value.clone()),
            Child::Symbol(symbol) => {
                places.push(old_places[values.len()]);
                values.push(Value::Popped(symbols.len()));
                symbols.push(symbol.nonterminal().map_or(symbol, |id| ids[id.index()].into()));
            }
        }
    }
    let fill = |value: &Value| value.replace_popped(&mut |place| values[place].clone());
    let recipe = Recipe {
        effect: effect.as_ref().map(fill),
        value: fill(value),
        places,
        location: location.clone(),
    };
    (symbols, recipe)
}
