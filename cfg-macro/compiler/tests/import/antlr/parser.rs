//! Parser rules: their language, and which tree they prefer.

use cfg_runtime::Limits;

use super::combined;
use crate::support::Loaded;

/// Loads `rules` over one-letter names.
#[track_caller]
fn grammar(rules: &str) -> Loaded {
    combined(&format!("{rules} ID: [a-z]; WS: ' ' -> skip;"), &[])
}

impl Loaded {
    /// Checks the tree of `expected` without its braces. They enclose each `e` of several tokens.
    #[track_caller]
    fn groups(&self, expected: &str) -> &Self {
        let input = expected.replace(['{', '}'], "");
        let tree = self.compiled().parser().tree(&*input).unwrap();
        let mut marks = vec![String::new(); input.len() + 1];
        for node in tree.nodes().filter(|it| it.name() == "e" && it.leaves().count() > 1) {
            marks[node.span().start].push('{');
            marks[node.span().end].insert(0, '}');
        }
        let pieces = marks.iter().zip(input.chars().map(String::from).chain([String::new()]));
        assert_eq!(String::from_iter(pieces.map(|(marks, text)| marks.clone() + &text)), expected);
        self
    }
}

#[test]
fn precedence_is_by_order() {
    grammar(
        "e: e '!' | <assoc=right> e '^' e | '-' e | e ('*' | '/') e | '(' e ')' | e '-' e
          | '~' e | <assoc=right> e '?' e ':' e | e ';' | ID;",
    )
    .groups("{{a-{b*c}}-d}")
    .groups("{{-{a^{b^{c!}}}}*d}")
    .groups("{a*{~{b-c}}}")
    .groups("{a?{b?c:d}:{f?g:h}}")
    .groups("{{{a-b};}*c}");
}

#[test]
fn an_operand_that_is_not_the_last_item_takes_all_it_can() {
    grammar("e: f | e 'IS' ('0' | e) | e '+' e | ID; f: ID '->' e;")
        .groups("{a+{x->{b+c}}}")
        .groups("{a+{b IS {c+d}}}")
        .groups("{{a IS 0}+d}");
}

#[test]
fn the_leftmost_operand_is_chosen_first() {
    grammar("e: '(' e ')' | ID | e '[' e ']' | '-' e | '(' ID ')' e | '@' ('[' e ']')+ | e '-' e;")
        .groups("{{(a)}-b}")
        .groups("{(a)b}")
        .groups("{@[a][b]}");
    grammar("e: e '.' ID | e '.' ID '!' | e '!' | e ':' t | ID; t: ID ('.' ID)*;")
        .groups("{a:b.c}")
        .groups("{{a.b}!}");
}

#[test]
fn the_earlier_alternative_wins() {
    grammar("s: a | b; a: ID; b: ID;").gives("x", "(s (a x))");
    grammar("s: '?' s (':' s)? | ID;").gives("??a:b", "(s ? (s ? (s a) : (s b)))");
    grammar("e: e '+' e | '?' e (':' e)? | ID;").groups("{?{?a:b}}");
    grammar("e: e '+' e | '?' e ':' e | '?' e | ID;").groups("{?{?a}:b}");
}

#[test]
fn wildcards_and_complements_are_tokens() {
    grammar("s: . ~';' ~(ID | ',') ';' ',';")
        .accepts(&[";a;;,", "a,;;,"])
        .rejects(&["a;;;,", "aaa;,"]);
}

#[test]
fn non_greedy_loops() {
    grammar("s: b*; b: '<' .*? '>';").gives("<a><>", "(s (b < a >) (b < >))");
    grammar("s: a ID*; a: ID+?;").gives("xyz", "(s (a x) y z)");
    grammar("s: a ID?; a: ID ID??;").gives("xy", "(s (a x) y)").gives("xyz", "(s (a x y) z)");
}

#[test]
fn decisions_are_made_from_left_to_right() {
    grammar("s: a ','?; a: ID | ID ',';").gives("x,", "(s (a x) ,)");
    grammar("e: '(' e ')' | ID | '-' e | '(' ID ')' e | e '*' e | e '-' e;")
        .groups("{{x*{(a)}}-b}");
    grammar("s: e '>' e; e: e '&' e | ID | ID '>' e;").groups("{a&b}>{c>d}");
    grammar("e: e '-' | e '-' e | '-' e | ID;").groups("{a-{-b}}");
}

