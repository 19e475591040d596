//! `explain`: what the page says. How it behaves is tested in `browser`.

use std::collections::HashMap;

use cfg_oracle::corpus;
use serde_json::{Value, json};

use crate::support::{Project, SUMS, cyk};

/// The grammar of Hopcroft and Ullman's example of CYK.
const TEXTBOOK: &str = r#"S = A B | B C; A = B A | "a"; B = C C | "b"; C = A B | "a";"#;

#[track_caller]
fn page(project: &Project, options: &str, input: impl AsRef<[u8]>, status: i32) -> String {
    let run = project.run(format!("explain -q -o - {options}").trim_end(), input);
    assert!(run.status == status && run.out.ends_with("</html>\n"), "{}", run.messages);
    run.out
}

/// Each piece of `html` from an `open` to the next `close`, without them.
fn pieces<'a>(html: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    html.split(open).skip(1).map(|rest| rest.split_once(close).unwrap().0).collect()
}

/// The text of `html`, without its tags.
fn text(html: &str) -> String {
    let text: String = html.split('<').map(|it| it.rsplit('>').next().unwrap()).collect();
    text.replace("&quot;", "\"").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
}

fn texts(html: &str, open: &str, close: &str) -> Vec<String> {
    pieces(html, open, close).into_iter().map(text).collect()
}

#[track_caller]
fn assert_says(page: &str, sentences: &[&str]) {
    let said = text(pieces(page, "<body>", "<script>")[0]);
    for sentence in sentences {
        assert!(said.contains(sentence), "{sentence:?} is not in {said}");
    }
}

/// The cells of the table, by their tokens.
fn cells(page: &str) -> HashMap<(u64, u64), Value> {
    let data: Value = serde_json::from_str(&texts(page, "data-table=\"", "\"")[0]).unwrap();
    let tokens = |cell: &Value| (cell["from"].as_u64().unwrap(), cell["to"].as_u64().unwrap());
    data["cells"].as_array().unwrap().iter().map(|cell| (tokens(cell), cell.clone())).collect()
}

