//! The types of the values that items have.

use std::ops::Index;

use cfg_engine::util::map::IndexSet;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

cfg_engine::__define_ids! {
    /// A type, and the stack that holds values of it.
    pub struct TypeId;
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `()`
    Unit,
    /// A piece of the input: `&'input str`, `&'input [u8]` or `&'input [Tok]`.
    Text,
    /// One unit of the input: `char`, `u8` or `&'input Tok`.
    Element,
    /// `Range<usize>`
    Span,
    /// `Vec<Skipped<'input>>`
    Comments,
    /// `Option<_>`
    Option(TypeId),
    /// `Vec<_>`
    List(TypeId),
    /// A tuple of two or more.
    Tuple(Vec<TypeId>),
    /// A type that the user wrote.
    Written {
        /// Its tokens as a string, which tells types apart.
        text: String,
        /// The rule's parameters that it mentions, and the types of their arguments.
        arguments: Vec<(String, TypeId)>,
    },
    /// The type of an item that had an error. Actions with such a parameter are best left out.
    Unknown,
}

/// How generated code spells the types that depend on the input or on a path.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// [`Type::Text`].
    pub text: TokenStream,
    /// [`Type::Element`].
    pub element: TokenStream,
    /// [`Type::Comments`].
    pub comments: TokenStream,
    /// The path of `Vec`.
    pub vec: TokenStream,
    /// [`Type::Unknown`].
    pub unknown: TokenStream,
}

/// Every type of a grammar, once each.
#[derive(Clone, Debug, Default)]
pub struct Types {
    list: IndexSet<Type>,
    /// By type: its tokens, if it is written.
    tokens: Vec<TokenStream>,
}

impl Types {
    pub(super) fn intern(&mut self, ty: Type) -> TypeId {
        self.intern_with(ty, &TokenStream::new())
    }

    fn intern_with(&mut self, ty: Type, tokens: &TokenStream) -> TypeId {
        let id = TypeId::new(self.list.intern(ty));
        if id.index() == self.tokens.len() {
            self.tokens.push(tokens.clone());
        }
        id
    }

    /// The type that `tokens` mean where `parameters` have these types, and the index of the
    /// parameter at each place where they mention one.
    pub(super) fn written(
        &mut self,
        tokens: &TokenStream,
        parameters: &[(&str, TypeId)],
    ) -> (TypeId, Vec<usize>) {
        let mut mentions = Vec::new();
        substitute(tokens.clone(), &mut |word| {
            mentions.extend(parameters.iter().position(|(name, _)| *name == word));
            None
        });
        let text = tokens.to_string();
        let id = match (text.as_str(), &mentions[..]) {
            ("", _) => self.intern(Type::Unknown),
            ("()", _) => self.intern(Type::Unit),
            (_, &[only]) if text == parameters[only].0 => parameters[only].1,
            _ => {
                let mentioned = (0..parameters.len()).filter(|index| mentions.contains(index));
                let argument = |index: usize| (parameters[index].0.to_owned(), parameters[index].1);
                let arguments = mentioned.map(argument).collect();
                self.intern_with(Type::Written { text, arguments }, tokens)
            }
        };
        (id, mentions)
    }

    /// All types. One that is made of others comes after them.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = TypeId> + use<> {
        (0..self.list.len()).map(TypeId::new)
    }

    /// A type as Rust.
    pub fn spell(&self, id: TypeId, spelling: &Spelling) -> TokenStream {
        let spell = |id: &TypeId| self.spell(*id, spelling);
        match &self[id] {
            Type::Unit => quote!(()),
            Type::Text => spelling.text.clone(),
            Type::Element => spelling.element.clone(),
            Type::Comments => spelling.comments.clone(),
            Type::Unknown => spelling.unknown.clone(),
            Type::Span => quote!(::core::ops::Range<::core::primitive::usize>),
            Type::Option(inner) => {
                let inner = spell(inner);
                quote!(::core::option::Option<#inner>)
            }
            Type::List(inner) => {
                let (vec, inner) = (&spelling.vec, spell(inner));
                quote!(#vec<#inner>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(spell);
                quote!((#(#parts),*))
            }
            Type::Written { arguments, .. } => {
                substitute(self.tokens[id.index()].clone(), &mut |word| {
                    arguments.iter().find(|(name, _)| name == word).map(|(_, id)| spell(id))
                })
            }
        }
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.list.as_slice()[id.index()]
    }
}

/// Replaces the identifiers that begin a path.
fn substitute(
    tokens: TokenStream,
    replace: &mut dyn FnMut(&str) -> Option<TokenStream>,
) -> TokenStream {
    let mut result = TokenStream::new();
    let mut begins_path = true;
    for token in tokens {
        let replacement = match &token {
            TokenTree::Ident(word) if begins_path => {
                replace(word.to_string().trim_start_matches("r#"))
            }
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), substitute(old.stream(), replace));
                new.set_span(old.span());
                Some(TokenTree::Group(new).into())
            }
            _ => None,
        };
        begins_path =
            !matches!(&token, TokenTree::Punct(mark) if matches!(mark.as_char(), ':' | '\''));
        result.extend(replacement.unwrap_or_else(|| token.into()));
    }
    result
}
