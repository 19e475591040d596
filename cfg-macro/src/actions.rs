//! The user's own Rust: a function for each action, and for each token that has a value.

use std::collections::HashSet;

use cfg_compiler::grammar::TerminalId;
use cfg_compiler::load::Outcome;
use cfg_compiler::lower::{Action, ActionId, Program, Type, TypeId, Types};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::question_mark;
use crate::signatures::{Signatures, name_elided_lifetimes};

pub(crate) fn action_name(id: ActionId) -> Ident {
    format_ident!("__action{}", id.index())
}

pub(crate) fn token_name(id: TerminalId) -> Ident {
    format_ident!("__token{}", id.index())
}

/// Whether an action's function returns a `Result`. Most need not, which spares rustc much work.
pub(crate) fn may_fail(block: &Group) -> bool {
    block.stream().into_iter().any(|token| match token {
        TokenTree::Group(group) => may_fail(&group),
        // A macro may hide either of the other two.
        TokenTree::Punct(punct) => matches!(punct.as_char(), '?' | '!'),
        TokenTree::Ident(word) => word == "return",
        TokenTree::Literal(_) => false,
    })
}

pub(crate) fn emit(outcome: &Outcome, signatures: &Signatures) -> TokenStream {
    let program = &outcome.program;
    let writer =
        Writer { signatures, context: program.context.as_ref().map(|context| &context.name) };
    let actions = program.actions.iter().enumerate();
    let actions = actions
        .filter(|(_, action)| outcome.compiled.is_some() || is_checkable(action, program))
        .map(|(index, action)| writer.action(ActionId::new(index), action));

    let element = &signatures.element;
    let tokens = program.patterns.iter().filter_map(|(terminal, written)| {
        let (ty, value) = written.value.as_ref()?;
        let (pattern, guard) = (&written.pattern, written.guard.iter());
        let block = quote!({
            match __token {
                #pattern #(if #guard)* => #value,
                _ => return ::core::result::Result::Err(__cyk::changed_token()),
            }
        });
        let ty = name_elided_lifetimes(ty.clone());
        Some(writer.fallible(&token_name(*terminal), &quote!(__token: #element), &ty, block))
    });

    quote! {
        use __cyk::{KeepDebug as _, KeepDisplay as _, KeepNothing as _, KeepSource as _};
        #(#actions)*
        #(#tokens)*
    }
}

struct Writer<'a> {
    signatures: &'a Signatures,
    /// What actions call the context.
    context: Option<&'a Ident>,
}

impl Writer<'_> {
    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let parameters = action.parameters.iter().map(|(binding, ty)| {
            let (name, ty) = (&binding.name, self.signatures.value(*ty));
            let mutable = binding.mutable.then(|| syn::Token![mut](binding.location.span()));
            quote!(#mutable #name: #ty,)
        });
        let (name, parameters) = (action_name(id), parameters.collect());
        let (ty, block) = (self.signatures.value(action.result), &action.block);
        match may_fail(block) {
            true => self.fallible(&name, &parameters, ty, quote!(#block)),
            false => self.function(&name, &parameters, ty, block),
        }
    }

    fn fallible(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        ty: &TokenStream,
        block: TokenStream,
    ) -> TokenStream {
        let block = question_mark::rewrite(block);
        // `if true` keeps what follows reachable in rustc's eyes when the user's code diverges. An
        // `allow` would clash with the user's `forbid`.
        let body = quote! {
            let __value: #ty = if true #block else { __cyk::dead_branch() };
            ::core::result::Result::Ok(__value)
        };
        let result = quote!(::core::result::Result<#ty, __cyk::Failure>);
        self.function(name, parameters, &result, &Group::new(Delimiter::Brace, body))
    }

    fn function(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        result: &TokenStream,
        body: &Group,
    ) -> TokenStream {
        let Signatures { lifetimes, context: context_type, .. } = self.signatures;
        let Some(context) = self.context else {
            return quote!(#[inline] fn #name<#lifetimes>(#parameters) -> #result #body);
        };
        let statements = body.stream();
        let mut using_context =
            Group::new(Delimiter::Brace, quote!(let _ = &#context; #statements));
        using_context.set_span(body.span());
        quote! {
            #[inline]
            fn #name<#lifetimes>(#context: &mut #context_type, #parameters) -> #result #using_context
        }
    }
}

/// Whether errors in the grammar have left an action whole. Otherwise rustc would only repeat them.
fn is_checkable(action: &Action, program: &Program) -> bool {
    let types = &program.types;
    let mut names: HashSet<_> = program.context.iter().map(|it| it.name.unraw()).collect();
    let mut parameters = action.parameters.iter();
    is_known(action.result, types)
        && parameters
            .all(|(binding, ty)| is_known(*ty, types) && names.insert(binding.name.unraw()))
}

fn is_known(id: TypeId, types: &Types) -> bool {
    match &types[id] {
        Type::Unit | Type::Text | Type::Element | Type::Span => true,
        Type::Option(inner) | Type::List(inner) => is_known(*inner, types),
        Type::Tuple(parts) => parts.iter().all(|part| is_known(*part, types)),
        Type::Written { arguments, .. } => arguments.iter().all(|(_, ty)| is_known(*ty, types)),
        Type::Unknown => false,
    }
}
