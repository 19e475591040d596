//! What the newer kinds of lexing cost, and how the limits bind them.

use std::path::Path;

use cfg_compiler::import::Format;
use cfg_compiler::{Compiled, load};
use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{ContextScanner, Scanner};
use cfg_runtime::{Error, ErrorKind, Limits};

use crate::compile;

const BLOCKS: &str = r##"skip r"\s+"; skip "#.*"; layout NEWLINE INDENT DEDENT;
    token NAME = "[a-z]+"; File = Line*; Line = NAME NEWLINE (INDENT Line+ DEDENT)?;"##;

const HERE_DOCUMENTS: &str = r#"skip r"\s+"; token DOC = r"(?s)<<([a-z0-9]+)\n.*?\n\1\n";
    token NAME = "[a-z0-9]+"; S = (DOC | NAME | "<<")*;"#;

fn antlr(rules: &str) -> Compiled {
    let text = format!("grammar G; all: .* EOF; {rules}");
    load::bytes(Format::Antlr, "G.g4", text.as_bytes(), Path::new(""), None).compiled.unwrap()
}

/// Here-documents that are never closed.
fn openers(count: usize) -> String {
    (0..count).map(|at| format!("<<end{at}\n")).collect()
}

#[test]
fn a_layout_reads_what_lies_between_two_lines_a_few_times() {
    let compiled = compile(BLOCKS);
    let blocks: String = (0..100).map(|depth| " ".repeat(depth) + "a\n").collect();
    for gap in ["# comment\n".repeat(1_000), "\r\n".repeat(5_000), "b".repeat(10_000)] {
        let input = format!("{blocks}{gap}a\n");
        assert_eq!(compiled.parser().tree(&*input).unwrap().children().count(), 2);
        let mut scanner = ContextScanner::new(&compiled.tables().lexer, input.as_bytes());
        let mut token = scanner.scan(0);
        while token.class != ClassId::END {
            token = scanner.scan_after(token);
        }
        let reads = scanner.bytes_read() / input.len();
        assert!(reads < 50, "{reads} reads a byte of {:?}", &gap[..10]);
    }
}

