//! The `grammar!` macro of `cfg-cyk`. Depend on that crate, which re-exports and documents it.
//!
//! All the work is in `cfg-driver`, which the command line shares.

mod manual;

use std::path::PathBuf;

use proc_macro::{Literal, TokenStream, TokenTree};

#[expect(missing_docs, reason = "its examples need `cfg-cyk`, so its docs are on the re-export")]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    cfg_driver::emit::expand(input.into(), &crate_directory()).into()
}

/// As `include_str!` in `src/lib.rs`, for a page of the manual. Only the docs of `cfg-cyk` call it.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(path: TokenStream) -> TokenStream {
    let path = crate_directory().join("src").join(path.to_string().trim_matches('"'));
    let page = std::fs::read_to_string(path).expect("the page can be read");
    TokenTree::from(Literal::string(&manual::with_rustdoc_links(&page))).into()
}

fn crate_directory() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}
