//! The loop that turns the events of a tree into a value.
//!
//! Each step is a function with one caller. An optimized build inlines them all into one tight
//! loop; a debug build keeps them apart, so the loop's frame stays small for any grammar.

use std::collections::BTreeSet;

use cfg_compiler::load::Outcome;
use cfg_compiler::lower::{Step, TypeId, Value};
use cfg_compiler::plain::Unit;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::actions::{action_name, token_name};
use crate::signatures::Signatures;

/// The body of an entry point's `replay`, which gives a value of type `ty`.
pub(crate) fn call(outcome: &Outcome, ty: Option<TypeId>) -> TokenStream {
    if outcome.compiled.is_none() {
        return quote!(::core::unreachable!("the grammar has errors"));
    }
    if outcome.program.steps.is_empty() {
        return quote!(::core::result::Result::Ok(()));
    }
    let value = ty.map_or_else(|| quote!(()), pop);
    quote! {
        let __stacks = &mut const { __Stacks::new() };
        __replay(__stacks, __events, __input, __context)?;
        ::core::result::Result::Ok(#value)
    }
}

pub(crate) fn emit(outcome: &Outcome, signatures: &Signatures) -> Option<TokenStream> {
    let steps = &outcome.program.steps;
    if outcome.compiled.is_none() || steps.is_empty() {
        return None;
    }
    let Signatures { lifetimes, borrow, input, context, .. } = signatures;
    let has_context = outcome.program.context.is_some();
    let (context_parameter, context_argument) = match has_context {
        true => (quote!(__context: &mut #context), quote!(__context,)),
        false => (quote!(), quote!()),
    };

    let stacked: BTreeSet<TypeId> =
        steps.iter().flat_map(|step| &step.push).map(|push| push.1).collect();
    let fields: Vec<Ident> = stacked.iter().map(|&ty| field(ty)).collect();
    let types = stacked.iter().map(|&ty| signatures.value(ty));

    let names: Vec<Ident> = (0..steps.len()).map(|index| format_ident!("__step{index}")).collect();
    let bodies = steps.iter().map(|step| {
        let span = step.location.span().resolved_at(Span::call_site());
        StepWriter { signatures, context: &context_argument, span }.body(step)
    });
    let patterns = steps.iter().map(|step| {
        let codes = step.codes.iter().map(|&code| Literal::u32_unsuffixed(code));
        quote!(#(#codes)|*)
    });
    Some(quote! {
        struct __Stacks<#lifetimes> {
            #(#fields: __cyk::Vec<#types>,)*
            input: ::core::marker::PhantomData<&#borrow #input>,
        }

        impl<#lifetimes> __Stacks<#lifetimes> {
            const fn new() -> Self {
                Self { #(#fields: __cyk::Vec::new(),)* input: ::core::marker::PhantomData }
            }
        }

        #(
            #[inline]
            fn #names<#lifetimes>(
                __stacks: &mut __Stacks<#lifetimes>,
                __event: &__cyk::Event,
                __input: &#borrow #input,
                #context_parameter
            ) -> ::core::result::Result<(), __cyk::Failure> {
                #bodies
                ::core::result::Result::Ok(())
            }
        )*

        fn __replay<#lifetimes>(
            __stacks: &mut __Stacks<#lifetimes>,
            __events: &[__cyk::Event],
            __input: &#borrow #input,
            __context: &mut #context,
        ) -> ::core::result::Result<(), __cyk::Error> {
            for __event in __events {
                let __outcome = match __event.code {
                    #(#patterns => #names(__stacks, __event, __input, #context_argument),)*
                    _ => continue,
                };
                if let ::core::result::Result::Err(__failure) = __outcome {
                    return ::core::result::Result::Err(__failure.at(__TABLES, __input, __event));
                }
            }
            ::core::result::Result::Ok(())
        }
    })
}

fn field(ty: TypeId) -> Ident {
    format_ident!("stack{}", ty.index())
}

fn pop(ty: TypeId) -> TokenStream {
    let field = field(ty);
    quote!(__cyk::pop(&mut __stacks.#field))
}

struct StepWriter<'a> {
    signatures: &'a Signatures,
    /// The first argument of each action, with its comma, if there is a context.
    context: &'a TokenStream,
    /// Where a value of the wrong type is reported.
    span: Span,
}

impl StepWriter<'_> {
    fn body(&self, step: &Step) -> TokenStream {
        let appends = matches!(step.push, Some((Value::Append(_), _)));
        let pops = step.pops.iter().enumerate().skip(usize::from(appends)).rev();
        let pops = pops.map(|(index, &ty)| {
            let (name, value) = (self.popped(index), pop(ty));
            quote!(let #name = #value;)
        });
        let effect = step.effect.iter().map(|effect| self.value(effect));
        let push = step.push.as_ref().map(|(value, ty)| {
            let field = field(*ty);
            if let Value::Append(element) = value {
                let element = self.value(element);
                return quote!(__cyk::append(&mut __stacks.#field, #element););
            }
            let (ty, value) = (self.signatures.value(*ty), self.value(value));
            quote! {
                let __value: #ty = #value;
                __stacks.#field.push(__value);
            }
        });
        quote!(#(#pops)* #(let _ = #effect;)* #push)
    }

    fn popped(&self, index: usize) -> Ident {
        format_ident!("__popped{index}", span = self.span)
    }

    fn value(&self, value: &Value) -> TokenStream {
        let Self { context, span, .. } = *self;
        match value {
            Value::Popped(index) => {
                let name = self.popped(*index);
                quote!(#name)
            }
            Value::Unit => quote_spanned!(span=> ()),
            Value::Text => quote_spanned!(span=> __cyk::text(__input, __event)),
            Value::Element => match self.signatures.unit {
                Unit::Char => quote_spanned!(span=> __cyk::character(__input, __event)),
                Unit::Byte => quote_spanned!(span=> *__cyk::element(__input, __event)),
                Unit::Token => quote_spanned!(span=> __cyk::element(__input, __event)),
            },
            Value::Span => quote_spanned!(span=> __cyk::span(__event)),
            Value::Token(terminal) => {
                let name = token_name(*terminal);
                self.attempt(&quote!(#name(#context __cyk::element(__input, __event))))
            }
            Value::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.value(part));
                quote_spanned!(span=> (#(#parts),*))
            }
            Value::Option(None) => quote_spanned!(span=> ::core::option::Option::None),
            Value::Option(Some(inner)) => {
                let inner = self.value(inner);
                quote_spanned!(span=> ::core::option::Option::Some(#inner))
            }
            Value::List(None) => quote_spanned!(span=> __cyk::Vec::new()),
            Value::List(Some(element)) => {
                let element = self.value(element);
                quote_spanned!(span=> __cyk::list_of(#element))
            }
            Value::Append(_) => unreachable!("only a whole step appends"),
            Value::Action(action, arguments) => {
                let name = action_name(*action);
                let arguments = arguments.iter().map(|argument| self.value(argument));
                self.attempt(&quote!(#name(#context #(#arguments),*)))
            }
        }
    }

    /// `call?`, without the trait methods that `?` would have rustc generate for each type.
    fn attempt(&self, call: &TokenStream) -> TokenStream {
        quote_spanned! {self.span=>
            match #call {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__failure) => {
                    return ::core::result::Result::Err(__failure);
                }
            }
        }
    }
}
