//! The expansion itself, without rustc.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

fn expand(input: TokenStream) -> TokenStream {
    crate::emit::expand(input, Path::new("."))
}

fn samples() -> [TokenStream; 2] {
    let text = quote! {
        #[allow(unreachable, dead_code)]
        pub mod text;
        context depth: Vec<&'input str>;
        skip " +";
        token NAME = "[a-z]+";
        reserved "let";

        #[label("a sum")]
        pub Sum -> Box<i64> = n:NAME span:@ { first_action(n)? }
            | "(" all:List<Sum, ","> ")" { second_action(all) }
            > #[left] l:Sum "+" r:Sum { l + r };
        List<T, S> -> Vec<T> = T ** S;
        pub Rest = #[weight(0.5)] $("let"i ['0'..='9']*<1, 3>)? (NAME | Sum)+;
    };
    let tokens = quote! {
        mod tokens;
        input [Tok<'input>];
        token "+" = Tok::Plus;
        pub Sum -> Vec<i64> = NUM ++ "+";
        token NUM -> i64 = Tok::Num(n) if (*n > 0) => (*n);
    };
    [text, tokens]
}

#[test]
fn the_expansion_is_the_same_every_time_and_has_no_unsafe_or_std() {
    for sample in samples() {
        let first = expand(sample.clone()).to_string();
        for word in ["compile_error", "unsafe", "std ::"] {
            assert!(!first.contains(word), "{word} in {first}");
        }
        for _ in 0..4 {
            assert!(expand(sample.clone()).to_string() == first);
        }
    }
}

#[test]
fn half_typed_input_expands_to_valid_syntax() {
    for sample in samples() {
        let tokens: Vec<TokenTree> = sample.into_iter().collect();
        for at in 0..tokens.len() {
            for rest in [&[], &tokens[at + 1..]] {
                let input: TokenStream = tokens[..at].iter().chain(rest).cloned().collect();
                let parsed = syn::parse2::<syn::File>(expand(input.clone()));
                assert!(parsed.is_ok(), "{input}");
            }
        }
    }
}

#[test]
fn actions_expand_beside_errors_and_when_they_do_not_parse() {
    let expansion = expand(quote! {
        mod g;
        pub A -> u8 = text:"a" { text.parse()?. } | Undefined { in_a_broken_alternative() };
        pub B ->
    });
    let expansion = expansion.to_string().replace(' ', "");
    for part in ["compile_error", "{text.parse()?.}", "in_a_broken_alternative", "structB"] {
        assert!(expansion.contains(part), "no {part} in {expansion}");
    }
}

#[test]
fn a_forgotten_semicolon_after_a_tokens_value_loses_no_rule() {
    let expansion = expand(quote! {
        mod g;
        input [u8];
        token BYTE -> u8 = byte => *byte
        pub S = BYTE;
    });
    assert!(expansion.to_string().contains("struct S"));
}
