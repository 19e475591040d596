//! `soft`, for tokens that have shorter readings.

use cfg_runtime::engine::Kernel;
use fastrand::Rng;

use crate::{
    accepts, assert_refused, compiled, completions, count, is_unambiguous, leaves, tree,
    with_prelude,
};

const GENERICS: &str = r#"soft ">>";
    E = ID | ID "<" T ++ "," ">" "(" ")" > #[left] E ">>" E > #[left] E ("<" | ">") E;
    T = ID | ID "<" T ++ "," ">";"#;

#[test]
fn a_shift_may_be_two_closing_brackets() {
    let grammar = with_prelude(GENERICS);
    assert_eq!(tree(&grammar, "f<v<t>>()"), tree(&grammar, "f<v<t> >()"));
    assert_eq!(leaves(&grammar, "f<v<t>>u"), ["f", "<", "v", "<", "t", ">>", "u"]);
    assert!(!accepts(&with_prelude(&GENERICS.replace(r#"soft ">>";"#, "")), "f<v<t>>()"));
}

#[test]
fn the_forest_has_every_reading_and_the_longer_token_is_preferred() {
    let grammar = with_prelude(
        r#"token FLOAT = r"[0-9]+\.[0-9]+"; soft FLOAT; S = E+; E = E "." N | N | FLOAT;"#,
    );
    assert_eq!(count(&grammar, "1.2 3.4"), "4");
    assert_eq!(leaves(&grammar, "1.2 3.4"), ["1.2", "3.4"]);
    let weighted = with_prelude(r#"soft ">>"; S = ">>" | #[weight(2)] ">" ">";"#);
    assert_eq!(leaves(&weighted, ">>"), [">", ">"]);
}

#[test]
fn the_tools_try_both_readings() {
    let grammar = with_prelude(GENERICS);
    assert_eq!(completions(&grammar, "f<v<t>>"), [r#""(""#, "ID"]);
    let found: Vec<_> = grammar.parser().find("1 f<v<t>>() 2 a>>b").map(Result::unwrap).collect();
    assert_eq!(found, [2..11, 14..18]);
    assert_eq!(grammar.parser().chart("f<v<t>>()").unwrap().cell(0..9), ["E"]);
    let long = "f<v<t>>() > ".repeat(100);
    assert!(grammar.parser().repair(&format!("{long} a")[..]).unwrap().edits().is_empty());
    assert_eq!(grammar.parser().repair("f<v<t>>(").unwrap().edits().len(), 1);
    assert_eq!(grammar.parser().repair(&format!("{long} a b")[..]).unwrap().edits().len(), 1);

    let endless = compiled(r#"skip " "; soft "--"; S = ("-" | "--")* "!";"#);
    let error = endless.parser().find(&"-".repeat(100)[..]).next().unwrap().unwrap_err();
    assert!(error.message().contains("too many readings"), "{error}");
}

#[test]
fn a_proof_covers_both_readings_or_says_why_not() {
    let verdict = |rules: &str| {
        let grammar = with_prelude(rules);
        grammar.ambiguity(grammar.grammar().starts()[0]).to_string()
    };
    assert_eq!(
        verdict(r#"soft ">>"; S = T "=" N (">>" | ">=") N; T = ID ("<" T ">")?;"#),
        "unambiguous"
    );
    assert!(verdict(r#"soft ">>"; S = ID ">>" "=" | ID ">" ">=";"#).starts_with("ambiguous"));
    let float = r#"token F = r"[0-9]+\.[0-9]+"; soft F; S = F | N "." N;"#;
    assert!(verdict(float).starts_with("unknown: F is soft"), "{}", verdict(float));
}

#[test]
fn only_a_token_with_a_shorter_reading_costs_anything() {
    let is_soft = |grammar: &str| with_prelude(grammar).tables().lexer.has_soft_tokens();
    assert!(!is_soft(r#"soft "match" ">>"; S = "match" ID | "mat" | ID ">>";"#));
    assert!(is_soft(r#"soft ">>"; S = ">" | ">>";"#));
    assert!(is_soft(r#"token F = r"[0-9]+\.[0-9]*"; soft F; S = F | N;"#));
    assert_refused(r#"skip " "; soft S; S = "a";"#, "this is not a token");
}

#[test]
fn it_works_in_scopes_and_blocks() {
    let grammar = compiled(
        r#"skip " "; layout NL IN OUT; soft ">>"; S = (Line (IN S OUT)?)+;
        Line = (Tight | ">>" "!") NL; #[skip(none)] Tight = ">" ">" "?" | ">>" ".";"#,
    );
    assert_eq!(count(&grammar, ">>?\n >> !\n  >>.\n>>?"), "1");
    assert!(!accepts(&grammar, ">> ?"));
}

/// If every literal is soft, the lexer hides nothing, and the grammar has the trees that it would
/// have over characters.
#[test]
fn random_grammars_have_the_trees_of_their_characters() {
    let literals = [r#""<""#, r#"">""#, r#"">>""#, r#""><""#, r#"">>>""#, r#""<>""#];
    let mut sentences = 0;
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let is_weighted = seed % 3 == 0;
        let mut alternative = |_| {
            let items = (0..rng.usize(..4)).map(|_| match rng.usize(..3) {
                0 => rng.choice(["A", "B", "B?"]).unwrap(),
                _ => rng.choice(literals).unwrap(),
            });
            let items = Vec::from_iter(items).join(" ");
            format!(
                "#[weight({})] {items} ()",
                if is_weighted { 0.125 * f64::from(rng.u8(1..4)) } else { 1.0 }
            )
        };
        let [a, b] = [0; 2].map(|_| [0; 3].map(&mut alternative).join(" | "));
        let rules = format!("A = {a}; B = {b};");
        let Ok(plain) = cfg_compiler::load::text(&rules) else { continue };
        let soft = compiled(&format!(r#"skip " "; soft {}; {rules}"#, literals.join(" ")));
        let is_proved = is_unambiguous(&soft);
        let mut inputs: Vec<String> =
            plain.parser().sentences().take(10).map(Result::unwrap).collect();
        inputs.extend(
            (0..8).map(|len| (0..len).map(|_| rng.choice(['<', '>', '>']).unwrap()).collect()),
        );
        for input in inputs.iter().map(|input| &input[..]) {
            let (context, expected) = (format!("{rules} on {input}"), plain.parser().forest(input));
            assert!(
                !is_proved || expected.as_ref().map_or(true, |it| it.count() == 1),
                "{context}"
            );
            let spans = |it: &cfg_compiler::Compiled| {
                Vec::from_iter(it.parser().find(input).map(Result::unwrap))
            };
            assert_eq!(spans(&soft), spans(&plain), "{context}");
            for kernel in Kernel::ALL {
                let mut parser = soft.parser().kernel(kernel);
                assert_eq!(parser.recognize(input).is_ok(), expected.is_ok(), "{context}");
                let Ok(expected) = &expected else { continue };
                let (forest, preferred) =
                    (parser.forest(input).unwrap(), parser.tree(input).unwrap());
                assert_eq!(forest.count().to_string(), expected.count().to_string(), "{context}");
                assert!(
                    forest.inside() == expected.inside()
                        || (forest.inside() - expected.inside()).abs() < 1e-6,
                    "{context}"
                );
                assert_eq!(
                    forest.trees().next().unwrap().to_string(),
                    preferred.to_string(),
                    "{context}"
                );
                assert!(
                    (forest.best(1).next().unwrap().1 - expected.best(1).next().unwrap().1).abs()
                        < 1e-6,
                    "{context}"
                );
                if !expected.count().is_infinite() && expected.trees().nth(40).is_none() {
                    let mut trees = [&forest, expected]
                        .map(|it| Vec::from_iter(it.trees().map(|it| it.to_string())));
                    trees.iter_mut().for_each(|trees| trees.sort());
                    assert_eq!(trees[0], trees[1], "{context}");
                    // Of all readings, it has the longest first token, then the longest second.
                    let lengths = |tree: &cfg_runtime::Tree<'_, _>| {
                        Vec::from_iter(tree.leaves().map(|it| it.span().len()))
                    };
                    let longest = forest.trees().map(|tree| lengths(&tree)).max();
                    assert!(
                        is_weighted || longest == Some(lengths(&preferred)),
                        "{context}: {preferred}"
                    );
                }
                sentences += 1;
            }
        }
    }
    assert!(sentences > 1_000, "{sentences}");
}
