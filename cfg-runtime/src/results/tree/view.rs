//! What the typed trees of `#[ast]` are made of. A view is a [`Node`] under another type.
//!
//! The macros are called in a module `ast` beneath the grammar's `Kind`. They name a view as
//! `self::Name`, since a rule may be called `I`.

use super::walk::Walk;
use super::{Child, Leaf, Node, Visit};

/// What an accessor can give.
pub trait FromChild<C>: Sized {
    /// `child` as this type, if it is one.
    fn from_child(child: C) -> Option<Self>;
}

impl<K, I: ?Sized> FromChild<Self> for Child<'_, '_, K, I> {
    fn from_child(child: Self) -> Option<Self> {
        Some(child)
    }
}

impl<'t, 'a, K, I: ?Sized> FromChild<Child<'t, 'a, K, I>> for Node<'t, 'a, K, I> {
    fn from_child(child: Child<'t, 'a, K, I>) -> Option<Self> {
        child.node()
    }
}

impl<'t, 'a, K, I: ?Sized> FromChild<Child<'t, 'a, K, I>> for Leaf<'t, 'a, K, I> {
    fn from_child(child: Child<'t, 'a, K, I>) -> Option<Self> {
        child.leaf()
    }
}

/// The children of `node` that have `label`.
pub fn many<'t, 'a, K, I: ?Sized, T: FromChild<Child<'t, 'a, K, I>>>(
    node: Node<'t, 'a, K, I>,
    label: u32,
) -> impl Iterator<Item = T> + Clone {
    let has_label = move |child: &Child<'t, 'a, K, I>| {
        let (Child::Node(Node(place)) | Child::Leaf(Leaf(place))) = child;
        place.tree.labels[place.tree.slots[place.index].event as usize] == label
    };
    node.children_and_leaves().filter(has_label).filter_map(T::from_child)
}

/// The child of `node` that has `label`, if there is one.
pub fn optional<'t, 'a, K, I: ?Sized, T: FromChild<Child<'t, 'a, K, I>>>(
    node: Node<'t, 'a, K, I>,
    label: u32,
) -> Option<T> {
    many(node, label).next()
}

/// The child of `node` that has `label`.
pub fn one<'t, 'a, K, I: ?Sized, T: FromChild<Child<'t, 'a, K, I>>>(
    node: Node<'t, 'a, K, I>,
    label: u32,
) -> T {
    optional(node, label).expect("every derivation of the alternative has this child")
}

/// The node whose first child is `node`.
pub fn parent_of_first<'t, 'a, K, I: ?Sized>(node: Node<'t, 'a, K, I>) -> Node<'t, 'a, K, I> {
    Node(node.0.at(node.0.index - 1))
}

