//! What generated code must know of a typed tree.

use cfg_theory::plain::KindId;
use proc_macro2::TokenStream;

/// A type of the module `ast`: an enum if it has variants, and else a struct.
#[derive(Clone, Debug)]
pub struct View {
    pub name: syn::Ident,
    pub docs: TokenStream,
    pub kind: KindId,
    /// The alternatives that it is a view of; none if it is one of the whole rule.
    pub alternatives: Vec<usize>,
    pub accessors: Vec<Accessor>,
    pub variants: Vec<ViewVariant>,
    /// For a whole rule, what the names of the visitor's methods end in.
    pub visited_as: Option<String>,
}

#[derive(Clone, Debug)]
pub struct ViewVariant {
    pub name: syn::Ident,
    pub docs: TokenStream,
    pub alternatives: Vec<usize>,
    /// The index of the view that it holds.
    pub view: usize,
}

#[derive(Clone, Debug)]
pub struct Accessor {
    pub name: syn::Ident,
    pub docs: String,
    /// Its label, as a tree has it.
    pub code: u32,
    pub field: Field,
}

/// The children of a node that have one label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub(crate) label: usize,
    pub count: Count,
    pub content: Content,
}

/// How many they can be. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    One,
    Optional,
    Many,
}

/// The narrowest type that they all have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    View(KindId),
    Leaf,
    Node,
    Child,
}
