//! What an expansion needs to stand in a source file, as `cfg-cyk expand` writes it.
//!
//! There it lacks two things that a macro's output has. Lints do not know that it is generated, so
//! it allows those that it would trip. And Cargo does not pin it to one runtime, so it checks.

use cfg_runtime::__private::{FINGERPRINT, VERSION};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Target, items};
use crate::load::Outcome;

/// The word before each block that the user wrote, which a printer should copy from the source.
/// Printing the block's statements in place of both gives valid Rust.
pub const VERBATIM: &str = "__verbatim";

/// The two items that replace the call of `grammar!` that gave `outcome`, which has no errors.
pub fn for_file(outcome: &Outcome) -> [TokenStream; 2] {
    let check = quote!(__cyk::expect_runtime!(#VERSION, #FINGERPRINT););
    items(outcome, &check, Target::File).into()
}

/// rustfmt obeys `skip` under any condition, and rustc could not resolve it without a prelude.
fn unformatted() -> TokenStream {
    quote!(#[cfg_attr(any(), rustfmt::skip)])
}

pub(super) fn module_attributes() -> TokenStream {
    let unformatted = unformatted();
    quote! {
        #unformatted
        #[allow(dead_code, nonstandard_style, unreachable_pub, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

pub(super) fn scope_attributes() -> TokenStream {
    let unformatted = unformatted();
    quote! {
        #unformatted
        #[allow(dead_code, unused_imports, unused_macros, unused_braces, unused_parens)]
        #[allow(unreachable_patterns, unreachable_pub, private_interfaces, non_local_definitions)]
        #[allow(unfulfilled_lint_expectations)]
        #[allow(unused_qualifications, unused_lifetimes, single_use_lifetimes, let_underscore_drop)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}
