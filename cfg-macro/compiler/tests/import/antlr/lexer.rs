//! Lexer rules: which tokens they make.

use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{ModalScanner, Scanner};

use super::combined;
use crate::support::Loaded;

/// Loads lexer `rules`, which start on line 2, under a parser that takes any tokens.
#[track_caller]
fn lexer(rules: &str) -> Loaded {
    combined(&format!("{rules} all: .* EOF;"), &[])
}

impl Loaded {
    #[track_caller]
    fn lexes(&self, input: &str, expected: &str) -> &Self {
        let tree = self.compiled().parser().tree(input).unwrap();
        let tokens = tree.leaves().map(|leaf| format!("{}:{}", leaf.name(), leaf.text()));
        assert_eq!(Vec::from_iter(tokens).join(" "), expected, "{input:?}");
        self
    }
}

#[test]
fn the_longest_match_wins_and_then_the_earliest_rule() {
    lexer("A: 'a' 'b'; ID: [a-z]+; B: 'b' 'a'; WS: ' ' -> skip;")
        .lexes("ab abc ba", "A:ab ID:abc ID:ba");
    lexer("N: [0-9]+ ('.' [0-9]+)?; D: '.'+;").lexes("1..2.5", "N:1 D:.. N:2.5");
}

#[test]
fn the_parser_has_no_say() {
    combined("s: ID | 'if' '>' '>' | '>>'; ID: [a-z]+; WS: ' ' -> skip;", &[])
        .accepts(&["iff", "if > >"])
        .rejects(&["if", "if>>"]);
}

#[test]
fn fragments_make_no_tokens() {
    lexer("fragment D: [0-9]; N: D D;").lexes("1234", "N:12 N:34").rejects(&["1"]);
}

#[test]
fn sets_ranges_and_escapes() {
    lexer(r"A: [a-c\]\-]; B: 'x'..'z'; C: '\u00e9' | '\u{1F600}' | '\uD83D\uDE01' | '\'' | [+-];")
        .lexes("b]-yé😀😁'+", "A:b A:] A:- B:y C:é C:😀 C:😁 C:' C:+");
    lexer(r"A: ~('a' | [b-c] | 'd'..'e'); B: .;").lexes("éace\n", "A:é B:a B:c B:e A:\n");
    lexer(r"U: [\p{Lu}]+; G: [\p{Script=Greek}]; O: [\P{L}];").lexes("ÉAλ1", "U:ÉA G:λ O:1");
}

