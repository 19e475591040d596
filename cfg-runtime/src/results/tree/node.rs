//! The nodes and leaves of a tree.

use core::iter;
use core::ops::Range;

use super::{Tree, slots};
use crate::results::entry::Kind;
use crate::results::input::Input;
use cfg_engine::ids::KindId;
use cfg_engine::log::{Event, Meaning};
use cfg_engine::tables::Shape;

/// One use of a rule, in a [`Tree`] that is borrowed for `'t` over an input borrowed for `'a`.
pub struct Node<'t, 'a, K, I: ?Sized = str>(pub(super) Place<'t, 'a, K, I>);

/// A literal, a character or a token in a [`Tree`].
pub struct Leaf<'t, 'a, K, I: ?Sized = str>(pub(super) Place<'t, 'a, K, I>);

/// What is directly beneath a [`Node`].
#[non_exhaustive]
pub enum Child<'t, 'a, K, I: ?Sized = str> {
    /// A use of a rule.
    Node(Node<'t, 'a, K, I>),
    /// A literal, a character or a token.
    Leaf(Leaf<'t, 'a, K, I>),
}

/// A slot of a tree.
pub(super) struct Place<'t, 'a, K, I: ?Sized> {
    pub(super) tree: &'t Tree<'a, K, I>,
    pub(super) index: usize,
}

impl_copy!(Node, Leaf, Child, Place);

impl<'t, 'a, K, I: ?Sized> Place<'t, 'a, K, I> {
    pub(super) fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// The first slot that is not beneath this one.
    pub(super) fn end(self) -> usize {
        self.index + self.tree.slots[self.index].size as usize
    }

    pub(super) fn child(self) -> Child<'t, 'a, K, I> {
        if self.shape() == Shape::Leaf { Child::Leaf(Leaf(self)) } else { Child::Node(Node(self)) }
    }

    fn event(self) -> Event {
        self.tree.events[self.tree.slots[self.index].event as usize]
    }

    fn meaning(self) -> Meaning {
        Meaning::of(self.event().code, &self.tree.document.tables.names)
    }

    fn shape(self) -> Shape {
        slots::shape(&self.tree.document.tables.names, self.event())
    }

    fn span(self) -> Range<usize> {
        self.tree.document.span(self.range())
    }

    /// Its indices in the input.
    pub(super) fn range(self) -> Range<usize> {
        self.event().start as usize..self.event().end as usize
    }
}

impl<'t, 'a, K, I: ?Sized> Node<'t, 'a, K, I> {
    pub(super) fn root(tree: &'t Tree<'a, K, I>) -> Self {
        Self(Place { tree, index: 0 })
    }

    /// Its rule, as a variant of the grammar's `Kind`.
    pub fn kind(self) -> K
    where
        K: Kind,
    {
        K::from_id(self.kind_id())
    }

    /// The name of its rule.
    pub fn name(self) -> &'a str {
        self.0.tree.document.tables.names.kinds.get(self.kind_id().index())
    }

    /// Which alternative of its rule it uses, from 0.
    pub fn alternative(self) -> usize {
        let Meaning::Production(production) = self.0.meaning() else { return 0 };
        self.0.tree.document.tables.names.alternatives.get(production.index()) as usize
    }

    /// From the start of its first token to the end of its last: in bytes, or in indices of your
    /// own tokens unless they are [`Lexeme`](crate::Lexeme)s.
    pub fn span(self) -> Range<usize> {
        self.0.span()
    }

    /// The input under its span.
    pub fn text(self) -> &'a I
    where
        I: Input,
    {
        self.0.tree.input().slice(self.0.range())
    }

    /// The nodes directly beneath it, from left to right.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.children_and_leaves().filter_map(Child::node)
    }

    /// The nodes and leaves directly beneath it, from left to right.
    pub fn children_and_leaves(self) -> impl Iterator<Item = Child<'t, 'a, K, I>> + Clone {
        let within = move |index| (index < self.0.end()).then_some(self.0.at(index));
        iter::successors(within(self.0.index + 1), move |child| within(child.end()))
            .map(Place::child)
    }

    /// This node and all nodes beneath it, parents first.
    pub fn nodes(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.subtree().filter_map(Child::node)
    }

    /// All leaves beneath it, at any depth, from left to right.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Leaf<'t, 'a, K, I>> + Clone {
        self.subtree().filter_map(Child::leaf)
    }

    fn subtree(self) -> impl DoubleEndedIterator<Item = Child<'t, 'a, K, I>> + Clone {
        (self.0.index..self.0.end()).map(move |index| self.0.at(index).child())
    }

    fn kind_id(self) -> KindId {
        match self.0.shape() {
            Shape::Node(kind) => kind,
            Shape::Hidden | Shape::Leaf => unreachable!("lowering gives every entry point a kind"),
        }
    }
}

impl<'a, K, I: ?Sized> Leaf<'_, 'a, K, I> {
    /// What it matched, as messages call that: `NUM`, `"+"` with the quotes, or `['a'..='z']`.
    pub fn name(self) -> &'a str {
        let names = &self.0.tree.document.tables.names;
        match self.0.meaning() {
            Meaning::Terminal(terminal) => names.terminals.get(terminal.index()),
            Meaning::Production(literal) => names.label(names.head(literal)).unwrap_or_default(),
        }
    }

    /// Where it is: in bytes, or in indices of your own tokens unless they are
    /// [`Lexeme`](crate::Lexeme)s.
    pub fn span(self) -> Range<usize> {
        self.0.span()
    }

    /// The input under its span.
    pub fn text(self) -> &'a I
    where
        I: Input,
    {
        self.0.tree.input().slice(self.0.range())
    }
}

impl<'t, 'a, K, I: ?Sized> Child<'t, 'a, K, I> {
    /// The node, if it is one.
    pub fn node(self) -> Option<Node<'t, 'a, K, I>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The leaf, if it is one.
    pub fn leaf(self) -> Option<Leaf<'t, 'a, K, I>> {
        if let Self::Leaf(leaf) = self { Some(leaf) } else { None }
    }
}
