//! Published grammars, unchanged, against published verdicts and counts.

use cfg_oracle::corpus;
use cfg_runtime::ErrorKind;

use crate::support::{Loaded, load_at};

fn load(name: &str, start: Option<&str>) -> Loaded {
    load_at(name, std::fs::read(corpus::path(name)).unwrap(), start)
}

/// Checks each case that is text, and gives how many have a verdict to check.
fn verdicts(grammar: &str, start: &str, cases: &str) -> usize {
    let loaded = load(grammar, Some(start));
    let mut parser = loaded.compiled().parser();
    let mut checked = 0;
    for case in corpus::rows(cases) {
        let Some(text) = case["text"].as_str() else { continue };
        let result = parser.recognize(text);
        assert!(result.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::Syntax));
        let expected = case["abnf_accept"].as_bool().inspect(|_| checked += 1);
        let expected = expected.or(case["accept"].as_bool()).unwrap();
        assert_eq!(result.is_ok(), expected, "{cases}: {}: {result:?}", case["name"]);
        assert_eq!(parser.tree(text).is_ok(), expected, "{cases}: {}", case["name"]);
    }
    checked
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn json() {
    assert_eq!(verdicts("json/rfc8259.abnf", "JSON-text", "json/cases.jsonl"), 269);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn uri() {
    for grammar in ["uri/rfc3986.abnf", "uri/rfc3986-aas.abnf"] {
        assert_eq!(verdicts(grammar, "URI", "uri/uri.jsonl"), 40);
        assert_eq!(verdicts(grammar, "URI-reference", "uri/uri-reference.jsonl"), 22);
        assert_eq!(verdicts(grammar, "IPv4address", "uri/ipv4.jsonl"), 35);
        assert_eq!(verdicts(grammar, "IPv6address", "uri/ipv6.jsonl"), 36);
    }
    assert_eq!(verdicts("uri/rfc3987.abnf", "IRI", "uri/iri.jsonl"), 18);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn toml() {
    assert_eq!(verdicts("toml/toml-1.0.0.abnf", "toml", "toml/valid.jsonl"), 210);
    assert_eq!(verdicts("toml/toml-1.0.0.abnf", "toml", "toml/invalid.jsonl"), 490);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn email() {
    assert_eq!(verdicts("email/rfc5322.abnf", "addr-spec", "email/email.jsonl"), 21);
    assert_eq!(verdicts("email/rfc5322.abnf", "addr-spec", "email/isemail.jsonl"), 164);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn cddl() {
    assert_eq!(verdicts("cddl/rfc9682.abnf", "cddl", "cddl/rfc-models.jsonl"), 34);
}

/// Checks the lines `COUNT : words`, and gives how many there are.
fn counts(grammar: &str, sentences: &str) -> usize {
    let loaded = load(grammar, None);
    let bytes = std::fs::read(corpus::path(sentences)).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let cases = text.lines().filter(|line| !line.starts_with('#'));
    let cases: Vec<_> = cases.filter_map(|line| line.split_once(" : ")).collect();
    for (count, sentence) in &cases {
        assert_eq!(loaded.count(sentence), *count, "{sentence}");
    }
    cases.len()
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn atis() {
    assert_eq!(counts("nltk-large/atis.cfg", "nltk-large/atis_sentences.txt"), 98);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn commandtalk() {
    assert_eq!(counts("nltk-large/commandtalk.cfg", "nltk-large/commandtalk_sentences.txt"), 162);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn every_grammar_loads() {
    let entries = |path| std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
    let mut loaded = 0;
    for path in entries(corpus::path("")).filter(|path| path.is_dir()).flat_map(entries) {
        let extension = path.extension().unwrap_or_default();
        if ["abnf", "bnf", "ebnf", "cfg", "pcfg", "cyk", "y"]
            .iter()
            .any(|known| extension == *known)
        {
            load_at(path.to_str().unwrap(), std::fs::read(&path).unwrap(), None).compiled();
            loaded += 1;
        }
    }
    assert!(loaded >= 31, "only {loaded} grammars were found");
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn a_whole_rfc_has_the_rules_that_were_cut_from_it() {
    let rules = |name| {
        let loaded = load(name, Some("message"));
        assert!(loaded.messages.iter().all(|it| it.contains("can repeat the empty string")));
        loaded.compiled().plain().grammar.to_string()
    };
    assert_eq!(rules("email/rfc5322.txt"), rules("email/rfc5322.abnf"));
    assert_eq!(verdicts("email/rfc5322.txt", "addr-spec", "email/isemail.jsonl"), 164);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn the_abnf_of_abnf_takes_the_files_that_the_reader_takes() {
    let abnf = load("abnf/rfc5234.abnf", None);
    for name in ["abnf/rfc5234.abnf", "json/rfc8259.abnf", "uri/rfc3986.abnf", "cddl/rfc9682.abnf"]
    {
        let text = std::fs::read_to_string(corpus::path(name)).unwrap();
        abnf.accepts(&[&format!("{}\n", text.trim())]);
    }
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn the_two_grammars_of_semver_agree() {
    let (bnf, abnf) = (load("semver/semver.bnf", None), load("semver/semver.abnf", None));
    let mut rng = fastrand::Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..2000 {
        let tail = (0..rng.usize(..7)).map(|_| rng.choice(['0', '1', '.', '-', '+', 'a']).unwrap());
        let version = format!("1.0.{}", tail.collect::<String>());
        let is_valid = bnf.count(&version) != "0";
        assert_eq!(abnf.count(&version) != "0", is_valid, "{version}");
        accepted += usize::from(is_valid);
    }
    assert!(accepted > 100);
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn yacc_grammars_parse_their_languages() {
    let lua = load("yacc/lua-5.3.y", None);
    assert_eq!(lua.count("RETURN - INTEGER ^ NAME CAT STRING CAT NAME OR NOT NAME < FLOAT"), "1");
    let c = load("yacc/c11-quut.y", None);
    assert_eq!(c.count("INT IDENTIFIER ( VOID ) { RETURN I_CONSTANT + I_CONSTANT ; }"), "1");
    let postgres = load("yacc/postgres16.y", None);
    let query =
        "SELECT IDENT + ICONST * ICONST FROM IDENT WHERE NOT IDENT = ICONST AND IDENT < ICONST";
    assert_eq!(postgres.count(query), "1");
    postgres.rejects(&["SELECT ICONST < ICONST < ICONST"]);
}
