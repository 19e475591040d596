//! The macro's small reader of Rust agrees with `syn`'s full parser.
//!
//! The cases are `cases.txt` and every function of this workspace's compiler and runtime.
//! `CFG_CYK_RUST` names another folder of Rust to use in their place.

mod oracle;

use std::fs;
use std::path::{Path, PathBuf};

use cfg_compiler::rust::{self, Exit, Pattern};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};

fn marked(code: TokenStream) -> Option<TokenStream> {
    let mark = |exit: Exit<'_>, _| match exit {
        Exit::Try(operand) => quote!(TRY(#(#operand)*)),
        Exit::Return(operand) => quote!(RETURN(#(#operand)*)),
    };
    rust::rewrite_exits(code, &mark).ok()
}

fn text(tokens: impl ToTokens) -> String {
    tokens.into_token_stream().to_string().replace(' ', "")
}

/// Compares the two on all that it visits.
#[derive(Default)]
struct Comparison {
    exits: usize,
    differences: Vec<String>,
}

impl Comparison {
    fn compare(&mut self, case: impl ToTokens, found: Option<String>, expected: String) {
        if found.as_ref() != Some(&expected) {
            let case = case.into_token_stream();
            self.differences.push(format!("{case}\n  found {found:?}\n  expected {expected:?}"));
        }
    }

    fn code(&mut self, code: TokenStream) {
        let expected = text(oracle::marked(syn::parse2(code.clone()).expect("it is Rust")));
        let found = marked(code.clone()).and_then(|it| syn::parse2::<syn::Expr>(it).ok());
        self.exits += expected.matches("TRY(").count();
        self.compare(code, found.map(text), expected);
    }

    #[track_caller]
    fn finish(self, fewest_exits: usize) {
        assert!(self.differences.is_empty(), "{}", self.differences.join("\n\n"));
        assert!(self.exits >= fewest_exits, "only {} exits were compared", self.exits);
    }
}

impl VisitMut for Comparison {
    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.code(function.block.to_token_stream());
        visit_mut::visit_item_fn_mut(self, function);
    }

    fn visit_impl_item_fn_mut(&mut self, function: &mut syn::ImplItemFn) {
        self.code(function.block.to_token_stream());
        visit_mut::visit_impl_item_fn_mut(self, function);
    }

    fn visit_type_mut(&mut self, ty: &mut syn::Type) {
        let found = rust::name_elided_lifetimes(ty.to_token_stream()).ok();
        self.compare(&*ty, found.map(text), text(oracle::with_lifetimes(ty.clone())));
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        let found = Pattern::read(arm.pat.to_token_stream()).ok().map(|pattern| {
            let mut variables = Vec::new();
            pattern.variables(&mut variables);
            text(quote!(#(#variables),*))
        });
        let variables = oracle::variables(arm.pat.clone());
        self.compare(&arm.pat, found, text(quote!(#(#variables),*)));
        visit_mut::visit_arm_mut(self, arm);
    }
}

#[test]
fn on_the_corners_of_the_language() {
    let mut comparison = Comparison::default();
    for case in include_str!("cases.txt").lines().filter(|line| !line.is_empty()) {
        let code: TokenStream = format!("{{ {case} }}").parse().unwrap();
        let mut block = syn::parse2(code.clone()).unwrap_or_else(|error| panic!("{case}: {error}"));
        comparison.code(code);
        comparison.visit_expr_mut(&mut block);
    }
    comparison.finish(100);
}

#[test]
fn on_real_code() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut paths = match std::env::var_os("CFG_CYK_RUST") {
        Some(folder) => vec![PathBuf::from(folder)],
        None => vec![root.join("syntax/src"), root.join("../cfg-runtime/src")],
    };
    let mut comparison = Comparison::default();
    while let Some(path) = paths.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            paths.extend(entries.map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && let Ok(mut file) = syn::parse_file(&fs::read_to_string(&path).unwrap())
        {
            comparison.visit_file_mut(&mut file);
        }
    }
    comparison.finish(300);
}

#[test]
fn on_what_a_macro_substitutes() {
    let invisible = |tokens| Group::new(Delimiter::None, tokens);
    let [sum, attempt, path, block, item, local, ty, lifetime, nothing, public] = [
        quote!(a + b),
        quote!(f()?),
        quote!(m::S),
        quote!({ g()? }),
        quote!(
            fn f() {
                h()?
            }
        ),
        quote!(let x = y?),
        quote!(Vec<&str>),
        quote!('a),
        quote!(),
        quote!(pub(crate)),
    ]
    .map(invisible);
    for (code, expected) in [
        (quote!(#sum? * #attempt.x?), "TRY(a+b)*TRY(TRY(f()).x)"),
        (quote!({ #path { x: y? }?; #path(z)? }), "{TRY(m::S{x:TRY(y)});TRY(m::S(z))}"),
        (quote!({ if c #block (x)? }), "{ifc{TRY(g())}TRY((x))}"),
        (quote!({ #item (x)?; #local; }), "{fnf(){h()?}TRY((x));letx=TRY(y);}"),
        (quote!({ let x: #ty = #ty::new()?; }), "{letx:Vec<&str>=TRY(Vec<&str>::new());}"),
        (quote!({ #lifetime: loop { break #lifetime x? } }), "{'a:loop{break'aTRY(x)}}"),
        (quote!({ #nothing struct A; #public struct B; x? }), "{structA;pub(crate)structB;TRY(x)}"),
        (quote!(match x? { #path(y) | #path { y } => 0 }), "matchTRY(x){m::S(y)|m::S{y}=>0}"),
    ] {
        assert_eq!(marked(code).map(text).as_deref(), Some(expected));
    }
    let named = rust::name_elided_lifetimes(quote!(A<#ty, &#lifetime u8>)).ok().map(text);
    assert_eq!(named.as_deref(), Some("A<Vec<&'inputstr>,&'au8>"));
}

#[test]
fn no_chain_overflows_the_stack() {
    let links = "|| ,return ,a = ,1 + ,- ,&,if ,match ,break ,..,<,a::<,x as fn() -> ,let a @ ,x?.";
    for link in links.split(',') {
        marked(format!("{}1", link.repeat(5000)).parse().unwrap());
    }
    let chain = format!("{} {{ x? }}", "if a {} else ".repeat(5000));
    assert!(text(marked(chain.parse().unwrap())).ends_with("{TRY(x)}"));
}
