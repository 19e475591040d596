//! Repair, against brute force and on long input.

use cfg_oracle::{language, random};
use cfg_runtime::{EditKind, ErrorKind, Repair};

use crate::{JSON, compile, grammars, json};

fn distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for old in from.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, new) in to.bytes().enumerate() {
            let best = (diagonal + usize::from(old != new)).min(row[at] + 1).min(row[at + 1] + 1);
            diagonal = std::mem::replace(&mut row[at + 1], best);
        }
    }
    row[to.len()]
}

/// Makes the edits of a repair whose tokens are single letters.
fn apply<K>(repair: &Repair<'_, K>, text: &str) -> String {
    let mut text = text.to_owned();
    for edit in repair.edits().iter().rev() {
        assert_eq!(edit.span().is_empty(), edit.kind() == EditKind::Insert);
        assert_eq!(edit.token().is_none(), edit.kind() == EditKind::Delete);
        text.replace_range(edit.span(), edit.token().unwrap_or("").trim_matches('"'));
    }
    text
}

#[test]
fn short_inputs_get_the_least_distance() {
    const LONGEST: usize = 7;
    let strings = random::strings("ab", LONGEST);
    for (seed, grammar, compiled) in grammars(200) {
        let sentences: Vec<&String> =
            strings.iter().filter(|it| language::accepts(&grammar, it)).collect();
        let mut parser = compiled.parser();
        for text in random::strings("abc", 3) {
            let repair = match parser.repair(text.as_str()) {
                Ok(repair) => repair,
                Err(error) => {
                    assert!(!language::is_viable(&grammar, ""), "seed {seed} on {text:?}: {error}");
                    assert_eq!(error.kind(), ErrorKind::Syntax);
                    continue;
                }
            };
            let (repaired, edits) = (repair.text(), repair.edits().len());
            assert!(
                repair.is_least() && language::accepts(&grammar, repaired),
                "seed {seed} on {text:?}"
            );
            assert_eq!(apply(&repair, &text), repaired);
            assert_eq!(distance(&text, repaired), edits, "seed {seed} on {text:?}");
            // A sentence that the list lacks is further away than this.
            let unlisted = LONGEST + 1 - text.len();
            let least = sentences
                .iter()
                .map(|sentence| distance(&text, sentence))
                .fold(unlisted, usize::min);
            assert_eq!(edits.min(unlisted), least, "seed {seed} on {text:?}");
            assert_eq!(repair.tree(), parser.tree(repaired).unwrap());
        }
    }
}

fn messages<K>(repair: &Repair<'_, K>) -> Vec<String> {
    repair.edits().iter().map(|edit| edit.to_string()).collect()
}

#[test]
fn separate_typos_in_a_long_input_get_one_diagnostic_each() {
    let clean = json(300);
    let typo = |text: String, id: usize, right: &str, wrong: &str| {
        let at = text.find(&format!(": {id},")).unwrap();
        format!("{}{}", &text[..at], text[at..].replacen(right, wrong, 1))
    };
    let text = typo(
        typo(typo(clean.clone(), 20, "[1, 2]", "[1 2]"), 150, "null}", "null"),
        280,
        "s\":",
        "s\";",
    );
    let compiled = compile(JSON);
    let repair = compiled.parser().repair(text.as_str()).unwrap();
    assert_eq!(
        messages(&repair),
        [
            r#"missing "," at line 21, column 54"#,
            r#"missing "}" at line 151, column 41"#,
            r#"unexpected ";" at line 281, column 19; try ":""#,
        ]
    );
    assert_eq!(repair.text(), clean);
    assert!(!repair.is_least());
}

#[test]
fn reading_on_tells_equal_edits_apart() {
    let (compiled, numbers) = (compile(JSON), "7, ".repeat(400));
    for (text, edit) in [
        (format!("[1 [{numbers}2]"), EditKind::Replace),
        (format!("[1 [{numbers}2]]"), EditKind::Insert),
    ] {
        let repair = compiled.parser().repair(text.as_str()).unwrap();
        assert_eq!(repair.edits().iter().map(|edit| edit.kind()).collect::<Vec<_>>(), [edit]);
        assert!(repair.is_least());
    }
}

