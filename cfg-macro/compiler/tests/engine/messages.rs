//! What a syntax error says, on every kernel and in recovery.

use cfg_compiler::Compiled;
use cfg_runtime::{Error, Kernel};

use crate::compile;

fn error(compiled: &Compiled, input: &str) -> Error {
    let errors = Kernel::ALL.map(|it| compiled.parser().kernel(it).recognize(input).unwrap_err());
    assert!(errors.iter().all(|error| *error == errors[0]), "{errors:?}");
    errors[0].clone()
}

#[test]
fn what_ends_a_phrase_is_listed_before_what_extends_it() {
    let operators = "+ - * / % ^ & | < > . ! ? and or in is".split(' ');
    let operators: Vec<String> = operators.map(|it| format!("{it:?}")).collect();
    let compiled = compile(&format!(
        r#"skip " +"; token ID = "[x-z]"; pub File = (S ";")*;
           S = "if" E ":" | "case" E "=>" | "when" E "then"; E = ID | E ({}) ID | E "," ID;"#,
        operators.join(" | ")
    ));
    for (keyword, ending) in [("if", ":"), ("case", "=>"), ("when", "then")] {
        let start = format!(r#"unexpected "z"; expected "{ending}", ",", "#);
        let input = format!("{keyword} x + y z z z z");
        assert!(error(&compiled, &input).message().starts_with(&start), "{keyword}");
        let errors = compiled.parser().tree_recovering(&*format!("if x: if y:; {input}")).1;
        assert!(errors[1].message().starts_with(&start), "{errors:?}");
    }
}

#[test]
fn a_quote_that_is_left_open_gets_a_note() {
    let note = "\nnote: this line begins inside the quotes that open at line 1, column 5";
    for grammar in [
        r##"skip r"\s+"; token ID = "[a-z]+"; token STR = r#""[^"]*""#; pub S = (ID "=" (STR | ID) ";")*;"##,
        r#"pub S = (['a'..='z'] " = " ("\"" [^ '"']* "\"" | ['a'..='z']) ";" "\n"?)*;"#,
    ] {
        let compiled = compile(grammar);
        let input = "a = \"one;\nb = c;\nd = \"two\";";
        assert_eq!(error(&compiled, input).line_col(), (3, 6));
        assert!(error(&compiled, input).render(input).ends_with(note));
        let closed = "a = \"one\";\nb = \"two\nlines\" c;";
        assert!(!error(&compiled, closed).render(closed).contains("note"));
    }
}

#[test]
fn a_label_over_characters_covers_what_is_inside_its_rule() {
    let compiled = compile(
        r##"#[label("a value")] pub Value = Number | Colour | "[" Value ** "," "]" | "$" Digits ";";
           #[label("a number")] Number = Digits ("." Digits)?;
           #[label("a colour")] Colour = "#" Digits "/" Number;
           Digits = ['0'..='9']+;"##,
    );
    for (input, message) in [
        ("[12.x]", r#"unexpected "x" in a number"#),
        ("[1,#12x", r#"unexpected "x" in a colour"#),
        ("#1/2.", "unexpected end of input in a colour"),
        ("[12x]", r#"unexpected "x"; expected "," or "]""#),
        ("[1,x", r#"unexpected "x"; expected a value"#),
        ("$12x", r#"unexpected "x"; expected ";" or ['0'..='9']"#),
    ] {
        assert_eq!(error(&compiled, input).message(), message, "{input}");
    }
    assert_eq!(error(&compiled, "1.x").expected(), ["a number"]);
}

#[test]
fn the_phrase_that_the_input_ends_in_is_the_same_on_several_stacks() {
    let compiled = compile(r#"skip r"\s+"; pub S = "a"* ("a" "a" "b" | "c");"#);
    let input = "a\na\na\n";
    let note = "what is not closed starts at line 1, column 1";
    assert!(error(&compiled, input).render(input).ends_with(note));
}
