//! The JSON example.

#[path = "../../examples/json/json.rs"]
mod example;

use cfg_oracle::corpus;

fn reprint(text: &str) -> Result<String, String> {
    example::from_bytes(text.as_bytes()).map(|value| value.to_string())
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn every_case_of_the_suite_gets_its_verdict_and_its_value() {
    let cases = corpus::rows("json/cases.jsonl");
    assert_eq!(cases.len(), 281);
    for case in cases {
        let (name, input) = (&case["name"], corpus::input(&case));
        let value = example::from_bytes(&input);
        assert_eq!(value.is_ok(), case["accept"], "{name}");
        if let Ok(value) = value {
            let read = |bytes| serde_json::from_slice::<serde_json::Value>(bytes).unwrap();
            assert_eq!(read(value.to_string().as_bytes()), read(&input), "{name}");
        }
    }
}

#[test]
fn values_print_on_one_line() {
    let text = " { \"a\" : [ 1.50, -2e3, [], {} ],\n\"b\": { \"c\": null, \"d\": true } } ";
    assert_eq!(reprint(text).unwrap(), r#"{"a":[1.50,-2e3,[],{}],"b":{"c":null,"d":true}}"#);
}

#[test]
fn escapes_are_decoded() {
    let text = r#""\"\\\/\b\f\n\r\t \u00e9\uD83E\uDD80\\u0041""#;
    assert_eq!(reprint(text).unwrap(), r#""\"\\/\u0008\u000c\n\r\t é🦀\\u0041""#);
    assert!(reprint(r#""\uD83E.""#).unwrap_err().contains(r"\uD83E is half of a surrogate pair"));
}

#[test]
fn errors_name_their_cause() {
    assert!(reprint("[1,]").unwrap_err().contains("a value"));
    let message = example::from_bytes(b"[\n\"\xFF\"]").err().unwrap();
    assert_eq!(message, "error: invalid UTF-8 on line 2, at byte 3 of the input");
}

#[test]
fn a_million_nested_brackets_parse_print_and_drop() {
    cfg_oracle::stack::on_a_small_stack(256, || {
        let text = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
        assert!(reprint(&text).unwrap() == text);
    });
}
