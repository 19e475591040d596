//! Alternatives and their items.

use std::ops::RangeInclusive;

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;

use super::Name;
use crate::diagnostic::Location;

/// A sequence of items.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its items; none for the empty string.
    pub items: Vec<Item>,
    /// Its weight, and where that is written.
    pub weight: Option<(f64, Location)>,
    /// The block that ends it, unparsed. Only the alternatives of a rule have one.
    pub action: Option<proc_macro2::Group>,
    /// The name in its `#[node(..)]`: that of its variant in a typed tree.
    pub node: Option<Name>,
    /// Its doc attributes, each with its `#`.
    pub docs: TokenStream,
    /// Where its items stand.
    pub location: Location,
}

impl Alternative {
    /// An alternative without a weight or an action.
    pub fn new(items: Vec<Item>, location: Location) -> Self {
        Self { items, weight: None, action: None, node: None, docs: TokenStream::new(), location }
    }

    /// Its weight, which is 1 unless it has another.
    pub fn weight(&self) -> f64 {
        self.weight.as_ref().map_or(1.0, |&(weight, _)| weight)
    }
}

/// One part of an alternative.
#[derive(Clone, Debug)]
pub struct Item {
    /// The `name:` before it. Inside another item, it only names an accessor of a typed tree.
    pub binding: Option<Binding>,
    /// What it matches.
    pub kind: ItemKind,
    /// Where it stands, without the binding.
    pub location: Location,
}

impl Item {
    /// An item without a binding.
    pub fn new(kind: ItemKind, location: Location) -> Self {
        Self { binding: None, kind, location }
    }

    /// A use of the rule or token `name`.
    pub fn reference(name: Name) -> Self {
        let location = name.location.clone();
        Self::new(ItemKind::Reference { name, arguments: Vec::new() }, location)
    }

    /// A literal.
    pub fn literal(literal: Literal) -> Self {
        let location = literal.location.clone();
        Self::new(ItemKind::Literal(literal), location)
    }

    /// The items directly inside it, but for those that are repeated no times.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (items, alternatives, last): (&[Self], &[Alternative], _) = match &self.kind {
            ItemKind::Reference { arguments, .. } => (arguments, &[], None),
            ItemKind::Group(alternatives) | ItemKind::Text(alternatives) => {
                (&[], alternatives, None)
            }
            ItemKind::Optional(item) | ItemKind::Lookahead { item, .. } => {
                (std::slice::from_ref(item), &[], None)
            }
            ItemKind::Repeat { item, separator, max, .. } if *max != Some(0) => {
                (std::slice::from_ref(item), &[], separator.as_deref())
            }
            _ => (&[], &[], None),
        };
        let grouped = alternatives.iter().flat_map(|alternative| &alternative.items);
        items.iter().chain(grouped).chain(last)
    }
}

/// `name:` or `mut name:`
#[derive(Clone, Debug)]
pub struct Binding {
    /// The variable.
    pub name: syn::Ident,
    /// Whether it is `mut`.
    pub mutable: bool,
    /// Where it stands.
    pub location: Location,
}

/// What tells one variable from another: its name, and the `macro_rules!` call that it is from.
///
/// Stable Rust shows the latter only in a span's `Debug`. Where two variables are wrongly taken
/// to differ, rustc reports the clash itself.
pub fn variable(name: &syn::Ident) -> (String, String) {
    let hygiene = Span::call_site().resolved_at(name.span());
    (name.unraw().to_string(), format!("{hygiene:?}"))
}

/// What an item matches.
#[derive(Clone, Debug)]
pub enum ItemKind {
    /// A fixed text. It never clashes with a rule of the same spelling.
    Literal(Literal),
    /// One character or byte.
    Class {
        /// Whether it matches what is outside the ranges.
        negated: bool,
        /// Code points or bytes, in any order. They may overlap and may hold surrogates.
        ranges: Vec<RangeInclusive<u32>>,
    },
    /// A rule, a token or a parameter.
    Reference {
        /// Its name.
        name: Name,
        /// What stands in `<..>`.
        arguments: Vec<Item>,
    },
    /// `(a b)`, `(a | b)`, or `()` as one alternative without items.
    Group(Vec<Alternative>),
    /// `$(..)`
    Text(Vec<Alternative>),
    /// The stretch of nonsense that a `#[recover]` alternative stands for. It is its last item.
    Recover,
    /// `x?`
    Optional(Box<Item>),
    /// `x*`, `x+`, `x*<min, max>`, `x ** separator`, `x ++ separator`
    Repeat {
        /// What is repeated.
        item: Box<Item>,
        /// The least number of times.
        min: u32,
        /// The greatest, if there is one. With 0, `item` is never looked at.
        max: Option<u32>,
        /// What stands between two items.
        separator: Option<Box<Item>>,
        /// Whether it is a non-greedy loop of ANTLR's.
        is_lazy: bool,
    },
    /// `!x`, `&x`
    Lookahead {
        /// Whether the next token must not be an `item`.
        negated: bool,
        /// What is looked for.
        item: Box<Item>,
    },
    /// `@`
    Span,
    /// `@.before`, `@.after`
    Comments(Side),
    /// A description in words, as ABNF's `<..>`. It is an error if an entry point can reach it.
    Prose(String),
    /// Something that could not be read and has been reported.
    Invalid,
}

/// A side of an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Before its first token.
    Before,
    /// After its last.
    After,
}

/// A fixed text, which may be empty.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its bytes: UTF-8, unless it was written `b".."`.
    pub bytes: Vec<u8>,
    /// Whether case is ignored.
    pub ignore_case: bool,
    /// Whether it was written as a raw string.
    pub is_raw: bool,
    /// Where it stands.
    pub location: Location,
}

impl Literal {
    /// Exactly `text`.
    pub fn new(text: &str, location: Location) -> Self {
        Self { bytes: text.as_bytes().to_vec(), ignore_case: false, is_raw: false, location }
    }
}

impl ItemKind {
    /// A greedy repetition.
    pub fn repeat(item: Item, min: u32, max: Option<u32>, separator: Option<Item>) -> Self {
        let (item, separator) = (Box::new(item), separator.map(Box::new));
        Self::Repeat { item, min, max, separator, is_lazy: false }
    }
}
