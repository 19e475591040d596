//! The `grammar!` macro of `cfg-cyk`. Depend on that crate, which re-exports and documents it.
//!
//! All the work is in `cfg-driver`, which the command line shares.

use std::path::PathBuf;

#[expect(missing_docs, reason = "its examples need `cfg-cyk`, so its docs are on the re-export")]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let directory = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    cfg_driver::emit::expand(input.into(), &directory).into()
}
