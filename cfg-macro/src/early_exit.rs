//! Makes `?` in an action work on any error type. The runtime's `action::failure` says how.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr};

use crate::signatures::contains_mark;

/// The standard macros whose arguments are known to be evaluated in place.
const TRANSPARENT_MACROS: &[&str] =
    &["vec", "format", "write", "writeln", "print", "println", "eprint", "eprintln", "dbg"];

/// Rewrites each `?` that would return from `block`. A block that does not parse is left as it is,
/// for rustc to explain and for editors to complete.
pub(crate) fn rewrite(block: TokenStream) -> TokenStream {
    if !contains_mark(&block, '?') {
        return block;
    }
    let Ok(mut parsed) = syn::parse2::<Block>(block.clone()) else { return block };
    Rewriter.visit_block_mut(&mut parsed);
    parsed.into_token_stream()
}

struct Rewriter;

impl VisitMut for Rewriter {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        // In these, `?` returns from something else.
        if matches!(expr, Expr::Closure(_) | Expr::Async(_) | Expr::TryBlock(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::Try(attempt) = expr {
            let span = attempt.question_token.span.resolved_at(Span::mixed_site());
            let operand = &attempt.expr;
            *expr = Expr::Verbatim(quote_spanned! {span=>
                (match __cyk::Fallible::into_result(#operand) {
                    ::core::result::Result::Ok(__value) => __value,
                    ::core::result::Result::Err(__error) => {
                        let __keep = (&&&&__cyk::Probe::of(&__error)).keeper();
                        return ::core::result::Result::Err(__keep(__error));
                    }
                })
            });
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
