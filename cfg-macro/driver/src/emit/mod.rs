//! The Rust that a call of `grammar!` becomes.
//!
//! A call expands to a module that holds only names, and an anonymous constant beside it that holds
//! everything else. Unlike a module, the constant sees the scope of the call, even in a function.
//! Actions see the constant's items in turn, so all of those begin with `__`.
//!
//! The parser itself is the runtime's, driven by [`Tables`]. What is generated is the glue: `module`
//! has the public names, `entries` their functions, `ast` the typed tree, `actions` the user's
//! code, and `replay` the loop that runs it. The same code is the output of `cfg-cyk expand`;
//! `file` has what differs there.

mod actions;
mod ast;
mod diagnostics;
mod early_exit;
mod entries;
mod file;
mod instruction;
mod module;
mod replay;
mod scanner;
mod signatures;
#[cfg(test)]
mod tests;

use std::path::Path;

use cfg_engine::tables::Tables;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::signatures::Signatures;
use crate::load::{self, Outcome};

pub use file::{VERBATIM, for_file};

/// Where the generated code goes.
#[derive(Clone, Copy)]
enum Target {
    /// To rustc, as the output of the macro.
    Macro,
    /// Into a source file.
    File,
}

/// Expands a macro call whose includes are relative to `directory`.
///
/// After an error this still gives every name, signature and action that could be read, so that
/// the user's own code gets no follow-on errors and editors can complete it.
pub fn expand(input: TokenStream, directory: &Path) -> TokenStream {
    let outcome = load::macro_call(input, directory);
    let mut preamble = diagnostics::emit(&outcome);
    preamble.extend(track_includes(&outcome));
    let (module, scope) = items(&outcome, &preamble, Target::Macro);
    quote!(#module #scope)
}

/// The module, and the constant beside it, which begins with `preamble`.
fn items(outcome: &Outcome, preamble: &TokenStream, target: Target) -> (TokenStream, TokenStream) {
    let program = &outcome.program;
    let signatures = Signatures::new(outcome);
    let actions = actions::emit(program, &signatures, target);
    let crate_path = program.module.as_ref().and_then(|module| module.crate_path.clone());
    let crate_path = crate_path.unwrap_or_else(|| match target {
        Target::Macro => quote!(::cfg_cyk),
        Target::File => quote!(::cfg_runtime),
    });
    let common = quote! {
        use #crate_path::__private as __cyk;
        #preamble
        #actions
    };
    let Some(module) = &program.module else {
        return (quote!(), quote!(const _: () = { #common };));
    };

    let ast = module.has_ast.then(|| ast::emit(program, &crate_path, signatures.unit));
    let (names, scope_attributes) = module::emit(module, program, &ast.unwrap_or_default(), target);
    let tables = embed_tables(outcome);
    let scanner = scanner::emit(program, &signatures);
    let replay = replay::emit(outcome, &signatures);
    let entries = entries::emit(module, outcome, &signatures);
    let scope = quote! {
        #scope_attributes
        const _: () = { #common #scanner #replay #entries #tables };
    };
    (names, scope)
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
        Some(compiled) => compiled.encoded().to_vec(),
        None => Tables::default().encode(),
    };
    let (len, bytes) = (bytes.len(), Literal::byte_string(&bytes));
    quote! {
        static __BYTES: [::core::primitive::u8; #len] = *#bytes;
        const __TABLES: &__cyk::Tables = &__cyk::Tables::decode(&__BYTES);
    }
}
