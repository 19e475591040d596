//! Rewriting a derivation from the root down, without recursion.

use crate::grammar::{Derivation, DerivationError, ProductionId};

/// A derivation whose nodes know their children. A node is its place in the postorder.
pub(crate) struct Nodes<'d> {
    postorder: &'d [ProductionId],
    /// By node: the first node of its subtree.
    firsts: Vec<usize>,
}

/// Part of what a node becomes.
#[derive(Clone, Copy)]
pub(crate) enum Piece {
    /// All that another node becomes.
    Node(usize),
    /// One production of the result.
    Production(ProductionId),
}

impl<'d> Nodes<'d> {
    pub(crate) fn new(derivation: &'d Derivation) -> Self {
        let postorder = derivation.postorder();
        let mut firsts: Vec<usize> = Vec::with_capacity(postorder.len());
        for (node, &id) in postorder.iter().enumerate() {
            let children = derivation.grammar().production(id).nonterminals();
            firsts.push(children.fold(node, |first, _| firsts[first - 1]));
        }
        Self { postorder, firsts }
    }

    pub(crate) fn production(&self, node: usize) -> ProductionId {
        self.postorder[node]
    }

    /// The nodes of its nonterminals, left to right.
    pub(crate) fn children(&self, node: usize) -> Vec<usize> {
        let (mut children, mut end) = (Vec::new(), node);
        while end > self.firsts[node] {
            children.push(end - 1);
            end = self.firsts[end - 1];
        }
        children.reverse();
        children
    }

    /// The postorder that the root becomes, where `expand` appends the pieces of one node in order.
    pub(crate) fn rewrite(
        &self,
        mut expand: impl FnMut(usize, &mut Vec<Piece>) -> Result<(), DerivationError>,
    ) -> Result<Vec<ProductionId>, DerivationError> {
        let mut postorder = Vec::new();
        let mut pending = vec![Piece::Node(self.postorder.len() - 1)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Production(id) => postorder.push(id),
                Piece::Node(node) => {
                    let first = pending.len();
                    expand(node, &mut pending)?;
                    pending[first..].reverse();
                    DerivationError::check_steps((postorder.len() + pending.len()) as u64)?;
                }
            }
        }
        Ok(postorder)
    }
}
