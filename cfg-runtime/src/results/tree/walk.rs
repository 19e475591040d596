//! A depth-first traversal with an explicit stack, so that no depth overflows the call stack.

use alloc::vec::Vec;
use core::iter;

use super::{Child, Leaf, Node};

/// One step of [`Node::walk`].
#[non_exhaustive]
pub enum Visit<'t, 'a, K, I: ?Sized = str> {
    /// A node, before all that is beneath it.
    Enter(Node<'t, 'a, K, I>),
    /// A leaf.
    Leaf(Leaf<'t, 'a, K, I>),
    /// A node, after all that is beneath it.
    Leave(Node<'t, 'a, K, I>),
}

impl_copy!(Visit);

impl<'t, 'a, K, I: ?Sized> Node<'t, 'a, K, I> {
    /// Goes round this node and all beneath it, from left to right, without recursion.
    ///
    /// ```
    /// use cfg_cyk::Visit;
    ///
    /// cfg_cyk::grammar! { mod nested; pub S = "a" S | "b"; }
    ///
    /// let mut xml = String::new();
    /// for visit in nested::S::tree("ab")?.walk() {
    ///     match visit {
    ///         Visit::Enter(node) => xml += &format!("<{}>", node.name()),
    ///         Visit::Leaf(leaf) => xml += leaf.text(),
    ///         Visit::Leave(node) => xml += &format!("</{}>", node.name()),
    ///         _ => {}
    ///     }
    /// }
    /// assert_eq!(xml, "<S>a<S>b</S></S>");
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    pub fn walk(self) -> impl Iterator<Item = Visit<'t, 'a, K, I>> {
        let mut rest = self.0.index..self.0.end();
        let mut entered: Vec<Self> = Vec::new();
        iter::from_fn(move || {
            if let Some(node) = entered.pop_if(|node| node.0.end() == rest.start) {
                return Some(Visit::Leave(node));
            }
            Some(match self.0.at(rest.next()?).child() {
                Child::Node(node) => {
                    entered.push(node);
                    Visit::Enter(node)
                }
                Child::Leaf(leaf) => Visit::Leaf(leaf),
            })
        })
    }
}
