//! Errors and completions: both say what can come after a prefix.

use cfg_oracle::{language, random};
use cfg_runtime::Kernel;

use crate::{compile, grammars};

#[test]
fn errors_and_completions_equal_brute_force() {
    let strings = random::strings("ab", 4);
    for (seed, grammar, compiled) in grammars(600) {
        let viable: Vec<String> = random::strings("ab", 5)
            .into_iter()
            .filter(|text| language::is_viable(&grammar, text))
            .collect();
        let is_viable = |text: &str| viable.iter().any(|prefix| prefix == text);
        let mut parsers = Kernel::ALL.map(|kernel| compiled.parser().kernel(kernel));
        for text in &strings {
            let end = (0..=text.len()).rfind(|&end| is_viable(&text[..end])).unwrap_or(0);
            let next: Vec<String> = (["a", "b"].iter())
                .filter(|letter| is_viable(&format!("{}{letter}", &text[..end])))
                .map(|letter| format!("{letter:?}"))
                .collect();
            let is_sentence = language::accepts(&grammar, &text[..end]);
            let mut expected = next.clone();
            expected.extend(is_sentence.then(|| "end of input".to_owned()));

            for parser in &mut parsers {
                let error = parser.recognize(text.as_str()).err();
                let wanted = (end < text.len() || !is_sentence).then(|| (end, &expected[..]));
                let found = error.as_ref().map(|error| (error.span().start, error.expected()));
                assert_eq!(found, wanted, "seed {seed} on {text:?}");

                match parser.complete(text.as_str()) {
                    Ok(completion) => {
                        assert_eq!((end, completion.is_sentence()), (text.len(), is_sentence));
                        let names = completion.tokens().iter().map(|token| token.name());
                        assert!(names.eq(&next), "seed {seed} on {text:?}: {completion:?}");
                    }
                    Err(found) => {
                        assert!(end < text.len(), "seed {seed} on {text:?}");
                        assert_eq!(Some(found), error);
                    }
                }
            }
        }
    }
}

#[test]
fn a_token_has_each_label_that_it_can_come_under() {
    let compiled = compile(
        r#"skip " +"; token NAME = "[a-z]+";
           pub S = "let" (Pattern | Type | "_");
           #[label("a pattern")] Pattern = NAME "@" | Inner;
           #[label("a tuple")] Inner = "(" ")";
           #[label("a type")] Type = NAME;"#,
    );
    let completion = compiled.parser().complete("let  ").unwrap();
    let tokens: Vec<_> = completion.tokens().iter().map(|it| (it.name(), it.labels())).collect();
    let (pattern, both) = (["a pattern"], ["a pattern", "a type"]);
    assert_eq!(tokens, [("\"(\"", &pattern[..]), ("\"_\"", &[]), ("NAME", &both)]);
    let error = compiled.parser().recognize("let").unwrap_err();
    assert_eq!(error.expected(), ["\"_\"", "a pattern", "a type"]);
}

#[test]
fn a_long_list_of_expected_tokens_keeps_the_words() {
    let marks: String = "!#$%&()*+,-./".chars().map(|mark| format!("'{mark}' | ")).collect();
    let compiled = compile(&format!(r#"token NUM = "[0-9]+"; pub S = {marks} "where"i | NUM;"#));
    let message = compiled.parser().recognize("").unwrap_err().message();
    assert!(message.contains(r#"expected NUM, ")", ",", "where", "!", "#), "{message}");
}

#[test]
fn an_error_after_the_last_newline_is_drawn_after_the_last_text() {
    let (compiled, text) = (compile(r#"skip r"\s+"; pub S = "(" S* ")";"#), "(\n  ()\r\n\n");
    let error = compiled.parser().recognize(text).unwrap_err();
    assert_eq!(error.line_col(), (4, 1));
    assert!(error.render(text).contains("2 |   ()\n  |     ^\n"), "{}", error.render(text));
}

#[test]
fn a_literal_gives_its_text_and_trailing_skips_are_told() {
    let compiled = compile(
        r#"skip " +|--.*"; token ID = "[a-z]+"; pub S = ID ("WHERE"i | "\"" | ID | ['0'..='9']) "<"? "<<"?;"#,
    );
    let mut parser = compiled.parser();
    let next = parser.complete("t -- note").unwrap();
    let literals: Vec<_> = next.tokens().iter().map(|token| token.literal()).collect();
    assert_eq!((literals, next.skipped()), (vec![Some("\""), Some("where"), None, None], 1..9));
    for (prefix, skipped) in [("", 0..0), ("  ", 0..2), ("t u", 3..3), ("t u << ", 6..7)] {
        assert_eq!(parser.complete(prefix).unwrap().skipped(), skipped);
    }
}
