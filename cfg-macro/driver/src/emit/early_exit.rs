//! Makes `?` and `return` in an action work on any error type. The runtime's `action::error` says
//! how.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprReturn};

/// The standard macros whose arguments are known to be evaluated in place.
const TRANSPARENT_MACROS: &[&str] =
    &["vec", "format", "write", "writeln", "print", "println", "eprint", "eprintln", "dbg"];

/// Rewrites each `?` and `return` that would leave `code`. Code that does not parse is left as it
/// is, for rustc to explain and for editors to complete.
pub(crate) fn rewrite(code: TokenStream) -> TokenStream {
    let Ok(mut parsed) = syn::parse2::<Expr>(code.clone()) else { return code };
    Rewriter.visit_expr_mut(&mut parsed);
    parsed.into_token_stream()
}

struct Rewriter;

impl VisitMut for Rewriter {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        // In these, `?` and `return` leave something else.
        if matches!(expr, Expr::Closure(_) | Expr::Async(_) | Expr::TryBlock(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expr);
        match expr {
            Expr::Try(attempt) => {
                let span = attempt.question_token.span.resolved_at(Span::mixed_site());
                let operand = &attempt.expr;
                let result = quote_spanned!(span=> __cyk::Fallible::into_result(#operand));
                *expr = Expr::Verbatim(value_or_return(&result, span));
            }
            Expr::Return(exit) => exit.expr = Some(Box::new(Expr::Verbatim(returned(exit)))),
            _ => {}
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let name = call.path.segments.last().map(|segment| segment.ident.to_string());
        if !name.is_some_and(|name| TRANSPARENT_MACROS.contains(&name.as_str())) {
            return;
        }
        // In brackets, both `a, b` and the `a; n` of `vec!` are an expression.
        let arguments = &call.tokens;
        let Ok(mut array) = syn::parse2::<Expr>(quote!([#arguments])) else { return };
        self.visit_expr_mut(&mut array);
        if let Some(TokenTree::Group(brackets)) = array.into_token_stream().into_iter().next() {
            call.tokens = brackets.stream();
        }
    }
}

/// What `exit` returns, as the result of an action's function.
fn returned(exit: &ExprReturn) -> TokenStream {
    let span = exit.return_token.span.resolved_at(Span::mixed_site());
    let Some(operand) = exit.expr.as_deref() else {
        return quote_spanned!(span=> ::core::result::Result::Ok(()));
    };
    // These two would leave half of their type unknown.
    if argument_of(operand, "Ok").is_some() {
        return operand.to_token_stream();
    }
    match argument_of(operand, "Err") {
        Some(Expr::MethodCall(call)) if call.method == "into" => kept(&call.receiver, span),
        Some(error) => kept(error, span),
        None => {
            let result = quote_spanned!(span=> __cyk::Returned::into_result(#operand));
            let value = value_or_return(&result, span);
            quote_spanned!(span=> ::core::result::Result::Ok(#value))
        }
    }
}

/// The argument, if `expr` is a call of `variant`.
fn argument_of<'e>(expr: &'e Expr, variant: &str) -> Option<&'e Expr> {
    let Expr::Call(call) = expr else { return None };
    let Expr::Path(function) = &*call.func else { return None };
    let is_variant = function.path.segments.last()?.ident == variant && call.args.len() == 1;
    call.args.first().filter(|_| is_variant)
}

fn value_or_return(result: &TokenStream, span: Span) -> TokenStream {
    let error = kept(&quote_spanned!(span=> __error), span);
    quote_spanned! {span=>
        (match #result {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__error) => return #error,
        })
    }
}

/// An `Err` with the best that can be kept of `error`.
fn kept(error: &impl ToTokens, span: Span) -> TokenStream {
    quote_spanned! {span=>
        match #error {
            __error => {
                let __keep = (&&&&__cyk::Probe::of(&__error)).keeper();
                ::core::result::Result::Err(__keep(__error))
            }
        }
    }
}