#[test]
fn each_step_says_why_and_what_changed() {
    let project = cyk(r#"S = "(" S ")" | () | U; U = "u"; Lost = "l";"#);
    let page = page(&project, "--no-input", "", 0);
    let stages = pieces(&page, "<article", "</article>");
    assert_eq!(stages.len(), 9);
    assert!(texts(&page, "<p class=\"lesson\">", "</p>").iter().all(|it| it.ends_with('.')));
    let changes = |step: usize| {
        let [removed, added] = ["del", "ins"]
            .map(|tag| texts(stages[step], &format!("<{tag}>"), &format!("</{tag}>")));
        format!("{} => {}", removed.join(" | "), added.join(" | "))
    };
    assert_eq!(changes(2), " => S");
    assert_eq!(changes(3), r#""(" S ")" => S_1 ")" | "(" S"#);
    assert!(changes(5).starts_with("ε => ε | T"), "{}", changes(5));
    assert_eq!([changes(0), changes(8)], [" => ", " => "]);
    assert_says(&page, &["Can be empty: S S0", "Give an input"]);
    assert!(!page.contains("id=\"table\""));
}

#[test]
fn the_table_is_the_textbook_one() {
    let cells = cells(&page(&cyk(TEXTBOOK), "", "baaba", 0));
    let row = |length: u64| {
        let rules = |from| cells[&(from, from + length)]["rules"].as_str().unwrap();
        (0..=5 - length).map(rules).collect::<Vec<_>>().join("|")
    };
    let expected = ["B|A, C|A, C|B|A, C", "S, A|B|S, C|S, A", "|B|B", "|S, A, C", "S, A, C"];
    assert_eq!([1, 2, 3, 4, 5].map(row), expected);
    assert_eq!(cells[&(1, 2)]["terminals"], json!([["A, C", ["\"a\""]]]));
}

#[test]
fn the_marked_cells_are_one_tree_of_the_normal_form() {
    let cases = [
        (TEXTBOOK, "baaba", 5),
        (r#"S = "(" S ")" S | ();"#, "(()())()", 8),
        (r#"S = N "abc" N ("," "d"?)* N; N = ();"#, "abc,,d,", 7),
        (r#"skip " +"; E = "10" > #[right] E "^" E > #[left] E "+" E;"#, " 10 ^ 10^10 + 10 ", 7),
    ];
    for (grammar, input, tokens) in cases {
        let page = page(&cyk(grammar), "", input, 0);
        let (cells, mut waiting, mut count) = (cells(&page), vec![(0, tokens)], 0);
        while let Some((from, to)) = waiting.pop() {
            assert!(page.contains(&format!("filled preferred\" id=\"cell-{from}-{to}\"")));
            count += 1;
            if to - from > 1 {
                let cell = &cells[&(from, to)];
                let at = cell["preferred"].as_u64().unwrap();
                assert!(cell["splits"].as_array().unwrap().iter().any(|split| split[0] == at));
                waiting.extend([(from, at), (at, to)]);
            }
        }
        assert_eq!(page.matches("filled preferred").count(), count, "{grammar}");
    }
    assert_eq!(cells(&page(&cyk(SUMS), "", "1+1+1", 0))[&(0, 5)]["preferred"], 4);
}

#[test]
fn trees_come_with_their_count_and_weights() {
    let project = Project::new("g.pcfg", "S -> A [0.25] | B [0.75]\nA -> 'x' [1]\nB -> 'x' [1]");
    let weighted = page(&project, "", "x", 0);
    let captions = ["Tree 1 preferred weight 0.75 · 75.0%", "Tree 2 weight 0.25 · 25.0%"];
    assert_eq!(texts(&weighted, "<figcaption>", "</figcaption>"), captions);
    assert_eq!(texts(&weighted, "<text ", "</text>"), ["S", "B", "x", "S", "A", "x"]);
    assert_says(&weighted, &["2 trees", "S matches x at byte 0 by alternatives 1, 2."]);

    let tiny = cyk(r#"S = W*; W = #[weight(0.001)] "k";"#);
    assert_says(&page(&tiny, "", "k".repeat(200), 0), &["one tree", "weight 1e-600"]);
    assert_says(&page(&cyk(SUMS), "", "1+1+1+1+1", 0), &["14 trees", "Showing the first 6."]);
    assert_says(&page(&cyk(r#"P = P P | "k";"#), "", "k".repeat(70), 0), &["about 3.375e38 trees"]);
    assert_says(&page(&cyk(r#"P = "k" | P;"#), "", "k", 0), &["infinitely many trees"]);
    assert_says(&page(&cyk(r#"P = "k"?;"#), "", "", 0), &["has no cells", "one tree"]);
}

#[test]
fn a_rejected_input_has_a_page_too() {
    let project = cyk(SUMS);
    let run = project.run("explain -o -", "1++1");
    assert!(run.status == 1 && run.messages.contains("1 | 1++1\n  |   ^"), "{}", run.messages);
    assert_says(&run.out, &["Rejected", "1 | 1++1\n  |   ^"]);
    assert_eq!(texts(&run.out, "<span class=\"fault\"", "</span>"), ["+"]);
    assert_eq!(cells(&run.out)[&(3, 4)]["rules"], "E");
    assert_says(&page(&project, "", b"1\xFF", 1), &["1\\xff", "not UTF-8"]);
    assert_says(&page(&project, "--max-memory 1", "1+1+1", 2), &["Unknown", "memory limit"]);
}

#[test]
fn long_and_deep_input_is_cut() {
    let depth = 20_000;
    let input = format!("{}n{}", "(".repeat(depth), ")".repeat(depth));
    let page = page(&cyk(r#"P = "n" | "(" P ")";"#), "", input, 0);
    assert_says(&page, &["600 of 40001 bytes", "first 40 tokens", "The tree is cut"]);
    assert!(cells(&page).len() == 40 * 41 / 2 && page.len() < 500_000);
}

#[test]
fn the_table_is_cut_by_the_tokens_that_the_parser_reads() {
    let project = cyk(r#"token REST = ".+"; S = "-"* | "!" REST;"#);
    assert_eq!(cells(&page(&project, "", "-".repeat(5000), 0))[&(39, 40)]["text"], "-");
    assert!(!page(&project, "", "-".repeat(40), 0).contains("The table is cut"));
}

#[test]
fn a_forest_beyond_the_limits_leaves_the_preferred_tree() {
    let page = page(&cyk(r#"P = P P | "k";"#), "--max-work 100000", "k".repeat(100), 0);
    assert_says(&page, &["any other trees are left out", "Preferred tree"]);
}

#[test]
fn a_large_grammar_is_cut_but_keeps_its_changes() {
    let chain: String = (0..150).map(|n| format!("R{n} = \"a\" R{} | \"b\";", n + 1)).collect();
    let words: String = (0..30).map(|n| format!("\"{n}\" | ")).collect();
    let project = cyk(&format!("input words; {chain} R150 = {words} ();"));
    let page = page(&project, "--no-input", "", 0);
    assert_says(&page, &["Showing 100 of 151 nonterminals", "and 11 more"]);
    assert_eq!(texts(pieces(&page, "<article", "</article>")[5], "<del>", "</del>"), ["ε"]);
}

#[test]
fn text_stays_text() {
    let project = cyk(r#"S = "<script>" "</script>" "\"'&" [_]*;"#);
    let page = page(&project, "", "<script></script>\"'&\u{202E}\0", 0);
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (1, 1));
    assert!(
        !page.contains(['\u{202E}', '\0']) && !page.contains("http:") && !page.contains("https:")
    );
    let labels = ["S", "<script>", "</script>", "\"'&", "\\u{202e}", "\\u{0}"];
    assert_eq!(texts(&page, "<text ", "</text>"), labels);
}

#[test]
fn the_page_overwrites_neither_grammar_nor_input() {
    let project = cyk(SUMS);
    project.write("input", "1");
    project.run("explain input -o ./g.cyk", "").is(2, "", "would overwrite g.cyk");
    project.run("explain input -o input", "").is(2, "", "would overwrite input");
    project.run("explain input -o no/page.html", "").is(2, "", "cannot write no/page.html");
    assert_eq!(project.output("explain input -o page.html", ""), "");
    let written = std::fs::read_to_string(project.path("page.html")).unwrap();
    assert_eq!(written, page(&project, "", "1", 0));
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn atis_fits_on_a_page() {
    let project =
        Project::new("atis.cfg", std::fs::read(corpus::path("nltk-large/atis.cfg")).unwrap());
    let sentence = "is there a flight from memphis to los angeles .";
    let page = page(&project, "", sentence, 0);
    assert_says(&page, &["18 trees"]);
    assert!(page.len() < 3_000_000, "{}", page.len());
}

#[test]
fn scopes_lookahead_layout_and_soft_tokens_are_explained() {
    let project = cyk(r#"skip " +"; layout NL IN OUT; token ID = "[a-z]+"; soft ">>";
        S = (Line (IN S OUT)?)+; Line = !"if" (Path | ">>" "!" | ">" ">" "?") NL;
        #[skip(none)] Path = ID ++ ".";"#);
    let sentence = page(&project, "", "a.b\n  >>?\nc", 0);
    assert!(text(&sentence).contains("Path"));
    page(&project, "", "a\n  b\nif", 1);
}
