//! What the warnings say is so, and their cures work. Their words are in `diagnostics.txt`.

use cfg_compiler::load;

use crate::{count, messages};

/// The number of warnings about a grammar, and of trees for each input.
fn verdict(rules: &str, inputs: &[&str]) -> (usize, String) {
    let outcome = load::cyk("g.cyk", &format!(r#"token ID = "[a-z]+"; {rules}"#));
    let parser = outcome.compiled.as_ref().unwrap();
    (outcome.diagnostics.len(), inputs.iter().map(|input| count(parser, input)).collect())
}

#[test]
fn a_literal_that_splits_a_word_is_cured_by_two_literals_or_by_reserving_it() {
    let inputs = ["a is nothing", "a is  not b"];
    let rules = |not| format!(r#"skip " +"; E = ID "is" ID | ID {not} ID;"#);
    assert_eq!(verdict(&rules(r#""is not""#), &inputs), (1, "10".into()));
    assert_eq!(verdict(&rules(r#""is" "not""#), &inputs), (0, "11".into()));

    let (rules, inputs) = (r#"skip " +"; S = "GET" ID;"#, ["GETa", "GET a"]);
    assert_eq!(verdict(rules, &inputs), (1, "11".into()));
    assert_eq!(verdict(&format!(r#"reserved "GET"; {rules}"#), &inputs), (0, "01".into()));
    assert_eq!(verdict(r#"skip " +"; #[allow(split_word)] S = "GET" ID;"#, &[]).0, 0);
}

#[test]
fn a_skip_that_splits_a_line_end_is_cured_by_leaving_the_carriage_return() {
    let rules = |comment| format!(r#"skip " +"; skip r"{comment}"; S = (ID "\r\n")+;"#);
    assert_eq!(verdict(&rules("#.*"), &["a # c\r\n"]), (1, "0".into()));
    assert_eq!(verdict(&rules(r"#[^\r\n]*"), &["a # c\r\n"]), (0, "1".into()));
}

#[test]
fn the_expressions_of_lua_get_no_warning_and_one_nonterminal_for_each_level() {
    let grammar = r##"skip r"\s+"; skip "--.*"; reserved keywords;
        token Name = r"[A-Za-z_]\w*"; token Numeral = r"[0-9]+(\.[0-9]*)?"; token String = "'[^']*'";
        Exp = "nil" | Numeral | String | "..." | Function | Prefix | Table
            > #[right] Exp "^" Exp > ("not" | "#" | "-" | "~") Exp
            > #[left] Exp ("*" | "/" | "//" | "%") Exp > #[left] Exp ("+" | "-") Exp
            > #[right] Exp ".." Exp > #[left] Exp ("<<" | ">>") Exp
            > #[left] Exp "&" Exp > #[left] Exp "~" Exp > #[left] Exp "|" Exp
            > #[left] Exp ("<" | ">" | "<=" | ">=" | "~=" | "==") Exp
            > #[left] Exp "and" Exp > #[left] Exp "or" Exp;
        Prefix = Name | Prefix "[" Exp "]" | Prefix "." Name | Prefix Args | "(" Exp ")";
        Args = "(" Exp ** "," ")" | Table | String;
        Function = "function" "(" Name ** "," ")" ("return" Exp ** ",")? "end";
        Table = "{" ("[" Exp "]" "=" Exp | Name "=" Exp | Exp) ** "," "}";"##;
    let outcome = load::cyk("lua.cyk", grammar);
    assert_eq!(messages(&outcome.diagnostics), [""; 0]);
    let grammar = &outcome.plain.grammar;
    let names = grammar.nonterminals().map(|id| grammar.name(id.into()));
    assert_eq!(names.filter(|name| name.split('\'').next() == Some("Exp")).count(), 12);
}

#[test]
fn a_lookahead_cures_a_split_word_and_ambiguous_operators() {
    assert_eq!(verdict(r#"skip " "; S = "GET" !ID (ID | "1");"#, &["GETa"]), (0, "0".into()));

    let rules = |guard| {
        format!(
            r#"skip " "; E = ID | "[" E "]" | E "[" E "]" > #[left] E {guard} E
                           > "-" E > #[left] E "-" E;"#
        )
    };
    assert_eq!(verdict(&rules(""), &["a [b]", "a - b"]), (1, "21".into()));
    assert_eq!(verdict(&rules(r#"!"[""#), &["a [b]", "a - b"]), (0, "11".into()));
}

#[test]
fn a_skip_is_blamed_only_where_it_holds() {
    for (rules, warnings) in [
        (r#"S = "is not" ID;"#, 1),
        (r#"S = ['a'..='z']+ "\n" ID;"#, 2),
        (r#"S = ID "/*";"#, 1),
        (r#"S = ID "\r\n";"#, 2),
    ] {
        let skips = r##"skip r"\s+"; skip "#.*"; skip block "/*" "*/"; Start = Outer;"##;
        assert_eq!(verdict(&format!("{skips} Outer = S; {rules}"), &[]).0, warnings, "{rules}");
        assert_eq!(verdict(&format!("{skips} #[skip(none)] Outer = S; {rules}"), &[]).0, 0);
    }
}

#[test]
fn a_choice_of_values_is_found_in_arguments_and_groups() {
    let rules = r#"Block<T> -> Vec<T> = "{" T* "}"; A -> u8 = "a" { 1 }; B -> u8 = "b" { 2 };"#;
    for (item, count) in
        [("Block<(A | B)>", 1), (r#"("," Block<(A | B)>?)*"#, 1), ("Block<$(A | B)>", 0)]
    {
        let outcome =
            crate::macro_call(&format!("mod m; pub S -> u8 = all:{item} {{ 0 }}; {rules}"));
        let warning = "a choice gives the matched text, not the values of its rules";
        assert_eq!(crate::messages(&outcome.diagnostics), vec![warning; count], "{item}");
    }
}

#[test]
fn bounds_on_a_separated_plus_are_told_their_spelling() {
    let outcome = crate::macro_call(r#"mod m; pub S = "a" ++<2,> "b";"#);
    assert!(outcome.diagnostics[0].to_string().contains("write `item **<2,> separator`"));
}

#[test]
fn a_word_spelled_in_classes_is_cured_by_a_token() {
    let verdict = |rules: &str, word: &str, input| {
        let outcome = load::cyk("g.cyk", &format!(r#"skip " +"; pub S = {rules}; {word};"#));
        let said = messages(&outcome.diagnostics).join("; ");
        let trees = count(outcome.compiled.as_ref().expect(&said), input);
        (said, trees.to_string())
    };
    let (spelled, token) = ("#[skip(none)] W = ['a'..='z']+", r#"token W = "[a-z]+""#);
    let sound = (String::new(), "1".to_owned());

    let hidden = r#""nil" hides the words that begin with it"#;
    assert_eq!(verdict(r#""nil" | W"#, spelled, "nile"), (hidden.into(), "0".into()));
    assert_eq!(verdict(r#""nil" | W"#, token, "nile"), sound);
    assert_eq!(
        verdict(r#""nil" | W | N; token N = "[0-9]+"; reserved "nil""#, spelled, "nile"),
        sound
    );

    let unfinished = "`W` can end in the middle of a word";
    assert_eq!(verdict("W+", spelled, "ab"), (unfinished.into(), "2".into()));
    assert_eq!(verdict("W+", token, "ab"), sound);
    assert_eq!(verdict("W+", &format!("{spelled} !['a'..='z']"), "ab"), sound);
    assert_eq!(verdict(r#"W ++ ",""#, spelled, "ab, c"), sound);
    assert_eq!(verdict(r#"W ";""#, r#"#[skip(none)] W = (!";" [_])+"#, "ab;"), sound);
}

#[test]
fn a_token_with_a_value_and_a_literal_for_a_name_is_not_dropped_in_silence() {
    let warnings = |rule| {
        let tokens =
            r#"input [Tok]; token "," = Tok::Comma; token "id" -> &str = Tok::Id(it) => it;"#;
        load::cyk("g.cyk", &format!("{tokens} pub S {rule};")).diagnostics.len()
    };
    assert_eq!(warnings(r#"-> &str = "," "id""#), 1);
    assert_eq!(warnings(r#"-> usize = all:("id" ",")* { all.len() }"#), 1);
    assert_eq!(warnings(r#"-> &str = "," id:"id" { id }"#), 0);
    assert_eq!(warnings(r#"-> Vec<&str> = "id" ** ",""#), 0);
    assert_eq!(warnings(r#"= ("id" ",")*"#), 0);
}

#[test]
fn nor_is_the_body_of_a_pest_rule() {
    let outcome = load::cyk("g.cyk", r#"pub S = { "a" | "b" };"#);
    let message = "the braces are an action, so `S` matches only the empty string";
    assert_eq!(messages(&outcome.diagnostics), [message]);
    assert!(load::cyk("g.cyk", "pub S = () { count() };").diagnostics.is_empty());
}

#[test]
fn a_lookahead_does_not_hide_that_a_class_is_repeated_beside_a_skip() {
    let message = "`skip` applies between these characters, and drops the text that it matches";
    for rules in [r#"pub S = "'" (!"'" [_])* "'";"#, r#"pub S = "'" C* "'"; C = !"'" [_];"#] {
        let outcome = load::cyk("g.cyk", &format!(r#"skip " +"; {rules}"#));
        assert_eq!(messages(&outcome.diagnostics), [message], "{rules}");
    }
}

#[test]
fn a_count_in_braces_is_not_taken_for_an_action_in_silence() {
    let outcome = load::cyk("g.cyk", r#"pub S = "a"{2};"#);
    assert_eq!(messages(&outcome.diagnostics), ["`{2}` is an action, not a count"]);
    assert!(load::cyk("g.cyk", r#"pub S -> u8 = "a" { 2 };"#).diagnostics.is_empty());
}
