//! The generated module: the `Kind` enum, and a unit struct for each entry point.

use crate::lower::{EntryPoint, Program};
use cfg_syntax::surface::Module;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Attribute, Ident};

/// The module, and those of its attributes that the code beside it needs.
pub(crate) fn emit(module: &Module, program: &Program) -> (TokenStream, TokenStream) {
    let Module { visibility, name, .. } = module;
    let attributes = Attribute::parse_outer.parse2(module.attributes.clone()).unwrap_or_default();
    let named = |names: &'static [&str]| {
        move |attribute: &&Attribute| names.iter().any(|name| attribute.path().is_ident(name))
    };
    // The lints that a user names are about actions, and those are not in the module.
    const LINTS: &[&str] = &["allow", "expect", "warn", "deny", "forbid"];
    let (lints, own): (Vec<_>, Vec<_>) = attributes.iter().partition(named(LINTS));
    let conditions = attributes.iter().filter(named(&["cfg"]));
    let scope_attributes = quote!(#(#conditions)* #(#lints)*);
    let is_documented = attributes.iter().any(|attribute| named(&["doc"])(&attribute));
    let docs = (!is_documented).then(|| quote!(#[doc = "A grammar, compiled by `cfg-cyk`."]));

    let derives = quote! {
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
    };
    let variants = program.kinds.iter().map(|kind| documented(&kind.docs, quote!(), &kind.name));
    let entries = entry_points(program).map(|(_, entry)| entry);
    let entries = entries.map(|entry| documented(&entry.docs, quote!(pub struct), &entry.name));
    let name = generated(name);
    let module = quote! {
        #docs
        #(#own)*
        #visibility mod #name {
            /// The rule that a node of a tree stands for.
            #derives
            pub enum Kind { #(#variants,)* }

            #(#derives #entries;)*
        }
    };
    (module, scope_attributes)
}

/// The entry points with their indices, but for one named `Kind`. That has been reported, and would
/// clash with the enum.
pub(crate) fn entry_points(program: &Program) -> impl Iterator<Item = (usize, &EntryPoint)> {
    program.entries.iter().enumerate().filter(|(_, entry)| entry.name.unraw() != "Kind")
}

fn documented(docs: &TokenStream, keywords: TokenStream, name: &Ident) -> TokenStream {
    let docs = match docs.is_empty() {
        true => {
            let text = format!("The rule `{}`.", name.unraw());
            quote!(#[doc = #text])
        }
        false => docs.clone(),
    };
    let name = generated(name);
    quote!(#docs #keywords #name)
}

/// The user's name, marked as the macro's own. Editors still find where it was written, and lints
/// about Rust's naming style leave it alone.
pub(crate) fn generated(name: &Ident) -> Ident {
    let span = name.span().resolved_at(Span::call_site());
    match name.unraw().to_string().as_str() {
        // It takes on this crate's edition, in which it may be a keyword.
        "gen" => Ident::new_raw("gen", span),
        _ => {
            let mut name = name.clone();
            name.set_span(span);
            name
        }
    }
}
