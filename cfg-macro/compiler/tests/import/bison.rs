//! Our trees against those of Bison's own automaton, which is read from its report and run here.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use cfg_oracle::corpus;
use cfg_runtime::Kernel;
use fastrand::Rng;

use crate::support::{Loaded, load_at};

#[derive(Default)]
struct Bison {
    /// By number: the head and the symbols.
    rules: Vec<(String, Vec<String>)>,
    /// By state and symbol: the action, in the report's words.
    states: Vec<HashMap<String, String>>,
    /// By nonterminal: its rules, of which the first begins a lowest tree.
    rules_of: HashMap<String, Vec<usize>>,
}

impl Bison {
    /// None if Bison refuses the grammar.
    fn new(name: &str, text: &str) -> Option<Self> {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&path, text).unwrap();
        // The report comes before the parser, so a stand-in for `m4` saves most of the time.
        let mut bison = Command::new("bison");
        bison.env("LC_ALL", "C").env("M4", "/bin/true").args(["-Wnone", "-v", "-o"]);
        let report = path.with_extension("output");
        _ = std::fs::remove_file(&report);
        bison.arg(path.with_extension("c")).arg(&path).output().expect("`bison` is installed");
        let (mut this, mut in_grammar) = (Self::default(), false);
        for line in std::fs::read_to_string(report).ok()?.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                [] => {}
                ["State", _] => this.states.push(HashMap::new()),
                _ if !line.starts_with(' ') => in_grammar = line == "Grammar",
                [_, head, ref symbols @ ..] if in_grammar => {
                    let head =
                        head.strip_suffix(':').unwrap_or_else(|| &this.rules.last().unwrap().0);
                    let symbols = symbols.iter().filter(|it| !["%empty", "ε"].contains(it));
                    this.rules.push((head.to_owned(), symbols.map(|&it| it.to_owned()).collect()));
                }
                [symbol, ref action @ ..] => {
                    if let Some(state) = this.states.last_mut() {
                        // The actions that lost come later, in brackets.
                        state.entry(symbol.to_owned()).or_insert_with(|| action.join(" "));
                    }
                }
            }
        }
        this.index_rules();
        Some(this)
    }

    fn index_rules(&mut self) {
        let heads: std::collections::HashSet<_> = self.rules.iter().map(|it| &it.0).collect();
        let mut waiting: Vec<usize> = (0..self.rules.len()).collect();
        while !waiting.is_empty() {
            let is_known = |it: &String| !heads.contains(it) || self.rules_of.contains_key(it);
            let ready: Vec<_>;
            (ready, waiting) =
                waiting.iter().partition(|&&it| self.rules[it].1.iter().all(is_known));
            for rule in ready {
                self.rules_of.entry(self.rules[rule].0.clone()).or_default().push(rule);
            }
        }
    }

    /// Appends a random sentence of `symbol`, which Bison need not accept.
    fn sample<'a>(&'a self, symbol: &'a str, depth: u32, rng: &mut Rng, tokens: &mut Vec<&'a str>) {
        let Some(rules) = self.rules_of.get(symbol) else { return tokens.push(symbol) };
        let rule = if depth == 0 || tokens.len() > 30 { 0 } else { rng.usize(..rules.len()) };
        let symbols = &self.rules[rules[rule]].1;
        let depth = depth.saturating_sub(u32::from(symbols.len() > 1));
        symbols.iter().for_each(|symbol| self.sample(symbol, depth, rng, tokens));
    }

    /// The tree of `tokens`, as ours are displayed.
    fn parse(&self, mut tokens: &[&str]) -> Option<String> {
        let (mut states, mut trees) = (vec![0], Vec::new());
        let number = |action: &str| action.split(' ').find_map(|it| it.parse::<usize>().ok());
        // Bison can reduce empty rules for ever.
        for _ in 0..100_000 {
            let (state, token) =
                (&self.states[*states.last()?], *tokens.first().unwrap_or(&"$end"));
            let action = state.get(token).or(state.get("$default"))?;
            if action.starts_with("reduce") {
                let (head, symbols) = &self.rules[number(action)?];
                let children: String = trees.drain(trees.len() - symbols.len()..).collect();
                // Those with an `@` stand for actions, which no tree shows.
                let node = (!head.contains('@')).then(|| format!(" ({head}{children})"));
                trees.push(node.unwrap_or_default());
                states.truncate(states.len() - symbols.len());
                states.push(number(&self.states[*states.last()?][head])?);
            } else if !action.starts_with("shift") {
                return None;
            } else if tokens.is_empty() {
                return Some(trees[0].trim().to_owned());
            } else {
                states.push(number(action)?);
                trees.push(format!(" {:?}", word(token)));
                tokens = &tokens[1..];
            }
        }
        None
    }

    /// Compares the trees of some sentences, and counts those that Bison accepts.
    fn compare(&self, ours: &Loaded, text: &str, sentences: usize, depth: u32) -> usize {
        let kernels = Kernel::ALL;
        let mut parsers = kernels.map(|kernel| ours.compiled().parser().kernel(kernel));
        let (mut rng, mut accepted) = (Rng::with_seed(1), 0);
        for _ in 0..sentences {
            let mut tokens = Vec::new();
            self.sample(&self.rules[0].1[0], rng.u32(2..=depth), &mut rng, &mut tokens);
            let input = tokens.iter().map(|it| word(it)).collect::<Vec<_>>().join(" ");
            let expected = self.parse(&tokens);
            accepted += usize::from(expected.is_some());
            if expected.is_none() && text.contains("%nonassoc") {
                continue;
            }
            let grammar = if text.len() < 2000 { text } else { "" };
            let forest = parsers[0].forest(&*input);
            let forest = forest.unwrap_or_else(|error| panic!("{grammar}\n{input}\n{error}"));
            let first = forest.trees().next().unwrap().to_string();
            assert_eq!(&first, expected.as_ref().unwrap_or(&first), "{grammar}\n{input}");
            for parser in &mut parsers {
                assert_eq!(parser.tree(&*input).unwrap().to_string(), first, "{grammar}\n{input}");
            }
        }
        accepted
    }
}

