//! The grammars of W3C standards, unchanged, with what the standards say of them in prose.

use cfg_oracle::corpus;

use crate::support::{Loaded, load_at, load_with};

/// White space and comments may stand between tokens, and inside `[ ]` and `( )`.
const SPACE: &str =
    r##"skip r"[ \t\r\n]+"; skip r"#[^\r\n]*"; token WS = r"[ \t\r\n]|#[^\r\n]*[\r\n]";"##;

fn published(name: &str) -> String {
    std::fs::read_to_string(corpus::path(&format!("w3c-ebnf/{name}"))).unwrap()
}

/// Checks the rows that begin at `start`, and gives how many there are.
fn verdicts(grammar: &Loaded, cases: &str, start: &str, prepare: fn(&str) -> String) -> usize {
    let (mut parser, mut checked) = (grammar.compiled().parser(), 0);
    for case in corpus::rows(cases).into_iter().filter(|case| case["start"] == start) {
        let text = prepare(case["text"].as_str().unwrap());
        let result = parser.recognize(&*text);
        assert_eq!(result.is_ok(), case["ebnf_accept"], "{}: {result:?}", case["name"]);
        checked += 1;
    }
    checked
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn turtle() {
    let prose = format!(r#"{SPACE} token "BASE" = "(?i-u)base"; token "PREFIX" = "(?i-u)prefix";"#);
    let grammar = load_with("turtle.ebnf", published("turtle.ebnf"), &prose).saying(&[]);
    assert_eq!(verdicts(&grammar, "w3c-ebnf/turtle.jsonl", "turtleDoc", str::to_owned), 313);
}

/// SPARQL replaces `\u` and `\U` escapes before it is parsed.
fn unescaped(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let end = if after.starts_with('u') { 5 } else { 9 };
        let digits = after.get(1..end).filter(|_| after.starts_with(['u', 'U']));
        let value = digits.and_then(|it| u32::from_str_radix(it, 16).ok());
        let value = value.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
        text.extend(before.chars().chain([value.unwrap_or('\\')]));
        rest = if value.is_some() { &after[end..] } else { after };
    }
    text + rest
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn sparql() {
    let text = published("sparql11.ebnf");
    let syntax = text.split_once("] IRIREF ::=").unwrap().0;
    let mut keywords: Vec<_> = syntax.split('\'').skip(1).step_by(2).collect();
    keywords.retain(|word| word.starts_with(char::is_alphabetic) && *word != "a");
    keywords.sort_unstable();
    keywords.dedup();
    // The longest token wins even where it cannot be parsed: an IRI, a number or a prefixed name.
    let (iri, prefix) = (r#"(?![^<>"{}|^`\\\x00-\x20]*>)"#, "(?!([A-Za-z0-9_.-]*[A-Za-z0-9_-])?:)");
    let mut tokens = vec![
        ("<", format!("<{iri}")),
        ("<=", format!("<={iri}")),
        (".", r"\.(?![0-9])".to_owned()),
        ("a", format!("a{prefix}")),
    ];
    for word in keywords {
        let words: Vec<_> = word.split(' ').map(|it| format!("(?i-u:{it})")).collect();
        tokens.push((word, words.join(r"([ \t\r\n]|#[^\r\n]*[\r\n])+") + prefix));
    }
    let mut prose = SPACE.to_owned();
    for (text, regex) in tokens {
        prose += &format!("token {text:?} = {regex:?};");
    }
    let mut checked = 0;
    for start in ["QueryUnit", "UpdateUnit"] {
        let grammar = load_with("sparql11.ebnf", &text, &format!("{prose} pub {start};"));
        checked += verdicts(&grammar, "w3c-ebnf/sparql11.jsonl", start, unescaped);
        if start == "QueryUnit" {
            grammar.accepts(&["ask FROM :g { ?s a :c . 1 :p TRUE FILTER(?a<=?b && ?b>?c) }"]);
            grammar.rejects(&[
                "ASK { FILTER(?a<=?b&&?b>?c) }",
                "ASK { ?s :p ?o .1 :p ?o }",
                "ASK FROM:g {}",
                "ASK { ?s A :c }",
                "aſk {}",
            ]);
        }
    }
    assert_eq!(checked, 1024);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn xml() {
    let grammar = load_at("xml10.ebnf", published("xml10.ebnf"), None)
        .saying(&["xml10.ebnf:58:41: warning: this can repeat the empty string"]);
    let document =
        "<?xml version='1.0'?><!-- a-b --><?xmlx ? ?><a b='&c;'>]]<![CDATA[]]]]><é/></a>";
    grammar.accepts(&[document]);
    grammar.rejects(&["<a>]]></a>", "<!-- -- --><a/>", "<a><?XmL x?></a>", "<a><?p ?>?></b"]);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn xpath() {
    let text = published("xpath31.ebnf");
    load_at("xpath31.ebnf", &text, None).accepts(&["1+2"]);
    let prose = r#"skip r"\s+"; skip nested "(:" ":)"; Char = [_];
        token NCName = r"[\pL_][\w.-]*"; token QName = r"([\pL_][\w.-]*:)?[\pL_][\w.-]*";"#;
    load_with("xpath31.ebnf", &text, prose)
        .accepts(&["for $x in //a[@b = 'it''s'] (: c :) return $x/* * 1.5e3", "x:*/y:z", "12 + 3"])
        .rejects(&["1 2", "a[", "1 .5 e3"]);
}
