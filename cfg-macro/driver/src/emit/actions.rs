//! The user's own Rust: a function for each action, and for each token that has a value.
//!
//! A function of its own gives an action's errors and lints the user's spans, hides the parser's
//! variables from it, and gives `return` something to leave.

use cfg_lower::{Action, ActionId, Program, Type, TypeId, Types};
use cfg_theory::grammar::TerminalId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use crate::emit::signatures::{Signatures, name_elided_lifetimes};
use crate::emit::{Target, VERBATIM, early_exit};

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

pub(crate) fn emit(program: &Program, signatures: &Signatures, target: Target) -> TokenStream {
    let context = program.context.as_ref().map(|context| &context.name);
    let writer = Writer { signatures, types: &program.types, context, target };
    let actions = program.actions.iter().enumerate();
    let actions = actions
        .filter(|(_, action)| has_known_types(action, &program.types))
        .map(|(index, action)| writer.action(ActionId::new(index), action));

    let (element, matched) = (&signatures.element, signatures.matched());
    let tokens = program.patterns.iter().filter_map(|(terminal, written)| {
        let (ty, value) = written.value.as_ref()?;
        let (pattern, guard) = (&written.pattern, written.guard.iter());
        let value = early_exit::rewrite(value.clone(), target);
        let block = braced(quote! {
            match #matched {
                #pattern #(if #guard)* => #value,
                _ => return ::core::result::Result::Err(__cyk::changed_token()),
            }
        });
        let ty = name_elided_lifetimes(ty.clone());
        Some(writer.fallible(&token_name(*terminal), &quote!(__token: #element,), &ty, &block))
    });

    let macros = matches!(target, Target::File).then(early_exit::macros);
    quote! {
        use __cyk::{KeepDebug as _, KeepDisplay as _, KeepNothing as _, KeepSource as _};
        #macros
        #(#actions)*
        #(#tokens)*
    }
}

struct Writer<'a> {
    signatures: &'a Signatures,
    types: &'a Types,
    /// What actions call the context.
    context: Option<&'a Ident>,
    target: Target,
}

impl Writer<'_> {
    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let parameters = action.parameters.iter().map(|(binding, ty)| {
            let (name, ty) = (&binding.name, self.signatures.value(*ty));
            let mutable = binding.mutable.then(|| Ident::new("mut", binding.location.span()));
            quote!(#mutable #name: #ty,)
        });
        let (name, parameters) = (action_name(id), parameters.collect());
        let written = action.written_result.clone().map(name_elided_lifetimes);
        let ty = written.as_ref().unwrap_or(self.signatures.value(action.result));
        let may_fail = may_fail(&action.block);
        let mut block = action.block.clone();
        if may_fail
            && let Some(TokenTree::Group(rewritten)) =
                early_exit::rewrite(quote!(#block), self.target).into_iter().next()
        {
            block = rewritten;
        }
        if matches!(self.target, Target::File) {
            let marker = format_ident!("{VERBATIM}");
            block = braced(quote!(#marker #block));
        }
        if self.types[action.result] == Type::Unit {
            block = without_value(&block);
        }
        match may_fail {
            true => self.fallible(&name, &parameters, ty, &block),
            false => self.function(&name, &parameters, ty, &block),
        }
    }

    fn fallible(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        ty: &TokenStream,
        block: &Group,
    ) -> TokenStream {
        let value = reachable_after(block);
        let body = quote! {
            let __value: #ty = #value;
            ::core::result::Result::Ok(__value)
        };
        let result = quote!(::core::result::Result<#ty, __cyk::ActionError>);
        self.function(name, parameters, &result, &braced(body))
    }

    fn function(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        result: &TokenStream,
        body: &Group,
    ) -> TokenStream {
        let Signatures { generics, context: context_type, .. } = self.signatures;
        let Some(context) = self.context else {
            return quote!(#[inline] fn #name<#generics>(#parameters) -> #result #body);
        };
        let statements = body.stream();
        let mut using_context = braced(quote!(let _ = &#context; #statements));
        using_context.set_span(body.span());
        quote! {
            #[inline]
            fn #name<#generics>(#parameters #context: &mut #context_type) -> #result #using_context
        }
    }
}

fn braced(statements: TokenStream) -> Group {
    Group::new(Delimiter::Brace, statements)
}

/// `block` in an `if true`, so that rustc does not warn of unreachable code after it if it diverges.
/// An `#[allow]` would clash with the user's `#[forbid]`.
fn reachable_after(block: &Group) -> TokenStream {
    quote!(if true #block else { __cyk::dead_branch() })
}

/// `block`, and an error that names the cause if it gives a value.
fn without_value(block: &Group) -> Group {
    let value = reachable_after(block);
    braced(quote_spanned! {block.span().resolved_at(Span::mixed_site())=>
        __cyk::Untyped(#value).expect_no_value();
    })
}

/// Where an error has left a type unknown, checking the action could only add wrong errors.
fn has_known_types(action: &Action, types: &Types) -> bool {
    let parameters = action.parameters.iter().map(|(_, ty)| *ty);
    parameters.chain([action.result]).all(|ty| is_known(ty, types))
}

fn is_known(id: TypeId, types: &Types) -> bool {
    match &types[id] {
        Type::Unit | Type::Text | Type::Element | Type::Span | Type::Comments => true,
        Type::Option(inner) | Type::List(inner) => is_known(*inner, types),
        Type::Tuple(parts) => parts.iter().all(|part| is_known(*part, types)),
        Type::Written { arguments, .. } => arguments.iter().all(|(_, ty)| is_known(*ty, types)),
        Type::Unknown => false,
    }
}
