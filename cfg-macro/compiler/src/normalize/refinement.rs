//! The trees of two grammars that differ only in their helpers.
//!
//! A helper is a nonterminal with one production in the *fine* grammar and none in the *coarse*
//! one, which has its right-hand side in its place. Passes that add helpers refine, and inlining
//! coarsens. So does removing useless productions, with no helpers at all.

use super::{Mapped, Nodes, Piece, TreeMap};
use crate::grammar::{Derivation, DerivationError, Grammar, NonterminalId, ProductionId};

#[derive(Debug)]
pub(crate) struct Refinement {
    /// By coarse production: the fine one, ascending.
    fine_of: Vec<ProductionId>,
    source_is_fine: bool,
}

impl Refinement {
    /// For a pass that keeps the ids of all productions, and adds those of helpers after them.
    pub(crate) fn adding_to(source: &Grammar) -> Self {
        Self { fine_of: source.productions().map(|(id, _)| id).collect(), source_is_fine: false }
    }

    /// For a pass that keeps only these productions, in order.
    pub(crate) fn keeping(kept: Vec<ProductionId>) -> Self {
        Self { fine_of: kept, source_is_fine: true }
    }

    fn coarsen(&self, tree: &Derivation) -> Vec<ProductionId> {
        let coarse = tree.postorder().iter().filter_map(|id| self.fine_of.binary_search(id).ok());
        coarse.map(ProductionId::new).collect()
    }

    fn refine(&self, tree: &Derivation, fine: &Grammar) -> Mapped {
        let coarse = tree.grammar();
        let helper = |id: NonterminalId| {
            let is_helper =
                id.index() >= coarse.nonterminals().len() || coarse.productions_of(id).is_empty();
            is_helper.then(|| fine.productions_of(id)[0])
        };
        let nodes = Nodes::new(tree);
        let mut postorder = nodes.rewrite(|node, pieces| {
            let mut children = nodes.children(node).into_iter().map(Piece::Node);
            let enter = |id| (id, fine.production(id).nonterminals());
            let mut path = vec![enter(self.fine_of[nodes.production(node).index()])];
            while let Some((id, rest)) = path.last_mut() {
                match rest.next().map(helper) {
                    Some(Some(inner)) => path.push(enter(inner)),
                    Some(None) => pieces.extend(children.next()),
                    None => {
                        pieces.push(Piece::Production(*id));
                        path.pop();
                        DerivationError::check_steps(pieces.len() as u64)?;
                    }
                }
            }
            Ok(())
        })?;
        postorder.extend(helper(tree.start_in(fine)));
        Ok(postorder)
    }
}

impl TreeMap for Refinement {
    fn keeps_trees(&self) -> bool {
        true
    }

    fn forward(&self, tree: &Derivation, target: &Grammar) -> Mapped {
        if self.source_is_fine { Ok(self.coarsen(tree)) } else { self.refine(tree, target) }
    }

    fn backward(&self, tree: &Derivation, source: &Grammar) -> Mapped {
        if self.source_is_fine { self.refine(tree, source) } else { Ok(self.coarsen(tree)) }
    }
}
