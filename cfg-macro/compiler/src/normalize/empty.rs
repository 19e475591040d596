//! Removing empty productions, and the map between the derivations before and after.

use std::sync::OnceLock;

use super::{Conversion, Mapped, Nodes, Piece, TooLarge, TreeMap};
use crate::analysis::Shortest;
use crate::grammar::{Derivation, DerivationError, Grammar, ProductionId, Symbol};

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
    let (draft, origins) = cfg_theory::normalize::remove_empty(grammar)?;
    Ok(Conversion::of(draft, EmptySubtrees { origins, shortest: OnceLock::new() }))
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
            let mut variant = production.symbols().to_vec();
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
