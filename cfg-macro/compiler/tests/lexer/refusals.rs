//! Alphabets that have no lexer.

use cfg_compiler::grammar::{Grammar, TerminalId};
use cfg_compiler::tables::lexer::{self, Culprit, LexerError, Problem};
use cfg_compiler::{Compiled, load};

use crate::alphabets::alphabet;

/// The one error of `regex`, among harmless neighbours.
fn refusal(regex: &str) -> LexerError {
    let terminals = ["ID=[a-z]+", &format!("BAD={regex}"), "'if'", "NUM=[0-9]+"];
    let mut errors = lexer::build(&alphabet(&terminals, &[r"\s+"])).unwrap_err();
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0].culprit, Culprit::Terminal(TerminalId(1)), "{regex}");
    errors.remove(0)
}

#[test]
fn a_bad_regex_says_what_and_where() {
    assert_eq!(
        refusal("é(b").to_string(),
        "token `BAD` is not a valid regex: unclosed group, at character 2"
    );
    assert!(refusal(r"\p{Nonsense}").to_string().contains("property not found"));
    let nested = format!("{}a{}", "(".repeat(5_000), ")".repeat(5_000));
    assert!(refusal(&nested).to_string().contains("nested"));
}

#[test]
fn what_a_lexer_cannot_match_is_refused() {
    for regex in ["", "a*", "a|", "(a?)+", "a{0}", "a*?", r"[^\s\S]|"] {
        assert_eq!(refusal(regex).problem, Problem::MatchesEmpty, "{regex}");
    }
    for regex in ["^a", "a$", r"a\b", "(?m)a$"] {
        assert_eq!(refusal(regex).problem, Problem::LookAround, "{regex}");
    }
    for regex in [r"(?-u)\xFF", "(?-u)."] {
        assert_eq!(refusal(regex).problem, Problem::NotUtf8, "{regex}");
    }
}

#[test]
fn lookaheads_and_backreferences_are_refused_where_they_cannot_work() {
    for (regex, problem) in [
        ("(?<=a)b", Problem::LookBehind),
        ("(?<!a)b(?!c)", Problem::LookBehind),
        (r"(a)(b)\2", Problem::Backreference),
        (r"a\1", Problem::Backreference),
        (r"\1(a)", Problem::Backreference),
        (r"(a\1)", Problem::Backreference),
        (r"(a)[\1]", Problem::Backreference),
        (r"(a)|b\1", Problem::Backreference),
        (r"(a)+\1", Problem::NestedExtension),
        (r"(a)\1*", Problem::NestedExtension),
        (r"(a)(?!\1)", Problem::NestedExtension),
        ("((?!b).)+", Problem::NestedExtension),
        (&"a(?!b)".repeat(20), Problem::TooManyParts),
        (&"(a|b(?!c))".repeat(8), Problem::TooManyParts),
        (r"(a*).*?b\1", Problem::NoOpener),
        ("(?=a)", Problem::MatchesEmpty),
        ("a(?!$)", Problem::LookAround),
    ] {
        assert_eq!(refusal(regex).problem, problem, "{regex}");
    }
}

#[test]
fn explosions_are_refused() {
    for regex in ["a{1000}{1000}{1000}", r"\w{4000000000}", "a{1,4000000000}"] {
        assert_eq!(refusal(regex).problem, Problem::TooLong, "{regex}");
    }
    for regex in ["[ab]*a[ab]{30}", "(a?){5000}b"] {
        assert_eq!(refusal(regex).problem, Problem::TooManyStates, "{regex}");
    }
}

#[test]
fn too_many_ties_are_refused() {
    // Any subset of these can be the ones that match.
    let terminals: Vec<String> = (0..13).map(|at| format!("T=[ab]{{{at}}}a[ab]*")).collect();
    let errors = lexer::build(&alphabet(&terminals, &[])).unwrap_err();
    assert_eq!(errors[0].problem, Problem::TooManyClasses);
}

#[test]
fn every_error_is_given_at_once() {
    let errors = lexer::build(&alphabet(&["A=(", "B=b", "C=c*"], &[" ", " *"])).unwrap_err();
    let culprits: Vec<Culprit> = errors.iter().map(|error| error.culprit).collect();
    let terminal = |id| Culprit::Terminal(TerminalId(id));
    assert_eq!(culprits, [terminal(0), terminal(2), Culprit::Skip(1)]);
    assert!(errors[2].to_string().starts_with("skip ` *` matches the empty string"));
}

#[test]
fn a_made_grammar_may_have_spaces_in_its_terminals_but_no_empty_one() {
    let mut grammar = Grammar::default();
    let symbols = ["New York", ", ", "NY"].map(|text| grammar.add_terminal(text).into());
    let start = grammar.add_nonterminal("S");
    grammar.add_production(start, &symbols);
    grammar.add_start(start);
    assert!(Compiled::new(grammar.clone()).unwrap().parser().recognize("New York, NY").is_ok());

    grammar.add_terminal("");
    assert!(Compiled::new(grammar).unwrap_err().to_string().contains("matches the empty string"));
}

/// The lexer is built after such an error too, for the errors in its regexes.
#[test]
fn a_keyword_that_no_token_can_be_is_refused() {
    for (declaration, message) in [
        (r#"reserved "";"#, "a keyword cannot be empty"),
        (r#"soft "";"#, "a keyword cannot be empty"),
        (r#"reserved "if" b"\xFF";"#, "these bytes are not UTF-8"),
    ] {
        let error = load::text(&format!(r#"token A = "a+"; {declaration} S = A;"#)).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}
