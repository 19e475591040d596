//! `!x` and `&x`.

use crate::{
    accepts, assert_refused, compiled, completions, count, is_unambiguous, leaves, tree,
    with_prelude,
};

const LUA: &str = r#"reserved keywords;
    Block = Stat* ("return" Exp ** "," ";"?)?;
    Stat = ";" | Var ++ "," "=" Exp ++ "," | Call !"(" | "do" Block "end"
        | "while" Exp "do" Block "end" | "repeat" Block "until" Exp
        | "for" ID "=" Exp "," Exp ("," Exp)? "do" Block "end" | "local" ID ++ "," ("=" Exp ++ ",")?;
    Exp = N | "nil" | "function" "(" ID ** "," ")" Block "end" | Prefix !"(" | Table
        > #[right] Exp "^" Exp > ("not" | "-") Exp > #[left] Exp ("*" | "/") Exp
        > #[left] Exp ("+" | "-") Exp > #[right] Exp ".." Exp > #[left] Exp ("<" | "==") Exp
        > #[left] Exp "and" Exp > #[left] Exp "or" Exp;
    Prefix = Var | Call | "(" Exp ")";
    Var = ID | Prefix "[" Exp "]" | Prefix "." ID;
    Call = Prefix (":" ID)? ("(" Exp ** "," ")" | Table);
    Table = "{" (Exp | ID "=" Exp) ** "," "}";"#;

#[test]
fn a_statement_of_lua_does_not_end_before_a_parenthesis() {
    let (lua, free) = (with_prelude(LUA), with_prelude(&LUA.replace(r#" !"(""#, "")));
    assert!(accepts(&free, "a = f(b).c (d).e = 1") && !accepts(&lua, "a = f(b).c (d).e = 1"));
    assert_eq!(count(&lua, "a = f(b).c; (d).e = 1 a = 1 + 2 (f)(x) (g)(y)"), "1");
    assert!(is_unambiguous(&lua) && !is_unambiguous(&free));
    let size = |it: &cfg_compiler::Compiled| it.grammar().productions().len();
    assert!(size(&lua) < 4 * size(&free), "{} and {}", size(&lua), size(&free));
}

#[test]
fn it_settles_a_dangling_else() {
    let grammar = with_prelude(r#"S = "if" S !"else" | "if" S "else" S | N;"#);
    assert_eq!(tree(&grammar, "if if 1 else 2"), r#"(S "if" (S "if" (S "1") "else" (S "2")))"#);
    assert!(is_unambiguous(&grammar));
}

#[test]
fn over_characters_a_literal_may_be_long() {
    let comments = compiled(r#"S = Comment+; Comment = "/*" (!"*/" [_])* "*/";"#);
    assert_eq!(count(&comments, "/* a **//*/*/"), "1");
    assert!(!accepts(&comments, "/* a */ b */"));
    assert!(is_unambiguous(&comments));
    let words = compiled(r#"S = (W | " ")*; W = ['a'..='z']+ !['a'..='z'];"#);
    assert_eq!(count(&words, "to be or"), "1");
}

#[test]
fn the_next_token_is_an_x_if_x_matches_all_its_text() {
    let names = with_prelude(r#"S = !("if" | "do") ID;"#);
    assert_eq!(["if", "do", "iffy", "i"].map(|it| accepts(&names, it)), [false, false, true, true]);
    let operators = with_prelude(r#"S = N &['+' | '*'] ("+" | "-") N | ID !">" ">>";"#);
    assert_eq!(["1+2", "1-2", "a>>"].map(|it| accepts(&operators, it)), [true, false, true]);
    let keyword = r#"S = N !ID "end" | N;"#;
    assert!(accepts(&with_prelude(keyword), "1 end"));
    assert!(!accepts(&with_prelude(&format!(r#"soft "end"; {keyword}"#)), "1 end"));
    let words = compiled(r#"input words; token W = "[a-z]+"; S = (!"stop" W)* "stop" W*;"#);
    assert_eq!(count(&words, "a stop b stop"), "1");
}

#[test]
fn only_the_negation_holds_at_the_end() {
    let grammar = with_prelude(r#"S = A | B | B ID; A = N !ID; B = "-" &ID;"#);
    assert_eq!(["1", "-", "- a"].map(|it| accepts(&grammar, it)), [true, false, true]);
    assert_refused(r#"S = "a" &"b";"#, "`S` matches no input");
}

#[test]
fn precedence_sees_the_operand_behind_it() {
    let grammar = with_prelude(r#"E = N > #[left] E "*" E !"!" > #[left] !"!" E "+" E > E "!";"#);
    assert_eq!(tree(&grammar, "1*2+3"), r#"(E (E (E "1") "*" (E "2")) "+" (E "3"))"#);
    assert_eq!(count(&grammar, "1+2*3+4!"), "1");
}

#[test]
fn one_that_makes_no_difference_leaves_the_preferred_tree() {
    let grammar = with_prelude(r#"S = E "."?; E = E "-" E | N !"." | "(" E ")";"#);
    let free = with_prelude(r#"S = E "."?; E = E "-" E | N | "(" E ")";"#);
    for input in ["(1)-2-3", "1-(2)-3", "1-2-(3)."] {
        assert_eq!(tree(&grammar, input), tree(&free, input));
    }
}

#[test]
fn many_in_one_alternative_do_not_multiply() {
    let grammar = compiled(&format!(r#"S = {}; W = ['a' | 'b']+ !"a";"#, r#"W " "? "#.repeat(40)));
    assert!(grammar.grammar().productions().len() < 1_000);
    assert_eq!(leaves(&grammar, &"ba".repeat(40)).len(), 80);
    assert_eq!(count(&grammar, &"a ".repeat(40)), "1");
}

#[test]
fn completion_and_errors_leave_out_what_it_forbids() {
    let grammar = with_prelude(r#"S = "a" !N V; V = N | ID | "(" V ")";"#);
    assert_eq!(completions(&grammar, "a"), [r#""(""#, "ID"]);
    assert!(tree(&grammar, "a 1").contains(r#"expected "(" or ID"#));
}

#[test]
fn it_takes_only_tokens() {
    assert_refused(r#"S = !A "b"; A = "a" "a";"#, "`A` is not one token");
    assert_refused(r#"S = !A "b"; A = "a" | B; B = "c"+;"#, r#"`"c"+` is not one token"#);
    assert_refused(r#"S = A "b"; A = (!A "a");"#, "`A` is not one token");
    assert_refused(r#"S = !"a"* "b";"#, "is not one token");
    assert_refused(r#"S = !"" "b";"#, "is not one token");
    assert_refused(r#"S = x:!"a" "b" { };"#, "a lookahead has no value");
    let grammar = compiled(r#"S = Not<"a">+; Not<X> = !X [_];"#);
    assert!(accepts(&grammar, "bc") && !accepts(&grammar, "ba"));
}

#[test]
fn it_takes_a_rule_that_is_a_choice_of_tokens() {
    let grammar = compiled(r#"S = (!End [_])+; End = ";" | Line; Line = "\n" | "\r\n" | End;"#);
    let inputs = ["a\rb", "a;", "a\n", "a\r\n"];
    assert_eq!(inputs.map(|it| accepts(&grammar, it)), [true, false, false, false]);

    let grammar = with_prelude(r#"S = &Either<"a", N> (ID | N | "a"); Either<X, Y> = X | Y;"#);
    assert_eq!(["a", "1", "b"].map(|it| accepts(&grammar, it)), [true, true, false]);
}
