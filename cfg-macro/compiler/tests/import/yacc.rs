//! Yacc as POSIX has it, and the additions in Bison's manual.

use crate::support::{Loaded, clean, load_at, saying};

#[track_caller]
fn yacc(text: &str) -> Loaded {
    clean("g.y", text)
}

/// The one tree of `input`, as the input with a bracket around each operation.
#[track_caller]
fn grouping(grammar: &Loaded, input: &str) -> String {
    assert_eq!(grammar.count(input), "1", "{input}");
    grammar.tree(input).replace("(e \"n\")", "n").replace("(e ", "(").replace(['"', ' '], "")
}

#[test]
fn code_is_passed_over() {
    let text = r#"
        %{ char *s = "%}"; /* %} */ %}
        %code requires { struct a { int b; }; }
        %define api.value.type {std::variant<int>}
        %name-prefix="x_"
        %union { int n; }
        %token <std::vector<int>> A 300, B
        %type <n> list
        %destructor { free($$); } <*> A
        %%
        list[all]: %empty { '}'; "}\""; /* } */ // }
                          } ;
          | list[rest] A <n>{ f::<'a>(1'000); } item.b-2 { {} }
        item.b-2: B ;;
        %%
        int main() { ' " {"#;
    let grammar = yacc(text);
    grammar.accepts(&["", "A B A B"]).rejects(&["A", "AB"]);
    assert_eq!(grammar.count("A B"), "1");
}

#[test]
fn start_is_declared_or_first() {
    yacc("%token A\n%start b\n%%\na: A; b: a a;").accepts(&["A A"]).rejects(&["A"]);
    yacc("%%\na: b; b: 'x'; %token A; a: A;").accepts(&["x", "A"]);
}

#[test]
fn tokens_are_names_aliases_or_characters() {
    let text = r#"%token LE "<=" N _("a number")
        %%
        s: "a number" LE N | N "<=" '\x41' "==" '\'' '\101' '\n';"#;
    yacc(text).accepts(&["N LE N", "N <= N", r"N LE A == ' A \n"]).rejects(&["N < = N"]);
    yacc("%%\ns: 'a' ' ' '\\n';").accepts(&["a \n"]);
}

const OPERATORS: &str = "
    %token n
    %nonassoc '<'
    %right '?' ':'
    %left '+' '-'
    %left '*'
    %precedence NEG
    %right '^'
    %left '['
    %%
    e: e '+' e | e '-' e | e '*' e | e '^' e | e '<' e | e '?' e ':' e
     | '-' e %prec NEG | e '[' e ']' | e '!' | n;";

/// The groupings are those of the parser that Bison makes of the same file.
#[test]
fn precedence_groups_as_in_yacc() {
    let grammar = yacc(OPERATORS);
    for (input, expected) in [
        ("n - n + n * n", "((n-n)+(n*n))"),
        ("n ^ n ^ n", "(n^(n^n))"),
        ("- n * n", "((-n)*n)"),
        ("- n ^ n", "(-(n^n))"),
        ("n ^ - n + n", "((n^(-n))+n)"),
        ("- n [ n + n ]", "(-(n[(n+n)]))"),
        ("n + n !", "(n+(n!))"),
        ("n ? n : n ? n : n < n", "((n?n:(n?n:n))<n)"),
    ] {
        assert_eq!(grouping(&grammar, input), expected);
    }
    grammar.rejects(&["n < n < n"]);
}

/// A random sentence of the rule `e` that has these `forms` and `n`.
fn expression(forms: &[&str], rng: &mut fastrand::Rng) -> String {
    let mut sentence = "e".to_owned();
    for _ in 0..rng.usize(1..6) {
        let (at, _) = rng.choice(sentence.match_indices('e').collect::<Vec<_>>()).unwrap();
        sentence.replace_range(at..=at, rng.choice(forms).unwrap());
    }
    sentence.replace('e', "n")
}

#[test]
fn precedence_loses_no_sentence() {
    let grammar = yacc(&OPERATORS.replace("%nonassoc", "%left"));
    let mut rng = fastrand::Rng::with_seed(7);
    let forms = ["e + e", "e * e", "e ^ e", "e < e", "e ? e : e", "- e", "e [ e ]", "e !"];
    for _ in 0..200 {
        let sentence = expression(&forms, &mut rng);
        assert_eq!(grammar.count(&sentence), "1", "{sentence}");
    }
}

#[test]
fn any_declarations_load_and_keep_the_language() {
    let forms = ["e '+' e", "e '*' e", "e e", "'-' e", "'~' e", "e '!'", "e '.'", "'(' e ')'"];
    let forms = [&forms[..], &["'i' e", "'i' e 'l' e", "e '+' e 'l' e", "'i' e 'l'"]].concat();
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..60 {
        let count = rng.usize(2..6);
        let chosen = rng.choose_multiple(forms.iter().copied(), count);
        let mut tokens = ["'+'", "'*'", "'-'", "'~'", "'!'", "'.'", "'i'", "'l'"];
        rng.shuffle(&mut tokens);
        let mut text = "%left".to_owned();
        for token in &tokens[1..] {
            text += rng.choice(["", "\n%left", "\n%right", "\n%precedence"]).unwrap();
            text += token;
        }
        text += &format!("\n%%\ne: {} | 'n';", chosen.join(" | "));
        let grammar = load_at("g.y", &text, None);
        assert!(grammar.compiled.is_some(), "{text}\n{:#?}", grammar.messages);
        for _ in 0..10 {
            let sentence = expression(&chosen, &mut rng).replace([' ', '\''], "");
            assert_ne!(grammar.count(&sentence), "0", "{text}\n{sentence}");
        }
    }
}