/// The view of one alternative, with its accessors.
#[doc(hidden)]
#[macro_export]
macro_rules! __view_struct {
    (
        $(#[$docs:meta])* $name:ident<$input:ty> = $kind:ident($alternatives:pat);
        $($about:literal $count:ident $accessor:ident = $label:literal -> $ty:ty;)*
    ) => {
        $(#[$docs])*
        pub struct $name<'t, 'a, I: ?::core::marker::Sized = $input> {
            node: $crate::Node<'t, 'a, super::Kind, I>,
        }

        impl<'t, 'a, I: ?::core::marker::Sized> self::$name<'t, 'a, I> {
            /// The view of `node`, if it is one of these.
            #[must_use]
            pub fn cast(node: $crate::Node<'t, 'a, super::Kind, I>) -> ::core::option::Option<Self> {
                match (node.kind(), node.alternative()) {
                    (super::Kind::$kind, $alternatives) => ::core::option::Option::Some(Self { node }),
                    _ => ::core::option::Option::None,
                }
            }

            /// The node that it views.
            #[must_use]
            pub const fn node(self) -> $crate::Node<'t, 'a, super::Kind, I> {
                self.node
            }

            $(
                #[doc = $about]
                pub fn $accessor(self) -> $crate::__view!(@$count $ty) {
                    $crate::__private::view::$count::<_, _, $ty>(self.node, $label)
                }
            )*
        }

        $crate::__view!($name);
    };
}

/// The view of a rule with several alternatives. A variant holds a view of the same node, or of its
/// only child.
#[doc(hidden)]
#[macro_export]
macro_rules! __view_enum {
    (
        $(#[$docs:meta])* $name:ident<$input:ty> = $kind:ident(_);
        $($(#[$about:meta])* $variant:ident($inner:ident, $is_child:literal) = ($alternatives:pat);)*
    ) => {
        $(#[$docs])*
        pub enum $name<'t, 'a, I: ?::core::marker::Sized = $input> {
            $($(#[$about])* $variant(self::$inner<'t, 'a, I>),)*
        }

        impl<'t, 'a, I: ?::core::marker::Sized> self::$name<'t, 'a, I> {
            /// The view of `node`, if it is one of these.
            #[must_use]
            pub fn cast(node: $crate::Node<'t, 'a, super::Kind, I>) -> ::core::option::Option<Self> {
                match (node.kind(), node.alternative()) {
                    $((super::Kind::$kind, $alternatives) => {
                        let inner = if $is_child { node.children().next()? } else { node };
                        ::core::option::Option::Some(Self::$variant(self::$inner::cast(inner)?))
                    })*
                    _ => ::core::option::Option::None,
                }
            }

            /// The node that it views.
            #[must_use]
            pub fn node(self) -> $crate::Node<'t, 'a, super::Kind, I> {
                let (inner, is_child) = match self {
                    $(Self::$variant(inner) => (inner.node(), $is_child),)*
                };
                if is_child { $crate::__private::view::parent_of_first(inner) } else { inner }
            }
        }

        $crate::__view!($name);
    };
}

/// What all views have, and the types that accessors give.
#[doc(hidden)]
#[macro_export]
macro_rules! __view {
    (@one $ty:ty) => { $ty };
    (@optional $ty:ty) => { ::core::option::Option<$ty> };
    (@many $ty:ty) => { impl ::core::iter::Iterator<Item = $ty> + ::core::clone::Clone };
    ($name:ident) => {
        impl<'a, I: ?::core::marker::Sized + $crate::Input> self::$name<'_, 'a, I> {
            /// From the start of its first token to the end of its last.
            #[must_use]
            pub fn span(self) -> ::core::ops::Range<::core::primitive::usize> {
                self.node().span()
            }

            /// The input under its span.
            #[must_use]
            pub fn text(self) -> &'a I {
                self.node().text()
            }
        }

        #[automatically_derived]
        impl<I: ?::core::marker::Sized> ::core::clone::Clone for self::$name<'_, '_, I> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<I: ?::core::marker::Sized> ::core::marker::Copy for self::$name<'_, '_, I> {}

        impl<I> ::core::fmt::Debug for self::$name<'_, '_, I>
        where
            I: ?::core::marker::Sized + $crate::Input + ::core::fmt::Debug,
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.node(), f)
            }
        }

        impl<'t, 'a, I: ?::core::marker::Sized>
            $crate::__private::view::FromChild<$crate::Child<'t, 'a, super::Kind, I>>
            for self::$name<'t, 'a, I>
        {
            fn from_child(child: $crate::Child<'t, 'a, super::Kind, I>) -> ::core::option::Option<Self> {
                Self::cast(child.node()?)
            }
        }
    };
}

/// The trait `Visitor`, given the kind, the view and the two methods of each rule.
#[doc(hidden)]
#[macro_export]
macro_rules! __visitor {
    ($input:ty; $($kind:ident $name:ident $enter:ident $leave:ident;)*) => {
        /// Goes round a tree from left to right. Implement the methods that you need, and call
        /// [`walk`](Self::walk).
        pub trait Visitor<'t, 'a, I: ?::core::marker::Sized = $input> {
            $(
                /// Called before all that is beneath such a node.
                fn $enter(&mut self, _view: self::$name<'t, 'a, I>) {}

                /// Called after all that is beneath such a node.
                fn $leave(&mut self, _view: self::$name<'t, 'a, I>) {}
            )*

            /// Called for each literal, character and token.
            fn leaf(&mut self, _leaf: $crate::Leaf<'t, 'a, super::Kind, I>) {}

            /// Whether to visit what is beneath a node that has just been entered.
            fn descends(&mut self, _node: $crate::Node<'t, 'a, super::Kind, I>) -> ::core::primitive::bool {
                true
            }

            /// Visits `node` and all beneath it. It does not recurse, so a tree may be of any depth.
            fn walk(&mut self, node: $crate::Node<'t, 'a, super::Kind, I>) {
                $crate::__private::view::walk(node, |visit| {
                    let (node, enters) = match visit {
                        $crate::Visit::Enter(node) => (node, true),
                        $crate::Visit::Leave(node) => (node, false),
                        $crate::Visit::Leaf(leaf) => {
                            self.leaf(leaf);
                            return false;
                        }
                        _ => return false,
                    };
                    match node.kind() {
                        $(super::Kind::$kind => match self::$name::cast(node) {
                            ::core::option::Option::Some(view) if enters => self.$enter(view),
                            ::core::option::Option::Some(view) => self.$leave(view),
                            ::core::option::Option::None => {}
                        },)*
                    }
                    enters && self.descends(node)
                });
            }
        }
    };
}

/// As [`Node::walk`], but passes over what is beneath a node for whose entry `visit` gives false.
pub fn walk<'t, 'a, K, I: ?Sized>(
    node: Node<'t, 'a, K, I>,
    mut visit: impl FnMut(Visit<'t, 'a, K, I>) -> bool,
) {
    let mut walk = Walk::new(node);
    while let Some(step) = walk.next() {
        if let (false, Visit::Enter(node)) = (visit(step), step) {
            walk.prune(node);
        }
    }
}
