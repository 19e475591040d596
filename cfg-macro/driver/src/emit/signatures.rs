//! How the types of one grammar are spelled in generated signatures.

use cfg_lower::{Spelling, TypeId};
use cfg_syntax::rust;
use cfg_syntax::surface::{Parameter, ParameterKind};
use cfg_theory::plain::Unit;
use proc_macro2::TokenStream;
use quote::quote;

use crate::load::Outcome;

/// The pieces that generated signatures are made of.
pub(crate) struct Signatures {
    /// What the input is made of.
    pub(crate) unit: Unit,
    /// Whether that is the user's tokens with their spans.
    pub(crate) is_spanned: bool,
    /// The runtime's scanner for its text or bytes.
    pub(crate) scanner: TokenStream,
    /// The lifetime parameters of every item that names the input's type.
    pub(crate) lifetimes: TokenStream,
    /// Those and the grammar's own parameters, for every item that names the type of a value.
    pub(crate) generics: TokenStream,
    /// The names of the `generics`.
    pub(crate) arguments: TokenStream,
    /// `::<A, B>`, for the grammar's types and constants, which a call cannot always infer.
    pub(crate) turbofish: TokenStream,
    /// A type that uses each of the grammar's lifetimes and types.
    pub(crate) marker: TokenStream,
    /// The lifetime that the input is borrowed for.
    pub(crate) borrow: TokenStream,
    /// `str`, `[u8]` or `[Tok]`.
    pub(crate) input: TokenStream,
    /// `'input`, if that type names it.
    pub(crate) input_lifetime: TokenStream,
    /// `char`, `u8` or a reference to a token.
    pub(crate) element: TokenStream,
    /// The context's type, or `()`.
    pub(crate) context: TokenStream,
    /// The spelling of each [`TypeId`].
    values: Vec<TokenStream>,
}

impl Signatures {
    pub(crate) fn new(outcome: &Outcome) -> Self {
        let program = &outcome.program;
        let is_spanned = program.source_literals.is_some();
        let token = program.token_type.clone().map(name_elided_lifetimes);
        let token = if is_spanned { Some(quote!(__cyk::Lexeme<'input, #token>)) } else { token };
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
        let (mut generics, mut arguments) = (lifetimes.clone(), lifetimes.clone());
        let (mut explicit, mut marker) = (quote!(), quote!(&#borrow #input,));
        for parameter in program.module.iter().flat_map(|module| &module.parameters) {
            let Parameter { kind, name, declaration } = parameter;
            generics.extend(quote!(, #declaration));
            arguments.extend(quote!(, #name));
            explicit.extend((*kind != ParameterKind::Lifetime).then(|| quote!(#name,)));
            match kind {
                ParameterKind::Lifetime => marker.extend(quote!(&#name (),)),
                ParameterKind::Type => marker.extend(quote!(*const #name,)),
                ParameterKind::Const => {}
            }
        }
        let turbofish = if explicit.is_empty() { explicit } else { quote!(::<#explicit>) };
        let spelling = Spelling {
            comments: quote!(__cyk::Vec<__cyk::Skipped<#borrow, #input>>),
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
        let scanner = match outcome.compiled.as_ref().map(|it| &it.tables().lexer) {
            Some(lexer) if lexer.modal.exist() => quote!(ModalScanner),
            Some(lexer) if lexer.has_context() => quote!(ContextScanner),
            _ => quote!(TextScanner),
        };
        Self {
            unit,
            is_spanned,
            scanner,
            lifetimes,
            generics,
            arguments,
            turbofish,
            marker,
            borrow,
            input,
            input_lifetime,
            element,
            context,
            values,
        }
    }

    /// What the pattern of a token is matched against, given the element `__token`.
    pub(crate) fn matched(&self) -> TokenStream {
        if self.is_spanned { quote!(__token.token()) } else { quote!(__token) }
    }

    /// The `Locate` of the input.
    pub(crate) fn locate(&self) -> TokenStream {
        let variant = if self.is_spanned { quote!(Some(__cyk::locate)) } else { quote!(None) };
        quote!(::core::option::Option::#variant)
    }

    pub(crate) fn value(&self, id: TypeId) -> &TokenStream {
        &self.values[id.index()]
    }
}

/// Reads `&str` and `Value<'_>` as borrowing from the input.
pub(crate) fn name_elided_lifetimes(ty: TokenStream) -> TokenStream {
    rust::name_elided_lifetimes(ty.clone()).unwrap_or(ty)
}

/// Lets a context of type `dyn Trait` borrow, as it could in the user's own `&mut dyn Trait`.
fn bound_trait_object(ty: &TokenStream) -> TokenStream {
    rust::trait_object(ty.clone()).map_or_else(|| ty.clone(), |object| quote!((#object)))
}
