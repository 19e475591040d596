//! The Rust that a call of `grammar!` becomes.
//!
//! A call expands to a module that holds only names, and an anonymous constant beside it that holds
//! everything else. Unlike a module, the constant sees the scope of the call, even in a function.
//! Actions see the constant's items in turn, so all of those begin with `__`.

mod actions;
mod diagnostics;
mod early_exit;
mod entries;
mod module;
mod replay;
mod scanner;
mod signatures;
mod step;
#[cfg(test)]
mod tests;

use std::path::Path;

use crate::load::{self, Outcome};
use cfg_runtime::engine::tables::Tables;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::signatures::Signatures;

/// Expands a macro call whose includes are relative to `directory`.
///
/// After an error this still gives every name, signature and action that could be read, so that
/// the user's own code gets no follow-on errors and editors can complete it.
pub fn expand(input: TokenStream, directory: &Path) -> TokenStream {
    let outcome = load::macro_call(input, directory);
    let Outcome { program, .. } = &outcome;
    let signatures = Signatures::new(&outcome);
    let diagnostics = diagnostics::emit(&outcome);
    let actions = actions::emit(program, &signatures);
    let crate_path = program.module.as_ref().and_then(|module| module.crate_path.clone());
    let crate_path = crate_path.unwrap_or_else(|| quote!(::cfg_cyk));
    let common = quote! {
        use #crate_path::__private as __cyk;
        #diagnostics
        #actions
    };
    let Some(module) = &program.module else { return quote!(const _: () = { #common };) };

    let (names, scope_attributes) = module::emit(module, program);
    let includes = track_includes(&outcome);
    let tables = embed_tables(&outcome);
    let scanner = scanner::emit(program, &signatures);
    let replay = replay::emit(&outcome, &signatures);
    let entries = entries::emit(module, &outcome, &signatures);
    quote! {
        #names
        #scope_attributes
        const _: () = { #common #includes #tables #scanner #replay #entries };
    }
}

/// Tells rustc of the included files, so that editing one rebuilds the crate.
fn track_includes(outcome: &Outcome) -> TokenStream {
    let paths = outcome.files.iter().filter_map(|file| std::path::absolute(&file.path).ok());
    let paths = paths.filter_map(|path| path.into_os_string().into_string().ok());
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
}

/// The bytes are a `static`, so the binary holds them once. Their layout is a `const`, so the
/// optimizer knows every width and size.
fn embed_tables(outcome: &Outcome) -> TokenStream {
    let bytes = match &outcome.compiled {
        Some(compiled) => compiled.tables().encode(),
        None => Tables::default().encode(),
    };
    let (len, bytes) = (bytes.len(), Literal::byte_string(&bytes));
    quote! {
        static __BYTES: [::core::primitive::u8; #len] = *#bytes;
        const __TABLES: &__cyk::Tables = &__cyk::Tables::decode(&__BYTES);
    }
}