#[test]
fn deep_scopes_modes_and_soft_tokens_take_linear_work() {
    let strings = r##"token TEXT = r#"[^"{}]+"#; skip " "; Expr = "1" | Str;
        #[skip(none)] Str = "\"" (TEXT | Hole)* "\""; #[skip(default)] Hole = "{" Expr "}";"##;
    let generics =
        r#"soft ">>"; token NAME = "[a-z]+"; E = T | E ">>" NAME; T = NAME ("<" T ">")?;"#;
    let modes = "OPEN: '(' -> pushMode(DEFAULT_MODE); CLOSE: ')' -> popMode;";
    let stacks = r#"S = A | B "y"; A = "(" A ")" | "a"; B = "(" B ")" | "a";"#;
    for (compiled, [open, inner, close]) in [
        (compile(strings), [r#""a{"#, "1", r#"}b""#]),
        (compile(generics), ["v<", "t", ">"]),
        (antlr(modes), ["(", "", ")"]),
        (compile(stacks), ["(", "a", ")"]),
    ] {
        let [small, large] = [600, 6_000].map(|depth| {
            let mut parser = compiled.parser();
            parser.tree(&*(open.repeat(depth) + inner + &close.repeat(depth))).unwrap();
            parser.work()
        });
        assert!(large < 12 * small, "{open}: {small} steps, then {large}");
    }
}

/// How each call ends: with a description of its result, or with an error.
fn outcomes(compiled: &Compiled, limits: Limits, input: &str) -> Vec<Result<String, Error>> {
    let mut parser = compiled.parser().limits(limits);
    let (tree, errors) = parser.tree_recovering(input);
    let limit = errors.into_iter().find(|error| error.kind() == ErrorKind::Limit);
    vec![
        limit.map_or(Ok(format!("{tree:?}")), Err),
        parser.tree(input).map(|tree| tree.to_string()),
        parser.forest(input).map(|forest| forest.count().to_string()),
        parser.complete(input).map(|next| next.tokens().len().to_string()),
        parser.chart(input).map(|table| format!("{table:?}").len().to_string()),
        parser.repair(input).map(|repair| repair.edits().len().to_string()),
        parser.find(input).collect::<Result<Vec<_>, _>>().map(|spans| format!("{spans:?}")),
    ]
}

#[test]
fn openers_that_are_never_closed_meet_the_work_limit() {
    let comments = antlr("COMMENT: '/*' (COMMENT | .)*? '*/'; ANY: .;");
    for (compiled, input) in
        [(compile(HERE_DOCUMENTS), openers(1_000)), (comments, "/* ".repeat(300))]
    {
        // The parser alone takes a few steps for each token.
        let limits = Limits::default().work(50_000);
        for outcome in outcomes(&compiled, limits, &input) {
            assert!(outcome.unwrap_err().to_string().contains("work limit of 50000 steps"));
        }
    }
}

#[test]
fn recovery_lexes_under_the_limit_too() {
    let (compiled, input) = (compile(HERE_DOCUMENTS), format!("a ? {}", openers(1_000)));
    let mut parser = compiled.parser().limits(Limits::default().work(50_000));
    let (tree, errors) = parser.tree_recovering(&*input);
    let kinds: Vec<_> = errors.iter().map(Error::kind).collect();
    assert_eq!((tree, kinds), (None, vec![ErrorKind::Syntax, ErrorKind::Limit]));
}

#[test]
fn a_lexer_that_runs_out_changes_no_answer() {
    let compiled = compile(HERE_DOCUMENTS);
    let document = format!("<<a\n{}a\n", "text\n".repeat(100));
    for input in [document.repeat(2), format!("? {document} ? {}", openers(3))] {
        let unlimited = outcomes(&compiled, Limits::default(), &input);
        for steps in (0..1_500).step_by(97) {
            let limited = outcomes(&compiled, Limits::default().work(steps), &input);
            for (call, (limited, unlimited)) in limited.iter().zip(&unlimited).enumerate() {
                let is_stopped = limited.as_ref().is_err_and(|it| it.kind() == ErrorKind::Limit);
                assert!(is_stopped || limited == unlimited, "call {call}, {steps}: {limited:?}");
            }
        }
    }
}

#[test]
fn a_token_with_too_many_ways_to_go_on_names_the_limit() {
    let compiled = antlr("T: 'a' T 'b' | 'a' T 'c' | 'd';");
    let nested = |depth| "a".repeat(depth) + "d" + &"b".repeat(depth);
    assert!(compiled.parser().recognize(&*nested(8)).is_ok());
    let error = compiled.parser().recognize(&*nested(20)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("more ways than the limit of 10000"), "{error}");
}

#[test]
fn changes_of_mode_meet_the_memory_limit() {
    let compiled = antlr("A: 'a' -> skip, pushMode(DEFAULT_MODE); B: 'b';");
    let mut parser = compiled.parser().limits(Limits::default().memory(10_000));
    assert!(parser.recognize(&*"a".repeat(100)).is_ok());
    let error = parser.recognize(&*"a".repeat(1_000)).unwrap_err();
    assert!(error.to_string().contains("memory limit of 10000 bytes"), "{error}");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn tokens_without_text_halve_the_length_of_an_input() {
    // The pages of these zeros are never touched.
    let input = vec![0; 1 << 31];
    for compiled in [compile(&format!("input bytes; {BLOCKS}")), antlr("A: 'a';")] {
        let error = compiled.byte_parser().recognize(&input[..]).unwrap_err();
        assert!(error.to_string().contains("longer than the limit of 2147483647"), "{error}");
    }
}

#[test]
fn no_feature_slices_a_character_that_a_grammar_over_bytes_cuts() {
    let compiled = compile(
        r#"input bytes; skip " "; skip LOW = r"\xA9+"; layout NEWLINE INDENT DEDENT;
        token HIGH = r"[\xC3\xE2]"; File = Line*;
        Line = HIGH "a"? NEWLINE (INDENT Line+ DEDENT)? | #[recover];"#,
    );
    let pieces = ["é", "é", "€", "©", "a", "\n", "\n ", " "];
    let (mut rng, mut cuts) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..300 {
        let input: String = (0..rng.usize(..8)).map(|_| rng.choice(pieces).unwrap()).collect();
        let (tree, errors) = compiled.parser().tree_recovering(&*input);
        assert!(errors.iter().all(|error| error.render(&input).contains('^')));
        let _ = outcomes(&compiled, Limits::default(), &input);
        let Some(tree) = tree else { continue };
        assert!(tree.to_string().starts_with("(File"));
        cuts += tree.leaves().filter(|leaf| !input.is_char_boundary(leaf.span().end)).count();
        let leaves = tree.leaves().map(|leaf| (leaf.span(), leaf.text()));
        let mut parts: Vec<_> =
            leaves.chain(tree.skipped().map(|it| (it.span(), it.text()))).collect();
        parts.sort_by_key(|(span, _)| (span.start, span.end));
        assert!(parts.windows(2).all(|pair| pair[0].0.end == pair[1].0.start), "{input:?}");
        assert_eq!(parts.iter().map(|part| part.1).collect::<String>(), input);
        let comments = tree.nodes().flat_map(|it| it.comments_before().chain(it.comments_after()));
        assert!(comments.into_iter().all(|comment| comment.name() == "LOW"));
    }
    assert!(cuts > 100);
}
