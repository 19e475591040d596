//! The `match` arm of one [`Instruction`]: it pops the values of a node's children, runs its action,
//! and pushes the result, as the reduction of an LR parser does on its value stack.

use cfg_lower::{Instruction, Program, Type, TypeId, Value};
use cfg_syntax::surface::Side;
use cfg_theory::plain::Unit;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::emit::actions::{action_name, may_fail, token_name};
use crate::emit::scanner::input_bytes;
use crate::emit::signatures::Signatures;

/// The field of `__Stacks` that holds values of `ty`.
pub(crate) fn field(ty: TypeId) -> Ident {
    format_ident!("stack{}", ty.index())
}

pub(crate) fn pop(ty: TypeId) -> TokenStream {
    let field = field(ty);
    quote!(__cyk::pop(&mut __stacks.#field))
}

/// The pattern for the events of these instructions.
pub(crate) fn codes(instructions: &[Instruction]) -> TokenStream {
    let codes = instructions
        .iter()
        .flat_map(|instruction| &instruction.codes)
        .map(|&code| Literal::u32_unsuffixed(code));
    quote!(#(#codes)|*)
}

pub(crate) struct InstructionWriter<'a> {
    instruction: &'a Instruction,
    program: &'a Program,
    signatures: &'a Signatures,
    /// Where a value of the wrong type is reported.
    span: Span,
}

impl<'a> InstructionWriter<'a> {
    pub(crate) fn new(
        instruction: &'a Instruction,
        program: &'a Program,
        signatures: &'a Signatures,
    ) -> Self {
        let span = instruction.location.span().resolved_at(Span::call_site());
        Self { instruction, program, signatures, span }
    }

    pub(crate) fn arm(&self) -> TokenStream {
        let instruction = self.instruction;
        // A list grows where it lies.
        let appends = matches!(instruction.push, Some((Value::Append(_), _)));
        let pops = instruction.pops.iter().enumerate().skip(usize::from(appends)).rev();
        let pops = pops.map(|(index, &ty)| {
            let (name, value) = (self.popped(index), pop(ty));
            quote!(let #name = #value;)
        });
        let effect = instruction.effect.iter().map(|effect| self.value(effect));
        let push = instruction.push.as_ref().map(|(value, ty)| self.push(value, *ty));
        let codes = codes(std::slice::from_ref(instruction));
        quote!(#codes => { #(#pops)* #(let _ = #effect;)* #push })
    }

    fn push(&self, value: &Value, ty: TypeId) -> TokenStream {
        let field = field(ty);
        let value = match (value, &self.program.types[ty]) {
            (Value::Append(element), _) => {
                let element = self.value(element);
                return quote!(__cyk::append(&mut __stacks.#field, #element););
            }
            (Value::Action(..), _) => self.value(value),
            // An alternative without an action, whose item may not have the rule's type.
            (_, Type::Written { .. }) => {
                let (ty, value) = (self.signatures.value(ty), self.value(value));
                quote_spanned!(self.span=> __cyk::PassOn::<#ty>::pass_on(#value))
            }
            _ => self.value(value),
        };
        quote!(__cyk::push(&mut __stacks.#field, #value);)
    }

    fn popped(&self, index: usize) -> Ident {
        format_ident!("__popped{index}", span = self.span)
    }

    fn value(&self, value: &Value) -> TokenStream {
        let span = self.span;
        // It goes last, since the call that gives an argument may borrow it too.
        let context = self.program.context.as_ref().map(|_| quote!(__context));
        let turbofish = &self.signatures.turbofish;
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
            Value::Span if self.signatures.is_spanned => {
                quote_spanned!(span=> __cyk::span_of(__input, __cyk::span(__event)))
            }
            Value::Span => quote_spanned!(span=> __cyk::span(__event)),
            Value::Comments(side) => {
                let (bytes, after) = (input_bytes(self.signatures), *side == Side::After);
                quote!(__cyk::comments(__TABLES, __input, #bytes, __events, __event, #after))
            }
            Value::Token(terminal) => {
                let name = token_name(*terminal);
                self.attempt(&quote!(#name #turbofish(__cyk::element(__input, __event), #context)))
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
            Value::Append(_) => unreachable!("only a whole instruction appends"),
            Value::Action(action, arguments) => {
                let name = action_name(*action);
                let arguments = arguments.iter().map(|argument| self.value(argument));
                let call = quote!(#name #turbofish(#(#arguments,)* #context));
                let may_fail = may_fail(&self.program.actions[action.index()].block);
                if may_fail { self.attempt(&call) } else { call }
            }
        }
    }

    /// `call?`, without the trait methods that `?` would have rustc generate for each type.
    fn attempt(&self, call: &TokenStream) -> TokenStream {
        quote_spanned! {self.span=>
            match #call {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__error) => {
                    return ::core::result::Result::Err(__error);
                }
            }
        }
    }
}
