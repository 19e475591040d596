//! Empty productions.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::{Conversion, Draft, Mapped, TooLarge, TreeMap};
use crate::analysis::{NonterminalSet, Shortest, nullable};
use crate::grammar::{Derivation, DerivationError, Grammar, Nodes, Piece, ProductionId, Symbol};

/// A right-hand side less some of its nullable symbols.
type Variant = SmallVec<[Symbol; 2]>;

/// Removes the productions `A -> ()`, and adds every other with any of its nullable symbols left
/// out. It leaves out `A -> A`.
///
/// Every nonterminal keeps its language, less the empty word. A nullable start symbol keeps that
/// too, with `S -> ()`; if a right-hand side holds it, a new `S0 -> S | ()` takes its place. No
/// right-hand side grows.
///
/// Trees that differ only in how they derive the empty word or in duplicate productions become one,
/// so weights are dropped. A derivation maps back with the smallest empty subtrees. A production
/// with `n` nullable symbols has up to `2^n` variants, so [`binarize`](super::binarize) first.
pub fn remove_empty(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let nullable = nullable(grammar);
    let mut draft = Draft::new("Remove empty productions", grammar);
    let (mut seen, mut origins) = (HashSet::with_capacity(grammar.productions().len()), Vec::new());
    for (id, production) in grammar.productions() {
        let (head, symbols) = (production.head(), production.symbols());
        let mut add = |draft: &mut Draft, variant: Variant| {
            let idle = variant.is_empty() || *variant == [head.into()];
            if !idle && seen.insert((head, variant.clone())) {
                draft.add(head, &variant)?;
                origins.push(id);
            }
            Ok(())
        };
        if symbols.iter().any(|&symbol| nullable.contains(symbol)) {
            draft.check_room(count_variants(symbols, &nullable), 0)?;
            variants(symbols, &nullable).try_for_each(|variant| add(&mut draft, variant))?;
        } else {
            add(&mut draft, Variant::from_slice(symbols))?;
        }
    }

    let mentioned = grammar.productions().flat_map(|(_, production)| production.nonterminals());
    let mentioned = NonterminalSet::of(grammar, mentioned);
    draft.replace_starts(|start| nullable.contains(start) && mentioned.contains(start))?;
    for (place, &old) in grammar.starts().iter().enumerate() {
        let new = draft.grammar().starts()[place];
        if nullable.contains(old) && seen.insert((new, Variant::new())) {
            draft.add(new, &[])?;
        }
    }
    Ok(draft.finish(EmptySubtrees { origins, shortest: OnceLock::new() }))
}

/// The distinct variants, the whole first. Each comes once, because it keeps the earliest symbols
/// that spell it.
fn variants(symbols: &[Symbol], nullable: &NonterminalSet) -> impl Iterator<Item = Variant> {
    let (mut kept, mut next) = (Vec::new(), Some(0));
    std::iter::from_fn(move || {
        loop {
            // The symbols `from..at` are left out.
            let (from, at) = (kept.last().map_or(0, |last| last + 1), next?);
            let possible = from == at || nullable.contains(symbols[at - 1]);
            if possible && at < symbols.len() {
                if !symbols[from..at].contains(&symbols[at]) {
                    kept.push(at);
                }
                next = Some(at + 1);
                continue;
            }
            let variant = possible.then(|| kept.iter().map(|&at| symbols[at]).collect());
            next = kept.pop().map(|last| last + 1);
            if variant.is_some() {
                return variant;
            }
        }
    })
}

/// How many [`variants`] there are, or `usize::MAX`.
fn count_variants(symbols: &[Symbol], nullable: &NonterminalSet) -> usize {
    let mut count = 1_usize;
    // For each symbol in this run of nullable ones: how many variants already end with it.
    let mut ending_with = HashMap::new();
    for &symbol in symbols {
        if nullable.contains(symbol) {
            let known = ending_with.insert(symbol, count).unwrap_or(0);
            let Some(more) = count.checked_add(count - known) else { return usize::MAX };
            count = more;
        } else {
            ending_with.clear();
        }
    }
    count
}

/// Cuts empty subtrees out of trees and puts them back.
#[derive(Debug)]
struct EmptySubtrees {
    /// By production, up to those added for start symbols: the one that it is a variant of.
    origins: Vec<ProductionId>,
    /// Of the source, found when a tree first needs it.
    shortest: OnceLock<Shortest>,
}

impl TreeMap for EmptySubtrees {
    fn keeps_trees(&self) -> bool {
        false
    }

    fn forward(&self, tree: &Derivation, target: &Grammar) -> Mapped {
        let find = |head, variant: &[Symbol]| match variant == [Symbol::Nonterminal(head)] {
            true => None,
            false => Some(target.find_production(head, variant).expect("every variant was added")),
        };
        let mut postorder = Vec::new();
        // For each subtree that has no parent yet: whether it has leaves.
        let mut has_leaves = Vec::new();
        for &id in tree.postorder() {
            let production = tree.grammar().production(id);
            let first_child = has_leaves.len() - production.nonterminals().count();
            let mut children = has_leaves.split_off(first_child).into_iter();
            let mut variant = Variant::from_slice(production.symbols());
            variant.retain(|symbol| symbol.terminal().is_some() || children.next() == Some(true));
            has_leaves.push(!variant.is_empty());
            if !variant.is_empty() {
                postorder.extend(find(production.head(), &variant));
            }
        }
        let root = [tree.root().into()];
        postorder.extend(find(tree.start_in(target), if has_leaves[0] { &root } else { &[] }));
        Ok(postorder)
    }

    fn backward(&self, tree: &Derivation, source: &Grammar) -> Mapped {
        let shortest = self.shortest.get_or_init(|| Shortest::new(source));
        let nodes = Nodes::new(tree);
        nodes.rewrite(|node, pieces| {
            let id = nodes.production(node);
            let origin = self.origins.get(id.index()).copied();
            let start = origin.is_none().then(|| tree.start_in(source).into());
            let whole = origin.map_or(start.as_slice(), |id| source.production(id).symbols());
            let mut kept = tree.grammar().production(id).symbols().iter().peekable();
            let mut children = nodes.children(node).into_iter().map(Piece::Node);
            for symbol in whole {
                match (kept.next_if_eq(&symbol), symbol.nonterminal()) {
                    (_, None) => {}
                    (Some(_), Some(_)) => pieces.extend(children.next()),
                    (None, Some(left_out)) => {
                        let empty = shortest.derivation(left_out)?;
                        pieces.extend(empty.postorder().iter().copied().map(Piece::Production));
                        DerivationError::check_steps(pieces.len() as u64)?;
                    }
                }
            }
            pieces.extend(origin.map(Piece::Production));
            Ok(())
        })
    }
}