/// The word that we read for a token of the report.
fn word(token: &str) -> &str {
    if token.starts_with(['\'', '"']) { &token[1..token.len() - 1] } else { token }
}

/// Operators, dangling tails, arbitrary alternatives and actions, under arbitrary declarations.
fn random_grammar(rng: &mut Rng) -> String {
    let mut tokens = ["A", "B", "C", "D"];
    let mut text = "%token N A B C D".to_owned();
    rng.shuffle(&mut tokens);
    for (place, token) in tokens[..rng.usize(..=4)].iter().enumerate() {
        let directives = ["", "\n%left", "\n%left", "\n%right", "\n%precedence", "\n%nonassoc"];
        text += &format!("{} {token}", directives[rng.usize(usize::from(place == 0)..6)]);
    }
    text += "\n%%\ne: N;\n";
    let forms = [
        "e t e",
        "e t e",
        "e t e",
        "t e",
        "e t",
        "t",
        "t e t e",
        "e t e t e",
        "e n",
        "n e",
        "e n e",
        "n",
        "",
        "s s",
        "s s s",
        "s s s s",
    ];
    for place in 0..rng.usize(4..10) {
        let head =
            if place < 2 { ["f", "g"][place] } else { ["e", "e", "e", "f", "g"][rng.usize(..5)] };
        text += &format!("{head}:");
        for slot in rng.choice(forms).unwrap().split_whitespace() {
            let choices: &[&str] = match slot {
                "t" => &tokens,
                "n" => &["f", "g"],
                "s" => &["e", "f", "g", "A", "B", "N"],
                _ => &["e"],
            };
            let action = if rng.usize(..12) == 0 { " {}" } else { "" };
            text += &format!("{action} {}", rng.choice(choices).unwrap());
        }
        if rng.usize(..4) == 0 {
            text += &format!(" %prec {}", rng.choice(tokens).unwrap());
        }
        text += ";\n";
    }
    text
}

/// Whether a warning says that our tree may not be Bison's.
fn may_differ(ours: &Loaded) -> bool {
    ours.messages
        .iter()
        .any(|it| it.contains("may not be yacc's") || it.contains("derive just itself"))
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_have_the_trees_of_bison() {
    let (mut rng, mut accepted) = (Rng::with_seed(5), 0);
    let effort: usize = std::env::var("CFG_CYK_EFFORT").map_or(1, |it| it.parse().unwrap());
    for _ in 0..300 * effort {
        let text = random_grammar(&mut rng);
        let ours = load_at("g.y", &text, None);
        if !may_differ(&ours) {
            accepted += Bison::new("random.y", &text).unwrap().compare(&ours, &text, 12, 4);
        }
    }
    assert!(accepted > 1500, "{accepted}");
}

#[test]
#[ignore = "needs bison and CFG_CYK_CORPORA"]
fn published_grammars_have_the_trees_of_bison() {
    for (name, start, bytes) in [
        ("lua-5.3.y", None, 100_000),
        ("c11-quut.y", None, 200_000),
        ("postgres16.y", None, usize::MAX),
        ("postgres16.y", Some("a_expr"), usize::MAX),
    ] {
        let mut text = std::fs::read_to_string(corpus::path(&format!("yacc/{name}"))).unwrap();
        if let Some(start) = start {
            text = text.replace("%start parse_toplevel", &format!("%start {start}"));
        }
        let ours = load_at(name, &text, None);
        assert!(!may_differ(&ours), "{:#?}", ours.messages);
        assert!(ours.compiled().encoded().len() < bytes, "{name}");
        let accepted = Bison::new(name, &text).unwrap().compare(&ours, &text, 100, 7);
        assert!(accepted > 30, "{name}: {accepted}");
    }
}

/// A conflict that outlasts GLR parsing takes a chart, which is many times slower.
#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn real_sql_seldom_needs_a_chart() {
    let read = |name| std::fs::read_to_string(corpus::path(name)).unwrap();
    let (ours, words) =
        (load_at("g.y", read("yacc/postgres16.y"), None), read("programs/postgres.words"));
    let mut parser = ours.compiled().parser().recording_detours();
    parser.tree(&*words).unwrap();
    let charts: Vec<_> = parser.take_detours().into_iter().filter(|it| it.took_chart).collect();
    let bytes: usize = charts.iter().map(|it| it.span.len()).sum();
    assert!(bytes < words.len() / 100, "{bytes}");
}
