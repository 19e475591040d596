//! Lookahead and `\1` in a regex.

use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{Scanner, TextScanner};
use fastrand::Rng;
use regex_lite::Regex;

use crate::{accepts, assert_refused, compiled, count, is_unambiguous, leaves, tree, with_prelude};

#[test]
fn a_float_leaves_the_dots_of_a_range() {
    let ranges = with_prelude(
        r#"token FLOAT = r"[0-9]+\.[0-9]*(?!\.)"; E = Num | Num ".." Num; Num = N | FLOAT;"#,
    );
    assert_eq!(tree(&ranges, "0..9"), r#"(E (Num "0") ".." (Num "9"))"#);
    assert_eq!(leaves(&ranges, "0. ..9.5"), ["0.", "..", "9.5"]);
    assert_eq!(leaves(&ranges, "1."), ["1."]);
    assert!(is_unambiguous(&ranges));
}

#[test]
fn raw_strings_long_brackets_and_here_documents_are_one_token() {
    let strings = with_prelude(
        r####"token RAW = r##"(?s)r(#*)".*?"\1"##;
        token LONG = r"(?s)\[(=*)\[.*?\]\1\]";
        token HERE = r"(?s)<<([A-Z]+)\n.*?\n\1(?![A-Z])";
        S = (RAW | LONG | HERE | ID | "[" | "]")*;"####,
    );
    assert_eq!(leaves(&strings, r##"r#"a"b"# r"é" r"##), [r##"r#"a"b"#"##, r#"r"é""#, "r"]);
    assert_eq!(
        leaves(&strings, "[==[ ]] ]=] ]==] [[]] [a]"),
        ["[==[ ]] ]=] ]==]", "[[]]", "[", "a", "]"]
    );
    assert_eq!(leaves(&strings, "<<END\nx\nENDS\nEND y"), ["<<END\nx\nENDS\nEND", "y"]);
    assert!(!accepts(&strings, r###"r##"a"#"###));
    assert!(is_unambiguous(&strings));
}

#[test]
fn a_skip_may_have_them_too() {
    let lua = with_prelude(
        r#"skip LONG = r"(?s)--\[(=*)\[.*?\]\1\]"; skip LINE = r"--(?!\[=*\[).*"; S = ID*;"#,
    );
    assert_eq!(leaves(&lua, "a --[=[ b\n]] c ]=] d --[ e\nf --"), ["a", "d", "f"]);
    assert!(!accepts(&lua, "a --[[ b"));
    assert_eq!(lua.tables().lexer.skip_names.get(3), "LINE");
}

#[test]
fn the_dfa_alone_decides_where_no_lookahead_can_fail() {
    let grammar = compiled(r#"skip r"--(?!\[=*\[).*\n"; token N = r"[0-9]+(?!\.\.|\w)"; S = N*;"#);
    let input = "--[= a comment\n123";
    let mut scanner = TextScanner::new(&grammar.tables().lexer, input.as_bytes());
    assert_eq!(scanner.scan(0).end as usize, input.len());
    assert!(scanner.bytes_read() <= input.len());
}

#[test]
fn a_shorter_match_ties_and_is_reserved_as_any_other() {
    let stems = compiled(
        r#"token STEM = "[a-z]+(?=s)"; token THREE = "[a-z]{3}"; reserved "dog";
        S = (STEM | THREE) "s";"#,
    );
    assert_eq!([count(&stems, "cats"), count(&stems, "owlets")], ["2", "1"]);
    assert!(!accepts(&stems, "dogs"));
    assert_refused(r#"#[weak] token Q = r"(a+).*?\1"; S = Q;"#, "cannot be `#[weak]`");
}

#[test]
fn such_tokens_are_generated_and_inserted() {
    let grammar = with_prelude(
        r##"token RAW = r#"r(#*)".*?"\1"#; token KEY = "[A-Z]+(?=:)"; S = KEY ":" RAW;"##,
    );
    let sentences: Vec<String> = grammar.parser().sentences().map(Result::unwrap).collect();
    assert_eq!(sentences, [r#"A:r"""#]);
    assert_eq!(grammar.parser().repair("B:").unwrap().text(), r#"B:r"""#);
}

#[test]
fn a_repair_that_a_lookahead_undoes_is_an_error() {
    let grammar =
        with_prelude(r#"token KEY = "[A-Z]+(?=:)"; S = KEY ":" N | "(" "(" KEY ")" ")";"#);
    assert_eq!(grammar.parser().repair("B:").unwrap().text(), "B:0");
    let error = grammar.parser().repair("((B:)").unwrap_err();
    assert!(error.message().contains("cannot be repaired"), "{error}");
    assert_eq!(error.span().start, 2);
}

#[test]
fn failing_matches_take_linear_time() {
    for (regex, unit) in [(r"(?s)a(=*)a.*?b\1b", "aa a=a "), ("[a=]+(?=b)", "a"), ("a(?=.*b)", "a")]
    {
        let grammar = compiled(&format!(r#"token T = r"{regex}"; S = (T | [_])*;"#));
        let input = unit.repeat(20_000 / unit.len());
        let mut scanner = TextScanner::new(&grammar.tables().lexer, input.as_bytes());
        (0..input.len() as u32).for_each(|start| assert_eq!(scanner.scan(start).end, start + 1));
        assert!(scanner.bytes_read() < 400 * input.len(), "{regex}: {}", scanner.bytes_read());
    }
}

/// The token is `opener (?!inner) (group) body \1 (?!ahead)`, with some parts left out. Every way to cut the
/// text is tried, with another regex engine.
#[test]
fn random_regexes_agree_with_trying_every_cut() {
    let parts = ["a", "b+", "[ab]", "a*b", "(?:ab|b)", "[^b]+", "é?a", "[abé]*a"];
    let whole = |regex: &str| Regex::new(&format!("^(?:{regex})$")).unwrap();
    let mut matched = 0;
    for seed in 0..250 {
        let rng = &mut Rng::with_seed(seed);
        let [opener, group, ahead] = [(); 3].map(|()| rng.choice(parts).unwrap());
        let body = rng.choice([".*?", "[ab]*?", "a*", ".+", "b?"]).unwrap();
        let (repeats, sign) = (rng.usize(..3) == 0, rng.choice(["!", "!", "="]).unwrap());
        // Without a backreference, the group is a part like any other.
        let inner = rng.choice(["", "", "(?!b)", "(?!a*é)"]).unwrap();
        let regex = format!(
            "{opener}{inner}({group}){body}{}(?{sign}{ahead})",
            if repeats { r"\1" } else { "" }
        );
        let grammar = compiled(&format!(r#"token T = r"{regex}"; S = T;"#));
        let (is_lazy, ahead) = (body.ends_with("*?"), Regex::new(&format!("^{ahead}")).unwrap());
        let barred =
            Regex::new(&format!("^{}", inner.trim_start_matches("(?!").trim_end_matches(')')))
                .unwrap();
        let (opener, group, body) = (whole(opener), whole(group), whole(body));
        for _ in 0..12 {
            let text: String =
                (0..rng.usize(..12)).map(|_| rng.choice(['a', 'a', 'b', 'é']).unwrap()).collect();
            let cuts = |from: usize| (from..=text.len()).filter(|&cut| text.is_char_boundary(cut));
            let mut expected = None;
            for open in cuts(0).filter(|&open| opener.is_match(&text[..open])) {
                if !inner.is_empty() && barred.is_match(&text[open..]) {
                    continue;
                }
                for close in cuts(open).filter(|&close| group.is_match(&text[open..close])) {
                    let again = if repeats { &text[open..close] } else { "" };
                    let mut ends = cuts(close)
                        .filter(|&cut| {
                            body.is_match(&text[close..cut]) && text[cut..].starts_with(again)
                        })
                        .map(|cut| cut + again.len())
                        .filter(|&end| ahead.is_match(&text[end..]) == (sign == "="));
                    expected = expected.max(if is_lazy { ends.next() } else { ends.next_back() });
                }
            }
            let token = TextScanner::new(&grammar.tables().lexer, text.as_bytes()).scan(0);
            let found = (token.class > ClassId::UNKNOWN).then_some(token.end as usize);
            assert_eq!(found, expected, "{regex} on {text}");
            matched += usize::from(found.is_some());
        }
    }
    assert!(matched > 150, "{matched}");
}

#[test]
fn what_is_remembered_of_long_runs_changes_no_match() {
    let grammar = compiled(r#"token T = r"<(=*)<.*?>\1>"; token U = "=[^>]*(?=><)"; S = T | U;"#);
    let (lexer, rng) = (&grammar.tables().lexer, &mut Rng::with_seed(0));
    let piece = |_| match rng.usize(..400) {
        0..3 => [">>", ">=>", "><"][rng.usize(..3)],
        _ => ["<<", "<=<", "é", " "][rng.usize(..4)],
    };
    let input: String = (0..2_000).map(piece).collect();
    let mut scanner = TextScanner::new(lexer, input.as_bytes());
    for (start, _) in input.char_indices().step_by(3) {
        let afresh = TextScanner::new(lexer, input.as_bytes()).scan(start as u32);
        assert_eq!(scanner.scan(start as u32), afresh);
    }
}