#[test]
fn an_item_that_would_rather_be_empty_leaves_its_text_to_the_next() {
    for rule in ["x: ID??;", "x: | ID;", "x: ID*?;", "x: ',' | y; y: | ID;"] {
        let tree = match rule.contains('y') {
            true => "(s (x y) (x (y a)) ;)",
            false => "(s x (x a) ;)",
        };
        grammar(&format!("s: x (x ';')*; {rule}")).gives("a;", tree);
    }
    let greedy = grammar("s: x (x ';')*; x: ID?;");
    greedy.gives("a;", "(s (x a) x ;)");
    assert_eq!(greedy.compiled().tables().provenance.needs_whole_chart, 0);
}

#[test]
fn operators_that_begin_alike_are_told_apart_first() {
    combined("e: 'a' | e t 'c' t*? e | e t | 'a' e+ 'c'+; t: 'c' | 'b';", &[])
        .gives("accccac", "(e (e (e a) (t c) c (t c) (t c) (e a)) (t c))");
}

#[test]
fn non_greedy_blocks_take_quadratic_work() {
    let loaded = grammar("s: b*; b: '<' .*? '>';");
    let is_within = |blocks, work| {
        let mut parser = loaded.compiled().parser().limits(Limits::default().work(work));
        parser.tree(&*"<ab>".repeat(blocks)).is_ok()
    };
    let work = (10..40).map(|bits| 1 << bits).find(|&work| is_within(20, work)).unwrap();
    assert!(is_within(160, 80 * work));
}

#[test]
fn an_operand_in_brackets_has_no_bound() {
    grammar("e: e '*' (e) | e '+' e | ID;").groups("{a*{b+c}}");
}

#[test]
fn other_left_recursion_has_the_usual_tree() {
    let warning = "G.g4:2:4: warning: ANTLR refuses this left recursion, so the preferred tree";
    combined("s: t 'b'?; t: 'a' | 'a' 'b' | s 'c';", &[warning]).gives("ab", "(s (t a b))");
}

#[test]
fn eof() {
    grammar("line: ID (';' | EOF); file: line* EOF;")
        .gives("a; b", "(file (line a ;) (line b))")
        .accepts(&["", "a;"])
        .rejects(&["a b"]);
}

#[test]
fn code_is_passed_over() {
    grammar(
        r#"options { language = Java; superClass = a.B; } @parser::members { char c = '}'; /* } */ }
           s[int[] n] returns [String v = "]"] throws A, B locals [int i] @init { // }
           }: x=ID {if (a) { b("}"); }} ys+=t[1]* (options { greedy = true; }: ';')? # One
            | {# it's Python
              } ',' <assoc=right> # Two;
           catch [E e] { } finally { }
           t[int n]: '+';"#,
    )
    .accepts(&["a++;", ","]);
}

#[test]
fn code_that_may_matter_is_warned_of() {
    combined(
        "s: {a()}?<fail={b}> A;\nA: 'a' {c()}?;\nB: 'b' {skip();};",
        &[
            "G.g4:2:4: warning: a predicate is taken to be true, so the parser may accept more",
            "G.g4:3:8: warning: a predicate is taken to be true, so this rule may make tokens",
            "G.g4:4:8: warning: an action of the lexer is passed over",
        ],
    )
    .accepts(&["a"]);
}

#[test]
fn tokens_that_never_come() {
    combined(
        "s: 'a' | B | W; W: ' ' -> skip;",
        &[
            "G.g4:2:10: warning: the lexer has no token `B`, so this matches nothing",
            "G.g4:2:14: warning: the lexer never gives the parser a `W`",
        ],
    )
    .rejects(&["B", " "]);
}

#[test]
fn errors_name_tokens() {
    let loaded = grammar("s: ID (PLUS | ';') ID; PLUS: '+';");
    let error = loaded.compiled().parser().tree("a b").unwrap_err();
    assert_eq!((error.span(), error.expected()), (2..3, &["\"+\"".into(), "\";\"".into()][..]));
}

#[test]
fn refusals() {
    for (rules, message) in [
        ("s: 'a' t: 'b';", "8: error: expected `;` before the rule `t`"),
        ("s: 'a'; s: 'b';", "9: error: `s` is defined twice"),
        ("s: 'a' t;", "8: error: `t` is not defined"),
        ("s: [a];", "4: error: only a lexer rule can match characters"),
        ("s: ~s 'a';", "5: error: `~` takes a token"),
        ("s: 'a' {;", "8: error: this `{` is never closed"),
        ("s: 'a' -> skip;", "8: error: expected an element, `|` or `;`"),
    ] {
        combined(rules, &[&format!("G.g4:2:{message}")]);
    }
    combined(&format!("s: {};", "(".repeat(10_000)), &["G.g4:2:24: error: brackets nest deeper"]);
}