#[test]
fn non_greedy_loops_stop_at_the_first_match() {
    lexer("C: '/*' .*? '*/'; X: [a-z*/];").lexes("/*a*/b*/", "C:/*a*/ X:b X:* X:/");
    lexer(r#"S: '"' ('\\"' | .)*? '"';"#).lexes(r#""a\"b""c""#, r#"S:"a\"b" S:"c""#);
    lexer("A: 'a' 'b'+?; B: 'b' 'c'??; C: [c];").lexes("abbc", "A:ab B:b C:c");
    // After a non-greedy loop, the first way to match ends the others.
    lexer("A: .*? ('a' | 'ab'); B: [b];").lexes("ab", "A:a B:b");
    lexer("A: .*? ('ab' | 'a'); B: [b];").lexes("ab", "A:ab");
}

#[test]
fn rules_recur_to_any_depth() {
    let nested =
        lexer("C: '(' (C | ~[()])* ')'; L: '[' S ']'; fragment S: '=' S '=' | '[' .*? ']';");
    for depth in [1, 2, 3, 4, 5, 300] {
        let (open, close, level) = ("(é".repeat(depth), ")".repeat(depth), "=".repeat(depth));
        let long = format!("[{level}[ ]] ]{level}=] ]{level}]");
        nested.lexes(&format!("{open}{close}(){long}"), &format!("C:{open}{close} C:() L:{long}"));
        nested.rejects(&[&format!("({open}{close}")]);
    }
}

#[test]
fn ambiguous_recursion_ends() {
    lexer("A: 'a' (A 'b' | A 'c' | 'd');").accepts(&["aaadbc"]).rejects(&[&"a".repeat(100)]);
}

#[test]
fn eof_in_a_rule() {
    lexer(r"C: '#' ~[\n]* ('\n' | EOF); L: 'a' EOF; A: [a];")
        .lexes("#\n#é", "C:#\n C:#é")
        .lexes("aa", "A:a L:a");
}

#[test]
fn case_insensitive() {
    let rules = "options { caseInsensitive = true; } s: 'if' ID N K; ID: [a-cé]+; N: ~[a-zé ]; \
                 K options { caseInsensitive = false; }: 'k'; WS: ' ' -> skip;";
    combined(rules, &[]).accepts(&["iF AbÉ 1 k"]).rejects(&["if a X k", "if a 1 K"]);
}

#[test]
fn modes() {
    lexer(
        r#"tokens { TEXT } ID: [a-z]+; Q: ["] -> pushMode(S); C: [}] -> popMode;
           mode S; T: ~["{]+ -> type(TEXT); O: [{] -> pushMode(DEFAULT_MODE); E: ["] -> popMode;"#,
    )
    .lexes(r#"a"b{c"d"}e"f"#, r#"ID:a Q:" TEXT:b O:{ ID:c Q:" TEXT:d E:" C:} TEXT:e E:" ID:f"#)
    .rejects(&["a}"]);
}

#[test]
fn the_tokens_of_every_mode_can_be_spelled() {
    let loaded = combined("s: O N C; O: '<' -> mode(M); mode M; N: [1]; C: '>';", &[]);
    let mut parser = loaded.compiled().parser();
    assert_eq!(Vec::from_iter(parser.sentences().flatten()), ["<1>"]);
    assert_eq!(parser.repair("<1").unwrap().text(), "<1>");
}

#[test]
fn more_joins_matches() {
    lexer("O: '<' -> more, mode(M); X: [x]; mode M; S: [>] -> mode(DEFAULT_MODE); B: . -> more;")
        .lexes("x<x<>x", "X:x S:<x<> X:x");
}

#[test]
fn commands_hold_only_in_the_outermost_rule() {
    lexer("W: ' ' -> skip; P: 'a' W 'b';").lexes(" a b ", "P:a b");
}

#[test]
fn channels() {
    lexer(
        "channels { DOC } A: [a] -> channel(DOC); B: [b] -> channel(HIDDEN); C: [c] -> channel(0);",
    )
    .lexes("abcb", "C:c");
}

#[test]
fn empty_matches_may_change_the_mode() {
    let loaded = lexer("K: [k] -> pushMode(V); N: [;]; mode V; T: [a-z]* -> popMode;");
    loaded.lexes("k;kab;k;", "K:k T: N:; K:k T:ab N:; K:k T: N:;");
    let error = loaded.compiled().parser().tree("k;k;?").unwrap_err();
    assert_eq!(error.span(), 4..5);
    lexer("A: [a]*;").lexes("aa", "A:aa").rejects(&["b"]);
    lexer("A: -> mode(M); mode M; B: -> mode(DEFAULT_MODE);").rejects(&["b"]);
    lexer("A: [a]; S: -> skip, pushMode(DEFAULT_MODE);").rejects(&["b"]);
}

#[test]
fn a_repair_is_a_sentence_or_an_error() {
    let strings = combined(
        r#"s: e (';' e)*; e: ID | Q (T | O e C)* E; ID: [a-z]+; W: ' ' -> skip;
           Q: ["] -> pushMode(S); C: [}] -> popMode;
           mode S; T: ~["{]+; O: [{] -> pushMode(DEFAULT_MODE); E: ["] -> popMode;"#,
        &[],
    );
    let (mut parser, mut rng) = (strings.compiled().parser(), fastrand::Rng::with_seed(3));
    for (input, repaired) in [(r#"a "b c""#, r#"a; "b c""#), (r#""a {b"#, r#""a {b}""#)] {
        assert_eq!(parser.repair(input).unwrap().text(), repaired);
    }
    let (mut repaired, mut refused) = (0, 0);
    for _ in 0..300 {
        let input = String::from_iter((0..7).map(|_| char::from(b"a; \"{}?"[rng.usize(..7)])));
        match parser.repair(&*input) {
            Ok(repair) => {
                let tree = parser.tree(repair.text()).map(|tree| tree.to_string());
                assert_eq!(tree, Ok(repair.tree().to_string()), "{input:?}");
                repaired += 1;
            }
            Err(error) => {
                assert!(error.to_string().contains("would read other tokens"), "{error}");
                refused += 1;
            }
        }
    }
    assert!(repaired > 200 && refused > 0, "{repaired} {refused}");
}

#[test]
fn an_input_with_an_empty_token_is_not_repaired() {
    let rules = "s: (K T N)+; K: [k] -> pushMode(V); N: [;]; mode V; T: [a-z]* -> popMode;";
    let loaded = combined(rules, &[]);
    let mut parser = loaded.compiled().parser();
    assert_eq!(parser.repair("k;k;").unwrap().tree().leaves().count(), 6);
    assert_eq!(parser.repair("ka;;").unwrap().text(), "ka;");
    let error = parser.repair("ka;k;k;;").unwrap_err();
    assert_eq!(error.span(), 4..4);
    assert!(error.to_string().contains("an empty token"), "{error}");
    let rules = "s: (O T D)+; O: '[' -> mode(M); mode M; T: [a-z]+; D: -> mode(DEFAULT_MODE);";
    assert_eq!(
        combined(rules, &[]).compiled().parser().repair("[ab[cd,,[e").unwrap_err().span(),
        3..3
    );
}

#[test]
fn unclosed_comments_take_linear_time() {
    let loaded = lexer("C: '/*' .*? '*/'; X: .;");
    let input = "/* ".repeat(5_000);
    let mut scanner = ModalScanner::new(&loaded.compiled().tables().lexer, input.as_bytes());
    let mut token = scanner.scan(0);
    while token.class != ClassId::END {
        assert_eq!(token.end, token.start + 1);
        token = scanner.scan_after(token);
    }
    assert!(scanner.bytes_read() < 20 * input.len(), "{}", scanner.bytes_read());
}

#[test]
fn refusals() {
    for (rule, message) in [
        ("A: '';", "4: error: a literal cannot be empty"),
        ("A: [z-a];", "5: error: this range is empty"),
        (r"A: '\d';", "5: error: ANTLR has no such escape"),
        (r"A: [\p{InBasicLatin}];", "5: error: this Unicode property is not supported"),
        ("A: ~'ab';", "5: error: `~` takes a character"),
        ("A: B;", "4: error: there is no lexer rule `B`"),
        ("A: B? A 'a' | 'a'; B: 'b';", "1: error: the lexer rule `A` is left-recursive"),
        ("A: 'a' -> jump;", "11: error: there is no such command"),
        ("A: 'a' -> mode(M);", "16: error: there is no mode `M`"),
        ("A: 'a' -> type(B);", "16: error: the lexer has no token `B`"),
        ("A: 'a' -> channel(C);", "19: error: `C` is not among the `channels`"),
        ("A: 'a' -> channel(HIDDEN), more;", "11: error: `channel` cannot stand with `more`"),
    ] {
        combined(&format!("{rule} s: 'x';"), &[&format!("G.g4:2:{message}")]);
    }
}

#[test]
fn recovery_drops_a_token_that_goes_wrong_as_a_whole() {
    let rules = r#"s: (ID | TEXT)* EOF; ID: [a-z]+; TEXT: '"' ~["\n]* '"';
        NOTE: ';' ~'\n'* '\n' -> skip; SPACE: [ \n] -> skip;"#;
    let loaded = combined(rules, &[]);
    for (input, kept) in [("a ; b c", "a"), ("a \"b c\nd", "a d")] {
        let (tree, errors) = loaded.compiled().parser().tree_recovering(input);
        let tree = tree.unwrap();
        let leaves = Vec::from_iter(tree.leaves().map(|it| it.text()).filter(|it| !it.is_empty()));
        assert_eq!((&*leaves.join(" "), errors.len()), (kept, 1), "{input:?}");
    }
}

#[test]
fn empty_tokens_that_go_round_in_a_circle_are_passed() {
    let rules = "s: A; A: 'a'; O: '['? -> mode(M); mode M; D: -> mode(DEFAULT_MODE);";
    let loaded = combined(rules, &[]);
    let found: Result<Vec<_>, _> = loaded.compiled().parser().find("a?a").take(3).collect();
    assert_eq!(found.unwrap()[0], 0..1);
    let (tree, errors) = loaded.compiled().parser().tree_recovering("a?");
    assert_eq!((tree.unwrap().text(), errors.len()), ("a", 1));
}

#[test]
fn the_caret_stays_after_a_final_line_end_that_is_a_token() {
    for (rules, place) in [
        (r"s: 'a' NL 'a'; NL: '\n';", "--> line 2, column 1"),
        (r"s: 'a' 'a'; NL: '\n' -> skip;", "--> line 1, column 2"),
    ] {
        let error = combined(rules, &[]).compiled().parser().recognize("a\n").unwrap_err();
        assert!(error.render("a\n").contains(place), "{rules}");
    }
}
