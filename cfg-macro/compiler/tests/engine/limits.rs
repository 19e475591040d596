//! Limits on work and memory.

use std::path::Path;

use cfg_compiler::import::Format;
use cfg_compiler::load;
use cfg_runtime::{ErrorKind, Kernel, Limits};

use crate::{JSON, compile, json};

#[test]
fn each_call_stops_at_each_limit() {
    let cases = [(JSON, json(300)), (r#"pub S = S S | "a";"#, "a".repeat(3000))];
    let limits = [
        (Limits::default().work(1000), "work limit of 1000 steps"),
        (Limits::default().memory(4000), "memory limit of 4000 bytes"),
    ];
    for (grammar, text) in &cases {
        let (compiled, text) = (compile(grammar), text.as_str());
        for (kernel, (limits, words)) in
            Kernel::ALL.into_iter().flat_map(|kernel| limits.map(|limit| (kernel, limit)))
        {
            let mut parser = compiled.parser().kernel(kernel).limits(limits);
            let errors = [
                parser.tree(text).err(),
                parser.forest(text).err(),
                parser.chart(text).err(),
                parser.repair(text).err(),
                parser.find(text).find_map(Result::err),
            ];
            for error in errors {
                let error = error.expect("the limit is reached");
                assert_eq!(error.kind(), ErrorKind::Limit);
                assert!(error.to_string().contains(words), "{error}");
            }
        }
    }
}

#[test]
fn a_parser_works_again_after_a_limit_or_an_error() {
    let compiled = compile(r#"pub S = S S | "a";"#);
    for kernel in Kernel::ALL {
        let mut parser = compiled.parser().kernel(kernel).limits(Limits::default().work(20_000));
        for (text, kind) in
            [("a".repeat(9000), ErrorKind::Limit), ("aaab".into(), ErrorKind::Syntax)]
        {
            assert_eq!(parser.tree(text.as_str()).unwrap_err().kind(), kind);
            assert_eq!(
                parser.tree("aaa").unwrap().to_string(),
                r#"(S (S (S "a") (S "a")) (S "a"))"#
            );
        }
    }
}

#[test]
fn choosing_the_tree_of_yacc_counts_as_work() {
    let loaded = load::bytes(Format::Yacc, "g.y", b"%% e: e '+' e | 'n';", Path::new(""), None);
    let (compiled, input) = (loaded.compiled.unwrap(), "n+".repeat(30) + "n");
    let mut parser = compiled.parser().limits(Limits::default().work(50_000));
    assert!(parser.forest(&*input).is_ok());
    assert_eq!(parser.tree(&*input).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_text_of_a_generated_sentence_counts_as_memory() {
    let compiled = compile(&format!("skip \" \"; S = {:?}*;", "a".repeat(2_000)));
    let mut parser = compiled.parser().limits(Limits::default().memory(100_000));
    assert!(parser.sample(10, || 0).is_ok());
    assert_eq!(parser.sample(100, || 0).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_repair_too_long_to_write_is_refused() {
    let rules: String = (0..60).map(|n| format!("A{n} = A{0} A{0};", n + 1)).collect();
    let compiled = compile(&format!(r#"pub S = A0; {rules} A60 = "a";"#));
    assert_eq!(compiled.parser().repair("a").unwrap_err().kind(), ErrorKind::Limit);
}
