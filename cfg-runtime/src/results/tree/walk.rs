//! A depth-first traversal with an explicit stack, so that no depth overflows the call stack.

use alloc::vec::Vec;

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
        Walk::new(self)
    }
}

pub(super) struct Walk<'t, 'a, K, I: ?Sized> {
    root: Node<'t, 'a, K, I>,
    /// The slot to visit next.
    next: usize,
    entered: Vec<Node<'t, 'a, K, I>>,
}

impl<'t, 'a, K, I: ?Sized> Walk<'t, 'a, K, I> {
    pub(super) fn new(root: Node<'t, 'a, K, I>) -> Self {
        Self { root, next: root.0.index, entered: Vec::new() }
    }

    /// Passes over what is beneath `node`, which has just been entered.
    pub(super) fn prune(&mut self, node: Node<'t, 'a, K, I>) {
        self.next = node.0.end();
    }
}

impl<'t, 'a, K, I: ?Sized> Iterator for Walk<'t, 'a, K, I> {
    type Item = Visit<'t, 'a, K, I>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(node) = self.entered.pop_if(|node| node.0.end() == self.next) {
            return Some(Visit::Leave(node));
        }
        if self.next == self.root.0.end() {
            return None;
        }
        self.next += 1;
        Some(match self.root.0.at(self.next - 1).child() {
            Child::Node(node) => {
                self.entered.push(node);
                Visit::Enter(node)
            }
            Child::Leaf(leaf) => Visit::Leaf(leaf),
        })
    }
}
