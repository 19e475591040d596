//! The generated module: the `Kind` enum, and a unit struct for each entry point.
//!
//! It holds only names. Their code stands beside it, where the user's types are in scope.

use cfg_lower::{EntryPoint, Program};
use cfg_syntax::surface::Module;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use crate::emit::{Target, file};

/// The module, and those of its attributes that the code beside it needs.
pub(crate) fn emit(
    module: &Module,
    program: &Program,
    ast: &TokenStream,
    target: Target,
) -> (TokenStream, TokenStream) {
    let Module { visibility, name, .. } = module;
    let (mut own, mut scope_attributes, mut is_documented) = (quote!(), quote!(), false);
    for token in module.attributes.clone() {
        let TokenTree::Group(brackets) = token else { continue };
        // As text, since a `macro_rules!` may have wrapped the name in invisible brackets.
        let text = brackets.stream().to_string();
        let mut words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        match words.find(|word| !word.is_empty()).unwrap_or_default() {
            // The lints that a user names are about actions, and those are not in the module.
            "allow" | "expect" | "warn" | "deny" | "forbid" => {
                scope_attributes.extend(quote_spanned!(brackets.span()=> # #brackets));
                continue;
            }
            "cfg" => scope_attributes.extend(quote!(# #brackets)),
            name => is_documented |= name == "doc",
        }
        own.extend(quote_spanned!(brackets.span()=> # #brackets));
    }
    if matches!(target, Target::File) {
        own.extend(file::module_attributes());
        scope_attributes.extend(file::scope_attributes());
    }
    let docs = (!is_documented).then(|| quote!(#[doc = " A grammar, compiled by `cfg-cyk`."]));

    let derives = quote! {
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
    };
    let variants = program.kinds.iter().map(|kind| documented(&kind.docs, quote!(), &kind.name));
    let entries = entry_points(program).map(|(_, entry)| entry);
    let entries =
        entries.map(|entry| documented(&entry.docs, quote!(#derives pub struct), &entry.name));
    let name = generated(name);
    let module = quote! {
        #docs
        #own
        #visibility mod #name {
            /// The rule that a node of a tree stands for.
            #derives
            pub enum Kind { #(#variants,)* }

            #(#entries;)*

            #ast
        }
    };
    (module, scope_attributes)
}

/// The entry points with their indices, but for one named `Kind`. That has been reported, and would
/// clash with the enum.
pub(crate) fn entry_points(program: &Program) -> impl Iterator<Item = (usize, &EntryPoint)> {
    program.entries.iter().enumerate().filter(|(_, entry)| entry.name.unraw() != "Kind")
}

pub(crate) fn documented(docs: &TokenStream, keywords: TokenStream, name: &Ident) -> TokenStream {
    let docs = match docs.is_empty() {
        true => {
            let text = format!(" The rule `{}`.", name.unraw());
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
