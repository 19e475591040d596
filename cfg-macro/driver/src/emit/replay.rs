//! The loop that turns the events of a tree into a value.
//!
//! Each instruction is one arm of a `match`, and the arms are split among functions with one caller.
//! An optimized build inlines those into one tight loop. A debug build, which gives every arm stack
//! slots of its own, keeps them apart, so its frames stay small for any grammar.

use cfg_lower::TypeId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::instruction::{InstructionWriter, codes, field, pop};
use crate::emit::scanner::input_bytes;
use crate::emit::signatures::Signatures;
use crate::load::Outcome;

const INSTRUCTIONS_PER_FUNCTION: usize = 24;

/// The body of an entry point's `replay`, which gives a value of type `ty`.
pub(crate) fn call(outcome: &Outcome, signatures: &Signatures, ty: Option<TypeId>) -> TokenStream {
    if outcome.compiled.is_none() {
        return quote!(::core::unreachable!("the grammar has errors"));
    }
    if outcome.program.instructions.is_empty() {
        return quote!(::core::result::Result::Ok(()));
    }
    let value = ty.map_or_else(|| quote!(()), pop);
    let turbofish = &signatures.turbofish;
    quote! {
        let __stacks = &mut const { __Stacks #turbofish::new() };
        __replay(__stacks, __events, __input, __context)?;
        ::core::result::Result::Ok(#value)
    }
}

pub(crate) fn emit(outcome: &Outcome, signatures: &Signatures) -> Option<TokenStream> {
    let program = &outcome.program;
    let instructions = &program.instructions;
    if outcome.compiled.is_none() || instructions.is_empty() {
        return None;
    }
    let Signatures { generics, arguments, marker, borrow, input, context, .. } = signatures;
    let mut has_stack = vec![false; program.types.ids().len()];
    instructions
        .iter()
        .flat_map(|instruction| &instruction.push)
        .for_each(|(_, ty)| has_stack[ty.index()] = true);
    let stacked: Vec<TypeId> = program.types.ids().filter(|ty| has_stack[ty.index()]).collect();
    let fields: Vec<Ident> = stacked.iter().map(|&ty| field(ty)).collect();
    let types = stacked.iter().map(|&ty| signatures.value(ty));

    let batches = instructions.chunks(INSTRUCTIONS_PER_FUNCTION);
    let names: Vec<Ident> = (0..batches.len()).map(|index| format_ident!("__run{index}")).collect();
    let arms = batches.clone().map(|batch| {
        let arms = batch
            .iter()
            .map(|instruction| InstructionWriter::new(instruction, program, signatures).arm());
        arms.collect::<TokenStream>()
    });
    // The last function takes every other code, and ignores those of events without an instruction.
    let patterns = batches.take(names.len() - 1).map(codes).chain([quote!(_)]);
    let bytes = input_bytes(signatures);
    let locate = signatures.locate();
    Some(quote! {
        struct __Stacks<#generics> {
            #(#fields: __cyk::Vec<#types>,)*
            marker: ::core::marker::PhantomData<(#marker)>,
        }

        impl<#generics> __Stacks<#arguments> {
            const fn new() -> Self {
                Self { #(#fields: __cyk::Vec::new(),)* marker: ::core::marker::PhantomData }
            }
        }

        #(
            #[inline]
            fn #names<#generics>(
                __stacks: &mut __Stacks<#arguments>,
                __code: ::core::primitive::u32,
                __events: &[__cyk::Event],
                __event: &__cyk::Event,
                __input: &#borrow #input,
                __context: &mut #context,
            ) -> ::core::result::Result<(), __cyk::ActionError> {
                match __code { #arms _ => {} }
                ::core::result::Result::Ok(())
            }
        )*

        fn __replay<#generics>(
            __stacks: &mut __Stacks<#arguments>,
            __events: &[__cyk::Event],
            __input: &#borrow #input,
            __context: &mut #context,
        ) -> ::core::result::Result<(), __cyk::Error> {
            for __event in __events {
                let __code = __event.code;
                let __outcome = match __code {
                    #(#patterns => #names(__stacks, __code, __events, __event, __input, __context),)*
                };
                if let ::core::result::Result::Err(__error) = __outcome {
                    let __error = __error.at(__TABLES, __input, #bytes, #locate, __event);
                    return ::core::result::Result::Err(__error);
                }
            }
            ::core::result::Result::Ok(())
        }
    })
}
