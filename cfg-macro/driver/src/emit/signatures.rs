//! How the types of one grammar are spelled in generated signatures.

use crate::load::Outcome;
use crate::lower::{Spelling, TypeId};
use cfg_theory::plain::Unit;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Type, TypeParamBound};

pub(crate) struct Signatures {
    /// What the input is made of.
    pub(crate) unit: Unit,
    /// The lifetime parameters of every item that names a type of the user's.
    pub(crate) lifetimes: TokenStream,
    /// The one that the input is borrowed for.
    pub(crate) borrow: TokenStream,
    /// `str`, `[u8]` or `[Tok]`.
    pub(crate) input: TokenStream,
    /// `'input`, if that type names it.
    pub(crate) input_lifetime: TokenStream,
    /// `char`, `u8` or a reference to a token.
    pub(crate) element: TokenStream,
    /// The context's type, or `()`.
    pub(crate) context: TokenStream,
    /// By type.
    values: Vec<TokenStream>,
}

impl Signatures {
    pub(crate) fn new(outcome: &Outcome) -> Self {
        let program = &outcome.program;
        let token = program.token_type.clone().map(name_elided_lifetimes);
        // Tokens that borrow the source usually die before the values made of them.
        let tokens_borrow =
            token.as_ref().is_some_and(|token| token.to_string().contains("'input"));
        let (lifetimes, borrow, input_lifetime) = match tokens_borrow {
            true => (quote!('input, 'tokens), quote!('tokens), quote!('input)),
            false => (quote!('input), quote!('input), quote!()),
        };
        let (unit, input, element) = match (token, outcome.plain.alphabet.unit) {
            (Some(token), _) => (Unit::Token, quote!([#token]), quote!(&#borrow #token)),
            (None, Unit::Byte) => {
                (Unit::Byte, quote!([::core::primitive::u8]), quote!(::core::primitive::u8))
            }
            (None, _) => {
                (Unit::Char, quote!(::core::primitive::str), quote!(::core::primitive::char))
            }
        };
        let spelling = Spelling {
            text: quote!(&#borrow #input),
            element: element.clone(),
            vec: quote!(__cyk::Vec),
            unknown: quote!(()),
        };
        let spell = |id| name_elided_lifetimes(program.types.spell(id, &spelling));
        let values = program.types.ids().map(spell).collect();
        let context = match &program.context {
            Some(context) => bound_trait_object(&context.ty),
            None => quote!(()),
        };
        Self { unit, lifetimes, borrow, input, input_lifetime, element, context, values }
    }

    pub(crate) fn value(&self, id: TypeId) -> &TokenStream {
        &self.values[id.index()]
    }
}

/// Whether a punctuation mark stands anywhere in `tokens`.
fn contains_mark(tokens: &TokenStream, mark: char) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Punct(punct) => punct.as_char() == mark,
        TokenTree::Group(group) => contains_mark(&group.stream(), mark),
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    })
}

/// Reads `&str` and `Value<'_>` as borrowing from the input.
pub(crate) fn name_elided_lifetimes(tokens: TokenStream) -> TokenStream {
    struct Namer;

    impl VisitMut for Namer {
        fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
            reference.lifetime.get_or_insert_with(|| Lifetime::new("'input", Span::call_site()));
            visit_mut::visit_type_reference_mut(self, reference);
        }

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if lifetime.ident == "_" {
                *lifetime = Lifetime::new("'input", lifetime.apostrophe);
            }
        }

        // In `fn(&str)` and `Fn(&str)`, an elided lifetime has its own meaning.
        fn visit_type_bare_fn_mut(&mut self, _: &mut syn::TypeBareFn) {}

        fn visit_parenthesized_generic_arguments_mut(
            &mut self,
            _: &mut syn::ParenthesizedGenericArguments,
        ) {
        }
    }

    if !contains_mark(&tokens, '&') && !contains_mark(&tokens, '\'') {
        return tokens;
    }
    let Ok(mut ty) = syn::parse2::<Type>(tokens.clone()) else { return tokens };
    Namer.visit_type_mut(&mut ty);
    ty.into_token_stream()
}

/// Lets a context of type `dyn Trait` borrow, as it could in the user's own `&mut dyn Trait`.
fn bound_trait_object(tokens: &TokenStream) -> TokenStream {
    let Ok(Type::TraitObject(mut object)) = syn::parse2(tokens.clone()) else {
        return tokens.clone();
    };
    if !object.bounds.iter().any(|bound| matches!(bound, TypeParamBound::Lifetime(_))) {
        object.bounds.push(Lifetime::new("'_", Span::call_site()).into());
    }
    quote!((#object))
}
