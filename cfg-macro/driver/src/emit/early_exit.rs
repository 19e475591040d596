//! Makes `?` and `return` in an action work on any error type.
//!
//! Each becomes a `match` that converts the error by autoref specialization, which only works where
//! the error's type is concrete: at the very place. The runtime's `action::error` has the other half.

use cfg_syntax::rust::{self, Exit};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::emit::Target;

/// Rewrites each `?` and `return` that would leave `code`. Code that does not parse is left as it
/// is, for rustc to explain and for editors to complete.
pub(crate) fn rewrite(code: TokenStream, target: Target) -> TokenStream {
    let rewrite = |exit: Exit<'_>, span: Span| {
        let span = match target {
            Target::Macro => span.resolved_at(Span::mixed_site()),
            // A printer tells generated tokens from the user's by this span.
            Target::File => Span::call_site(),
        };
        let (conversion, operand) = match exit {
            Exit::Try(operand) => (Conversion::Try, operand.to_vec()),
            Exit::Return([]) => return quote_spanned!(span=> ::core::result::Result::Ok(())),
            // `Ok(..)` and `Err(..)` would leave half of their type unknown to a conversion.
            Exit::Return(operand) => match rust::as_call(operand) {
                Some((name, _)) if name == "Ok" => return stream(operand),
                Some((name, error)) if name == "Err" => (
                    Conversion::Error,
                    rust::as_method_call(&error, "into").unwrap_or(&error).to_vec(),
                ),
                _ => (Conversion::Result, operand.to_vec()),
            },
        };
        match target {
            Target::Macro => conversion.of(&stream(&operand), span),
            Target::File => {
                let name = conversion.macro_name();
                quote!(#name!(#(#operand)*))
            }
        }
    };
    rust::rewrite_exits(code.clone(), &rewrite).unwrap_or(code)
}

/// The conversions as macros, which keep the actions in a file short.
pub(crate) fn macros() -> TokenStream {
    let definition = |conversion: Conversion| {
        let (name, body) =
            (conversion.macro_name(), conversion.of(&quote!($operand), Span::call_site()));
        quote!(macro_rules! #name { ($operand:expr) => { #body }; })
    };
    [Conversion::Try, Conversion::Error, Conversion::Result].map(definition).into_iter().collect()
}

/// What is done to the operand of an exit.
#[derive(Clone, Copy)]
enum Conversion {
    /// `operand?`
    Try,
    /// `return Err(operand)`
    Error,
    /// `return operand`
    Result,
}

impl Conversion {
    fn macro_name(self) -> TokenStream {
        match self {
            Self::Try => quote!(__try),
            Self::Error => quote!(__err),
            Self::Result => quote!(__result),
        }
    }

    fn of(self, operand: &TokenStream, span: Span) -> TokenStream {
        let value_or_return = |result: TokenStream| {
            let error = Self::Error.of(&quote_spanned!(span=> __error), span);
            quote_spanned! {span=>
                (match #result {
                    ::core::result::Result::Ok(__value) => __value,
                    ::core::result::Result::Err(__error) => return #error,
                })
            }
        };
        match self {
            Self::Try => {
                value_or_return(quote_spanned!(span=> __cyk::Fallible::into_result(#operand)))
            }
            Self::Result => {
                let value =
                    value_or_return(quote_spanned!(span=> __cyk::Returned::into_result(#operand)));
                quote_spanned!(span=> ::core::result::Result::Ok(#value))
            }
            // The parentheses let the operand be a struct literal.
            Self::Error => quote_spanned! {span=>
                match (#operand) {
                    __error => {
                        let __keep = (&&&&__cyk::Probe::of(&__error)).keeper();
                        ::core::result::Result::Err(__keep(__error))
                    }
                }
            },
        }
    }
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}