#[test]
fn damage_of_any_kind_ends_in_a_sentence() {
    let (compiled, clean) = (compile(JSON), json(14));
    let mut rng = fastrand::Rng::with_seed(7);
    let mut texts =
        vec![clean[..clean.len() - 20].to_owned(), format!("{clean} ] ] 1 @ {}", &clean[..90])];
    for _ in 0..12 {
        let (mut text, at) = (clean.clone(), rng.usize(..clean.len() - 30));
        let noise: String = (0..rng.usize(..12))
            .map(|_| rng.choice("[]{},:1\"@".as_bytes()).map(|&it| it as char).unwrap())
            .collect();
        text.replace_range(at..at + rng.usize(..30), &noise);
        texts.push(text);
    }
    for text in &texts {
        let mut parser = compiled.parser();
        let repair = parser.repair(text.as_str()).unwrap();
        assert_eq!(repair.tree(), parser.tree(repair.text()).unwrap(), "{text}");
        assert_eq!(repair.edits().is_empty(), parser.recognize(text.as_str()).is_ok());
        assert!(repair.edits().is_sorted_by_key(|edit| edit.span().start));
    }
}

#[test]
fn a_deep_unclosed_input_is_closed() {
    let (compiled, text) = (compile(JSON), "[".repeat(12_000));
    let repair = compiled.parser().repair(text.as_str()).unwrap();
    assert!(repair.edits().len() <= 12_000);
    compiled.parser().recognize(repair.text()).unwrap();
}

