//! Yacc as POSIX has it, and the additions in Bison's manual.

use cfg_runtime::Kernel;

use crate::support::{Loaded, clean, load_at, load_with, saying};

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
fn an_action_in_the_middle_is_an_empty_rule() {
    // The shift of `B` wins over the action, as over any reduction.
    let grammar = yacc("%token A B\n%%\ns: a | b; a: A { f(); } B; b: A B { g(); };");
    assert_eq!(grammar.tree("A B"), r#"(s (b "A" "B"))"#);
    assert_eq!(grammar.count("A B"), "2");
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

/// Checks that every kernel, and the forest, prefer the `expected` tree.
#[track_caller]
fn prefers(grammar: &Loaded, input: &str, expected: &str) {
    let first =
        grammar.compiled().parser().forest(input).unwrap().trees().next().unwrap().to_string();
    assert_eq!(first.replace('"', ""), expected);
    for kernel in Kernel::ALL {
        let mut parser = grammar.compiled().parser().kernel(kernel);
        assert_eq!(parser.tree(input).unwrap().to_string(), first);
    }
}

#[test]
fn a_token_in_another_rule_keeps_its_precedence() {
    let text = "%token N NULL\n%left '=' IS\n%left '+'\n%%\n\
        e: e '+' e | e '=' e | e test | N; test: IS NULL;";
    prefers(&yacc(text), "N + N IS NULL", "(e (e (e N) + (e N)) (test IS NULL))");
}

const DIFFERENCE: &str = "%token N\n%left '+' '-'\n%%\ne: e '+' e | diff | N; diff: e '-' e;";

#[test]
fn an_operator_in_another_rule_keeps_its_precedence() {
    prefers(&yacc(DIFFERENCE), "N - N + N", "(e (e (diff (e N) - (e N))) + (e N))");
    prefers(&yacc(DIFFERENCE), "N + N - N", "(e (diff (e (e N) + (e N)) - (e N)))");
}

#[test]
fn precedence_settles_an_optional_operand() {
    let text = "%token N\n%precedence YIELD\n%left '+'\n%%\n\
        e: e '+' e | YIELD e | YIELD | '+' e | N;";
    prefers(&yacc(text), "YIELD + N", "(e YIELD (e + (e N)))");
}

#[test]
fn other_conflicts_shift_or_take_the_earlier_rule() {
    let dangling = yacc("%%\ns: 'i' s 'e' s | 'i' s | 'x';");
    prefers(&dangling, "iixex", "(s i (s i (s x) e (s x)))");
    assert_eq!(dangling.count("iixex"), "2");
    prefers(&yacc("%%\ns: b | a; a: 'x'; b: 'x';"), "x", "(s (a x))");
}

#[test]
fn an_includer_keeps_its_own_order() {
    let additions = "pub top = second | first; first = e; second = e;";
    let expected = "(top (second (e (e (diff (e N) - (e N))) + (e N))))";
    prefers(&load_with("g.y", DIFFERENCE, additions), "N - N + N", expected);
    let replaced = load_with("g.y", DIFFERENCE, r#"pub e; diff = "-" N;"#);
    prefers(&replaced, "- N + N + N", "(e (e (e (diff - N)) + (e N)) + (e N))");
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
fn an_else_that_yacc_never_shifts_is_still_read() {
    let grammar = yacc(&format!("%nonassoc 'e'\n%nonassoc 't'\n{DANGLING}"));
    prefers(&grammar, "iixex", "(s i (s i (s x)) e (s x))");
    grammar.accepts(&["ixex"]);
}

#[test]
fn what_is_not_honoured_is_reported() {
    for (text, message) in [
        (
            "%left 'a'\n%left 'b'\n%%\ne: f | f 'a' | g 'a' | 'x' 'a'; f: 'x';\ng: 'x' %prec 'b';",
            "5:4: warning: where this alternative ends, the preferred tree may not be yacc's",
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
