//! The module `ast` of a grammar with `#[ast]`. Only a list of its views is generated here. The
//! runtime's macros make types of it, since an unused macro adds nothing to anyone's build.

use cfg_lower::{Accessor, Content, Count, Program, View, ViewVariant};
use cfg_theory::plain::Unit;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::module::{documented, generated};

pub(crate) fn emit(program: &Program, crate_path: &TokenStream, unit: Unit) -> TokenStream {
    // What the views read unless they are told. The user's own tokens cannot be named in here.
    let input = if unit == Unit::Byte {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    };
    let (mut items, mut visited) = (quote!(), quote!());
    for view in &program.views {
        let View { name, docs, kind, alternatives, accessors, variants, visited_as } = view;
        let (head, kind) =
            (documented(docs, quote!(), name), generated(&program.kinds[kind.index()].name));
        let mut body = quote!();
        for Accessor { name, docs, code, field } in accessors {
            let count = match field.count {
                Count::One => quote!(one),
                Count::Optional => quote!(optional),
                Count::Many => quote!(many),
            };
            let ty = match field.content {
                Content::View(kind) => {
                    let name = generated(&program.views[kind.index()].name);
                    quote!(self::#name<'t, 'a, I>)
                }
                Content::Node => quote!(__cyk::Node<'t, 'a, super::Kind, I>),
                Content::Leaf => quote!(__cyk::Leaf<'t, 'a, super::Kind, I>),
                Content::Child => quote!(__cyk::Child<'t, 'a, super::Kind, I>),
            };
            let name = generated(name);
            body.extend(quote!(#docs #count #name = #code -> #ty;));
        }
        for ViewVariant { name, docs, alternatives, view: inner } in variants {
            let inner = &program.views[*inner];
            let is_child = inner.alternatives.is_empty();
            let (name, inner, pattern) =
                (generated(name), generated(&inner.name), pattern(alternatives));
            body.extend(quote!(#docs #name(#inner, #is_child) = (#pattern);));
        }
        let form = if variants.is_empty() { quote!(view_struct) } else { quote!(view_enum) };
        let pattern = pattern(alternatives);
        items.extend(quote!(__cyk::#form! { #head<#input> = #kind(#pattern); #body }));
        if let Some(rule) = visited_as {
            let (enter, leave) = (format_ident!("enter_{rule}"), format_ident!("leave_{rule}"));
            let name = generated(name);
            visited.extend(quote!(#kind #name #enter #leave;));
        }
    }
    // A grammar with an error may have no kinds, and then the visitor matches on an empty enum.
    let allowed = program.views.is_empty().then(|| quote!(#[allow(unreachable_code)]));
    quote! {
        /// The typed tree: a view of the nodes of each rule.
        #allowed
        pub mod ast {
            use #crate_path::__private as __cyk;
            #items
            __cyk::visitor! { #input; #visited }
        }
    }
}

/// Matches the numbers of these alternatives, or any if there are none.
fn pattern(alternatives: &[usize]) -> TokenStream {
    let numbers = alternatives.iter().map(|&place| Literal::usize_unsuffixed(place));
    if alternatives.is_empty() { quote!(_) } else { quote!(#(#numbers)|*) }
}
