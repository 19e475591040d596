//! The user's own Rust: a function for each action, and for each token that has a value.

use cfg_compiler::grammar::TerminalId;
use cfg_compiler::lower::{Action, ActionId, Program, Type, TypeId, Types};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::question_mark;
use crate::signatures::Signatures;

pub(crate) fn action_name(id: ActionId) -> Ident {
    format_ident!("__action{}", id.index())
}

pub(crate) fn token_name(id: TerminalId) -> Ident {
    format_ident!("__token{}", id.index())
}

pub(crate) fn emit(program: &Program, signatures: &Signatures) -> TokenStream {
    let Signatures { lifetimes, element, context: context_type, .. } = signatures;
    let context = program.context.as_ref().map(|context| &context.name);
    let context_parameter = context.map(|name| quote!(#name: &mut #context_type,));
    let context_use = context.map(|name| quote!(let _ = &#name;));
    // `if true` keeps what follows reachable in rustc's eyes when the user's code diverges, as
    // `todo!()` does. An `allow` would clash with the user's `forbid`.
    let function = |name: Ident, parameters: TokenStream, ty: &TokenStream, block: TokenStream| {
        quote! {
            #[inline]
            fn #name<#lifetimes>(#context_parameter #parameters)
                -> ::core::result::Result<#ty, __cyk::Failure>
            {
                #context_use
                let __value: #ty = if true #block else { __cyk::dead_branch() };
                ::core::result::Result::Ok(__value)
            }
        }
    };

    let actions = program.actions.iter().enumerate();
    let actions = actions.filter(|(_, action)| has_known_types(action, &program.types));
    let actions = actions.map(|(index, action)| {
        let parameters = action.parameters.iter().map(|(binding, ty)| {
            let (name, ty) = (&binding.name, signatures.value(*ty));
            let mutable = binding.mutable.then(|| syn::Token![mut](binding.location.span()));
            quote!(#mutable #name: #ty,)
        });
        let block = &action.block;
        let block = question_mark::rewrite(quote!(#block));
        let name = action_name(ActionId::new(index));
        function(name, parameters.collect(), signatures.value(action.result), block)
    });

    let tokens = program.patterns.iter().filter_map(|(terminal, written)| {
        let (ty, value) = written.value.as_ref()?;
        let (pattern, guard) = (&written.pattern, written.guard.iter());
        let block = question_mark::rewrite(quote!({
            match __token {
                #pattern #(if #guard)* => #value,
                _ => return ::core::result::Result::Err(__cyk::changed_token()),
            }
        }));
        let ty = crate::signatures::name_elided_lifetimes(ty.clone());
        Some(function(token_name(*terminal), quote!(__token: #element), &ty, block))
    });

    quote! {
        use __cyk::{KeepDebug as _, KeepDisplay as _, KeepNothing as _, KeepSource as _};
        #(#actions)*
        #(#tokens)*
    }
}

/// Where a type is unknown after an error, checking the action could only add wrong errors.
fn has_known_types(action: &Action, types: &Types) -> bool {
    let parameters = action.parameters.iter().map(|(_, ty)| *ty);
    parameters.chain([action.result]).all(|ty| is_known(ty, types))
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