#[test]
fn levels_that_cannot_compete_are_no_error() {
    let text = "%left '+'\n%right '!'\n%right '~'\n%nonassoc '?'\n%left '.'\n%%\n\
        e: e '+' e | '!' e | '~' e | e '?' | e '.' | 'n';";
    assert_eq!(grouping(&yacc(text), "~!n?.?+n"), "((~(!(((n?).)?)))+n)");
}

/// The level of `sum` in `e` says nothing of its precedence, so yacc's tree must stay.
#[test]
fn an_operator_in_another_rule_keeps_the_tree_of_yacc() {
    let text = "%left '+'\n%left '*'\n%%\ne: e '*' e | sum | 'n';\nsum: e '+' e;";
    let parser = load_at("g.y", text, None).compiled.unwrap();
    let forest = parser.parser().forest("n*n+n").unwrap();
    assert!(forest.trees().any(|tree| tree.to_string().starts_with("(e (sum ")));
}

const DANGLING: &str = "%%\ns: 'i' s 'e' s | 'i' s %prec 't' | 'w' s | 'x';";

#[test]
fn an_else_goes_to_the_nearest_if() {
    for declarations in ["%nonassoc 't'\n%nonassoc 'e'", "%right 't' 'e'"] {
        let grammar = yacc(&format!("{declarations}\n{DANGLING}"));
        assert_eq!(grammar.tree("iixex"), r#"(s "i" (s "i" (s "x") "e" (s "x")))"#);
        assert_eq!(grammar.count("iixex"), "1");
        grammar.accepts(&["iixexex", "iwixexex", "iwxeix"]);
    }
}

#[test]
fn what_is_not_honoured_is_reported() {
    // Here yacc would never shift an `else`, and so lose sentences.
    let losing = format!("%nonassoc 'e'\n%nonassoc 't'\n{DANGLING}");
    let grammar = saying("g.y", losing, &["g.y:1:1: warning: this precedence is not applied"]);
    assert!(grammar.messages[0].contains("likewise on lines 2, 4"));
    assert_eq!(grammar.count("iixex"), "2");
    for (text, message) in [
        ("%left '+'\n%%\ne: e '+' e | e e | 'x';", "3:14: warning: this operator may group"),
        (
            "%left 'l'\n%left 'i'\n%%\ne: e 'i' | 'i' e 'l' e | 'i' e | 'x';",
            "4:12: warning: this prec",
        ),
        ("%%\ne: 'x' | error ';';", "2:10: warning: alternatives with `error` are left out"),
        ("%token END 0\n%%\ne: 'x' END;", "3:8: warning: the end-of-input token"),
        ("%%\ne: 'x' %dprec 1;", "2:8: warning: `%dprec` is ignored"),
        ("%%\ne: 'x' %merge <f>;", "2:8: warning: `%merge` is ignored"),
        ("%%\ne: %?{ on } 'x';", "2:4: warning: this predicate is ignored"),
        ("%fallback A B\n%%\ne: 'x';", "1:1: warning: the unknown directive `%fallback`"),
    ] {
        saying("g.y", text, &[&format!("g.y:{message}")]).accepts(&["x"]);
    }
}

#[test]
fn errors_name_their_place_and_cause() {
    for (text, message) in [
        ("e: 'x';", "1:1: error: expected `%%` before the first rule"),
        ("%%\ne: 'x' { {};", "2:8: error: this code has no closing `}`"),
        ("%%\ne: 'x' /* ;", "2:8: error: this comment has no `*/`"),
        ("%%\ne: 'x;", "2:4: error: this quote is not closed"),
        ("%%\ne: '\\q';", "2:5: error: this is not an escape of C"),
        ("%%\ne: 'x' %empty;", "2:8: error: `%empty` marks an alternative that has symbols"),
        ("%%\ne: 'x' %prec;", "2:13: error: expected a token after `%prec`"),
        ("%%\ne: 'x'; 'y'", "2:9: error: expected a rule"),
        ("%%\ne: 'x'*;", "2:7: error: expected a symbol"),
        ("%%\ne: UNDECLARED;", "2:4: error:"),
        ("%token A\n%%\ne: A; A: 'x';", "3:7: error: `A` is declared as a token"),
        (
            "%left A\n%right B A\n%%\ne: e A e | e B e | A;",
            "2:10: error: this token has a precedence",
        ),
    ] {
        saying("g.y", text, &[&format!("g.y:{message}")]);
    }
}
