//! The same answers, from `syn`'s syntax trees.

use proc_macro2::{Ident, Span, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Lifetime, parse_quote};

/// `expression`, with `TRY(x)` for `x?` and `return RETURN(x)` for `return x` where they leave it.
pub fn marked(mut expression: Expr) -> Expr {
    struct Marker;

    impl VisitMut for Marker {
        fn visit_expr_mut(&mut self, expression: &mut Expr) {
            if matches!(expression, Expr::Closure(_) | Expr::Async(_)) {
                return;
            }
            visit_mut::visit_expr_mut(self, expression);
            match expression {
                Expr::Try(syn::ExprTry { attrs, expr, .. }) => {
                    *expression = parse_quote!(#(#attrs)* TRY(#expr));
                }
                Expr::Return(syn::ExprReturn { expr, .. }) => {
                    *expr = Some(parse_quote!(RETURN(#expr)));
                }
                _ => {}
            }
        }

        fn visit_item_mut(&mut self, _: &mut syn::Item) {}

        fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
            let (name, arguments) = (&call.path.segments.last().unwrap().ident, &call.tokens);
            let transparent = "vec format write writeln print println eprint eprintln dbg";
            if transparent.split(' ').any(|it| name == it)
                && let Ok(array) = syn::parse2(quote!([#arguments]))
                && let Some(TokenTree::Group(array)) =
                    marked(array).to_token_stream().into_iter().next()
            {
                call.tokens = array.stream();
            }
        }
    }

    Marker.visit_expr_mut(&mut expression);
    expression
}

/// `ty`, with `'input` for each lifetime that is elided outside a signature or a constant.
pub fn with_lifetimes(mut ty: syn::Type) -> syn::Type {
    struct Namer;

    impl VisitMut for Namer {
        fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
            reference.lifetime.get_or_insert_with(|| Lifetime::new("'_", Span::call_site()));
            visit_mut::visit_type_reference_mut(self, reference);
        }

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if lifetime.ident == "_" {
                *lifetime = Lifetime::new("'input", Span::call_site());
            }
        }

        fn visit_expr_mut(&mut self, _: &mut Expr) {}

        fn visit_type_bare_fn_mut(&mut self, _: &mut syn::TypeBareFn) {}

        fn visit_parenthesized_generic_arguments_mut(
            &mut self,
            _: &mut syn::ParenthesizedGenericArguments,
        ) {
        }
    }

    Namer.visit_type_mut(&mut ty);
    ty
}

pub fn variables(mut pattern: syn::Pat) -> Vec<Ident> {
    struct Collector(Vec<Ident>);

    impl VisitMut for Collector {
        fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
            if !pattern.ident.to_string().starts_with(char::is_uppercase) {
                self.0.push(pattern.ident.clone());
            }
            visit_mut::visit_pat_ident_mut(self, pattern);
        }
    }

    let mut collector = Collector(Vec::new());
    collector.visit_pat_mut(&mut pattern);
    collector.0
}
