//! The expansion itself, without rustc.

use std::fs;
use std::path::Path;

use cfg_runtime::__private::FINGERPRINT;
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

/// An expanded file names the runtime that it was made for by a hash of all that they share: the
/// definition of the tables, and what some grammars expand to.
#[test]
fn the_runtimes_fingerprint_is_current() {
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../cfg-runtime/src");
    let (mut paths, mut shared) = (vec![runtime.join("../engine/src/tables")], Vec::new());
    while let Some(path) = paths.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => paths.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let source = fs::read_to_string(path).unwrap();
                let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
                shared.push(code.collect());
            }
        }
    }
    shared.extend(samples().map(|sample| expand(sample).to_string()));
    shared.iter_mut().for_each(|text: &mut String| text.retain(|it| !it.is_whitespace()));
    shared.sort();
    // FNV-1a, which unlike the standard hasher is the same in every release of Rust.
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let current = format!("{:016x}", shared.concat().bytes().fold(0xcbf2_9ce4_8422_2325, mix));

    if std::env::var_os("CFG_CYK_BLESS").is_none() {
        return assert_eq!(FINGERPRINT, current, "run this test again with CFG_CYK_BLESS=1");
    }
    let path = runtime.join("__private.rs");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace(FINGERPRINT, &current)).unwrap();
}