#[test]
fn new_tokens_do_not_run_into_old_ones() {
    let compiled = compile(r#"skip " +"; token NAME = "[a-z]+"; pub S = "let" NAME "in" NAME;"#);
    for (text, repaired) in
        [("let x y", "let x in y"), ("let x in@y", "let x in y"), ("x in y", "let x in y")]
    {
        assert_eq!(compiled.parser().repair(text).unwrap().text(), repaired);
    }
}

#[test]
fn among_equally_few_edits_the_likeliest_wins() {
    let compiled = compile(
        r#"skip " +"; token NAME = "[a-z]+"; token TEXT = "'[a-z]*'"; reserved "select" "from";
           pub S = "select" (TEXT | NAME NAME?) ++ "," "from" NAME;"#,
    );
    for text in ["selct a from t", "select a form t", "select a, from t"] {
        assert_eq!(compiled.parser().repair(text).unwrap().text(), "select a from t");
    }
}

#[test]
fn a_token_can_be_split_as_the_parser_would() {
    let compiled = compile(r#"skip " +"; pub S = T "=" "n" (">>" "n")?; T = "t" ("<" T ">")?;"#);
    let repair = compiled.parser().repair("t t<t>> = n >> n").unwrap();
    assert_eq!((repair.text(), repair.edits().len()), ("t< t<t>> = n >> n", 1));
}

#[test]
fn the_source_tree_keeps_the_spans_of_the_input() {
    let compiled = compile(JSON);
    let repair = compiled.parser().repair("[1 @ @ 22").unwrap();
    let tree = repair.source_tree();
    let leaves: Vec<_> = tree.leaves().map(|leaf| (leaf.name(), leaf.text())).collect();
    assert_eq!(
        leaves,
        [("\"[\"", "["), ("NUMBER", "1"), ("\",\"", ""), ("NUMBER", "22"), ("\"]\"", "")]
    );
    assert_eq!(tree.span(), 0..9);
}

#[test]
fn a_keyword_is_no_name_where_the_parser_would_take_the_keyword() {
    let compiled =
        compile(r#"skip " +"; token ID = "[a-z]+"; pub S = "from" ID ID? ("where" ID)?;"#);
    let repair = compiled.parser().repair("from t where").unwrap();
    assert_eq!((repair.text(), repair.is_least()), ("from t where a", true));
}

#[test]
fn the_lexer_reads_a_repaired_text_as_the_repair_did() {
    let compiled = compile(
        r#"skip " +|\n"; token ID = "[a-z]+";
           pub S = Query ++ ";" ("\n" "!")?;
           Query = "from" Type ID? ("join" ID "on" ID)* ("order" "by" ID (">>" ID)?)?;
           Type = ID ("<" Type ">")?;"#,
    );
    let words = ["from", "join", "on", "order", "by", "t", "u", ";", "<", ">", ">>", "\n", "!"];
    let (mut parser, mut rng) = (compiled.parser(), fastrand::Rng::with_seed(3));
    for round in 0..300 {
        let noise: Vec<_> = (0..rng.usize(..7)).map(|_| rng.choice(words).unwrap()).collect();
        // So much around it makes the input a long one.
        let padding = "from t u order by t ; ".repeat(if round % 10 == 0 { 40 } else { 0 });
        let text =
            format!("{padding}from t {} {}", noise.join(" "), padding.trim_end_matches("; "));
        for text in [&text[..], text.trim_end_matches(' ')] {
            let repair = parser.repair(text).unwrap();
            assert_eq!(repair.edits().is_empty(), parser.recognize(text).is_ok(), "{text:?}");
            assert_eq!(Ok(repair.tree()), parser.tree(repair.text()), "{text:?}");
        }
    }
}

#[test]
fn repairs_are_sentences_whatever_the_tokens() {
    const LEXER: &str = r#"#[allow(unreachable, cyclic, skipped_text)] mod m; skip " +|\n|<-.*"; skip nested "(." ".)";
        token ID = "[a-z]+"; token NUM = r"[0-9]+(\.[0-9]+)?"; #[weak] token ANY = "[a-z0-9]+";"#;
    let literals = ["a", "if", "<", "<<", "-", ".", "...", "(", "1", "\n"];
    let names = ["ID", "NUM", "ANY", "S", "T"];
    let mut edits = 0;
    for seed in 0..80 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut item = || match rng.usize(..8) {
            0..=3 => {
                format!("{:?}{}", rng.choice(literals).unwrap(), ["", "", "?"][rng.usize(..3)])
            }
            _ => format!("{}{}", rng.choice(names).unwrap(), ["", "", "?", "*"][rng.usize(..4)]),
        };
        let mut alternative = || [item(), item(), item()].join(" ");
        let [a, b, c, d] = [(); 4].map(|()| alternative());
        let source = format!("{LEXER} pub S = {a} | {b}; T = {c} | {d} | ID;");
        let Ok(compiled) = cfg_compiler::load::text(&source) else { continue };
        let mut parser = compiled.parser();
        for _ in 0..12 {
            let piece = |_| {
                rng.choice(literals.iter().chain(&[" ", " ", "b", "2", "@"]).collect::<Vec<_>>())
            };
            let text: String = (0..6).filter_map(piece).copied().collect();
            let Ok(repair) = parser.repair(text.as_str()) else { continue };
            let case = format!("{source}\n{text:?} to {:?}", repair.text());
            assert_eq!(parser.recognize(repair.text()), Ok(()), "{case}");
            assert_eq!(
                repair.edits().is_empty(),
                parser.recognize(text.as_str()).is_ok(),
                "{case}"
            );
            edits += repair.edits().len();
        }
    }
    assert!(edits > 800, "{edits}");
}

#[test]
fn an_edit_does_not_change_how_its_neighbours_are_read() {
    for (rules, text, repaired) in [
        // Without the `b`, the `1` would be the keyword.
        (r#"pub S = NUM | "1" "(";"#, "1b", "0"),
        (r#"pub S = NUM "." NUM;"#, "1.@5", "1. 5"),
    ] {
        let lexer = r#"skip " +|\n|#.*"; token NUM = r"[0-9]+(\.[0-9]+)?";"#;
        let compiled = compile(&format!("{lexer} {rules}"));
        assert_eq!(compiled.parser().repair(text).unwrap().text(), repaired);
    }
    let lines = compile(r#"skip " +|#.*"; token NUM = "[0-9]+"; pub S = NUM NUM "\n";"#);
    assert_eq!(lines.parser().repair("1 #c\n5\n").unwrap().text(), "1 5\n");
    let swallowed = compile(r#"skip r"\s+"; pub S = "a" "\n";"#);
    assert_eq!(swallowed.parser().repair("a\n\n").unwrap().text(), "a\n");
}

#[test]
fn a_wrong_keyword_or_half_an_operator_is_mended_where_it_stands() {
    let compiled = compile(
        r#"skip " +"; token N = "[0-9]+"; pub S = T ++ ("and" | "or");
           T = N (("*" | "!=") N | "between" N "and" N)?;"#,
    );
    for (text, message) in [
        ("1 between 2 or 3", r#"unexpected "or"; try "and""#),
        ("1 ! 2", r#"unexpected "!"; try "!=""#),
    ] {
        let repair = compiled.parser().repair(text).unwrap();
        assert_eq!(Vec::from_iter(repair.edits().iter().map(|edit| edit.message())), [message]);
    }
}

#[test]
fn a_keyword_is_kept_from_a_word_character_that_no_token_joins_to_it() {
    let compiled = compile(r#"skip " +"; token LETTER = "[a-z]"; pub S = "x" LETTER;"#);
    assert_eq!(compiled.parser().repair("x").unwrap().text(), "x a");
}
