//! How an entry point reads its input: text through the runtime's table-driven lexer, and the user's
//! own tokens through a `match` on their patterns.

use cfg_lower::Program;
use cfg_syntax::rust::Pattern;
use cfg_theory::plain::Unit;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::signatures::Signatures;

/// An expression that makes the scanner for `__input`.
pub(crate) fn construct(signatures: &Signatures) -> TokenStream {
    let scanner = &signatures.scanner;
    match signatures.unit {
        Unit::Char => quote!(__cyk::#scanner::new(|| &__TABLES.lexer, __input.as_bytes())),
        Unit::Byte => quote!(__cyk::#scanner::new(|| &__TABLES.lexer, __input)),
        Unit::Token => quote!(__cyk::TokenScanner::new(&__TABLES.lexer, __input, __first_match)),
    }
}

/// An expression for the bytes of `__input`, which the user's own tokens do not have.
pub(crate) fn input_bytes(signatures: &Signatures) -> TokenStream {
    match signatures.unit {
        Unit::Char => quote!(::core::option::Option::Some(__input.as_bytes())),
        Unit::Byte => quote!(::core::option::Option::Some(__input)),
        Unit::Token => quote!(::core::option::Option::None),
    }
}

/// For the user's own tokens, the function that finds the first terminal, from a given one on,
/// whose pattern matches.
pub(crate) fn emit(program: &Program, signatures: &Signatures) -> Option<TokenStream> {
    let Signatures { unit: Unit::Token, lifetimes, element, .. } = signatures else { return None };
    let arms = program.patterns.iter().map(|(terminal, written)| {
        let (terminal, pattern, guard) = (terminal.0, &written.pattern, written.guard.iter());
        // They are there for the token's value, so they must not be reported as unused here.
        let mut variables = Vec::new();
        if let Ok(pattern) = Pattern::read(pattern.clone()) {
            pattern.variables(&mut variables);
        }
        quote! {
            #pattern if __from <= #terminal #(&& (#guard))* => {
                #(let _ = &#variables;)*
                ::core::option::Option::Some(#terminal)
            }
        }
    });
    // The text decides only for a token that no pattern matches, so it adds no overlap.
    let (matched, mut by_text) = (signatures.matched(), quote!());
    for (terminal, literal) in program.source_literals.iter().flatten() {
        let (terminal, text) = (terminal.0, &*String::from_utf8_lossy(&literal.bytes));
        let test = match literal.ignore_case {
            true => quote!(__token.is_caseless(#text)),
            false => quote!(__token.text() == #text),
        };
        by_text
            .extend(quote!(_ if __from == 0 && #test => ::core::option::Option::Some(#terminal),));
    }
    Some(quote! {
        #[inline]
        fn __first_match<#lifetimes>(__token: #element, __from: ::core::primitive::u32)
            -> ::core::option::Option<::core::primitive::u32>
        {
            match #matched {
                #(#arms)*
                #by_text
                _ => ::core::option::Option::None,
            }
        }
    })
}
