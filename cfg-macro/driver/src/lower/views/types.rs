//! What generated code must know of a typed tree.

use cfg_theory::plain::KindId;
use proc_macro2::TokenStream;

/// A type of the module `ast`: an enum if it has variants, and else a struct.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub(crate) name: syn::Ident,
    pub(crate) docs: TokenStream,
    pub(crate) kind: KindId,
    /// The alternatives that it is a view of; none if it is one of the whole rule.
    pub(crate) alternatives: Vec<usize>,
    pub(crate) accessors: Vec<Accessor>,
    pub(crate) variants: Vec<ViewVariant>,
    /// For a whole rule, what the names of the visitor's methods end in.
    pub(crate) visited_as: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct ViewVariant {
    pub(crate) name: syn::Ident,
    pub(crate) docs: TokenStream,
    pub(crate) alternatives: Vec<usize>,
    /// The index of the view that it holds.
    pub(crate) view: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Accessor {
    pub(crate) name: syn::Ident,
    pub(crate) docs: String,
    /// Its label, as a tree has it.
    pub(crate) code: u32,
    pub(crate) field: Field,
}

/// The children of a node that have one label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Field {
    pub(super) label: usize,
    pub(crate) count: Count,
    pub(crate) content: Content,
}

/// How many they can be. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}

/// The narrowest type that they all have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    View(KindId),
    Leaf,
    Node,
    Child,
}
