//! Trees in the user's grammar.
//!
//! A tree is the parser's log, in postorder, with an index of it in preorder ([`slots`]). Both are
//! flat, so building, comparing and dropping a tree never recurse, and a node is only an index.

/// Implements `Clone` and `Copy` for views of a tree, whatever its kind and input are.
macro_rules! impl_copy {
    ($($view:ident),*) => {$(
        impl<K, I: ?Sized> Clone for $view<'_, '_, K, I> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<K, I: ?Sized> Copy for $view<'_, '_, K, I> {}
    )*};
}

mod derivation;
mod display;
mod labels;
mod node;
pub(crate) mod skipped;
mod slots;
pub mod view;
mod walk;

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Range;

pub use derivation::{Derivation, SententialForm};
pub use node::{Child, Leaf, Node};
pub use skipped::Skipped;
pub use walk::Visit;

use self::slots::Slot;
use crate::results::entry::Kind;
use crate::results::input::{Document, Input};
use cfg_engine::log::Event;

/// One derivation of an input, in the user's grammar.
///
/// Each use of a rule is a [`Node`], and each literal, character or token is a [`Leaf`]. The tree
/// has the methods of its root node. `Display` gives one line, and `{:#}` indents. Nothing
/// recurses, so a tree may be of any depth.
///
/// Two trees are equal if they are the same derivation of equal inputs. Trees that differ only in
/// which of two like alternatives they pick, or in which `x?` is empty, print alike but are not.
///
/// ```
/// cfg_cyk::grammar! {
///     mod pairs;
///     pub Pair = "(" Item "," Item ")";
///     Item = ['a'..='z'] | Pair;
/// }
///
/// let tree = pairs::Pair::tree("(a,b)")?;
/// assert_eq!(tree.kind(), pairs::Kind::Pair);
/// assert_eq!(tree.to_string(), r#"(Pair "(" (Item "a") "," (Item "b") ")")"#);
/// let items: Vec<&str> = tree.children().map(|item| item.text()).collect();
/// assert_eq!(items, ["a", "b"]);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
pub struct Tree<'a, K, I: ?Sized = str> {
    document: Document<'a, I>,
    events: Vec<Event>,
    slots: Vec<Slot>,
    /// By event, if the grammar has a typed tree.
    labels: Vec<u32>,
    /// Whether a repair may have added tokens that actions read. Recovery adds none.
    pub(crate) is_repaired: bool,
    kind: PhantomData<K>,
}

impl<'a, K, I: ?Sized> Tree<'a, K, I> {
    /// The tree of a finished log with every event.
    pub(crate) fn new(document: Document<'a, I>, events: Vec<Event>) -> Self {
        let names = &document.tables.names;
        let labels = if names.roles.rows() > 0 { labels::of(names, &events) } else { Vec::new() };
        let slots = slots::of(names, &events);
        Self { document, events, slots, labels, is_repaired: false, kind: PhantomData }
    }

    /// The derivation in the plain grammar, children first.
    #[doc(hidden)]
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The whole input.
    pub fn input(&self) -> &'a I {
        self.document.input
    }

    /// The node of the entry rule.
    pub fn root(&self) -> Node<'_, 'a, K, I> {
        Node::root(self)
    }

    /// The root's [`Node::kind`].
    pub fn kind(&self) -> K
    where
        K: Kind,
    {
        self.root().kind()
    }

    /// The root's [`Node::name`].
    pub fn name(&self) -> &'a str {
        self.root().name()
    }

    /// The root's [`Node::span`], which leaves out skipped text at either end of the input.
    pub fn span(&self) -> Range<usize> {
        self.root().span()
    }

    /// The root's [`Node::text`].
    pub fn text(&self) -> &'a I
    where
        I: Input,
    {
        self.root().text()
    }

    /// The root's [`Node::children`].
    pub fn children(&self) -> impl Iterator<Item = Node<'_, 'a, K, I>> + Clone {
        self.root().children()
    }

    /// The root's [`Node::children_and_leaves`].
    pub fn children_and_leaves(&self) -> impl Iterator<Item = Child<'_, 'a, K, I>> + Clone {
        self.root().children_and_leaves()
    }

    /// The root's [`Node::nodes`]: every node.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'a, K, I>> + Clone {
        self.root().nodes()
    }

    /// The root's [`Node::leaves`]: every leaf.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Leaf<'_, 'a, K, I>> + Clone {
        self.root().leaves()
    }

    /// The root's [`Node::walk`].
    pub fn walk(&self) -> impl Iterator<Item = Visit<'_, 'a, K, I>> {
        self.root().walk()
    }

    /// The root's [`Node::derivation`].
    pub fn derivation(&self) -> Derivation<'_, 'a, K, I> {
        self.root().derivation()
    }
}

impl<K, I: ?Sized> Clone for Tree<'_, K, I> {
    fn clone(&self) -> Self {
        Self {
            events: self.events.clone(),
            slots: self.slots.clone(),
            labels: self.labels.clone(),
            document: self.document.clone(),
            ..*self
        }
    }
}

impl<K, I: ?Sized + PartialEq> PartialEq for Tree<'_, K, I> {
    fn eq(&self, other: &Self) -> bool {
        let (names, other_names) = (&self.document.tables.names, &other.document.tables.names);
        self.events == other.events
            && self.input() == other.input()
            && (core::ptr::eq(names, other_names) || names == other_names)
    }
}

impl<K, I: ?Sized + Eq> Eq for Tree<'_, K, I> {}

impl<K, I: ?Sized + Hash> Hash for Tree<'_, K, I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.events, self.input()).hash(state);
    }
}
