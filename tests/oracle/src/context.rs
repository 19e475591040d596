//! Random grammars with lookahead and skip scopes, against a count of derivations by brute force.
//!
//! Every token is one character, so the oracle needs no lexer. It tests each lookahead on the text,
//! and each gap against the scope of the alternative whose items it parts.

use std::collections::HashMap;

use cfg_compiler::{Compiled, load};
use fastrand::Rng;

/// How each terminal is written over characters and with tokens, and what it matches.
const TERMINALS: [(&str, &str, &str); 4] =
    [(r#""a""#, "A", "a"), (r#""b""#, "B", "b"), (r#""c""#, "C", "c"), ("['a' | 'b']", "AB", "ab")];
const TOKENS: &str = r#"skip SPACE = " "; skip "-"; token DOT = r"\.";
    token A = "a"; token B = "b"; token C = "c"; token AB = "[ab]";"#;
/// Each scope, and what it skips.
const SCOPES: [(&str, &str); 4] =
    [("default", " -"), ("none", ""), ("SPACE", " "), ("default, DOT", " -.")];
const RULES: usize = 3;

enum Item {
    Terminal(usize),
    Rule(usize),
    Optional(Box<Item>),
    /// Of one or more terminals.
    Repeat(usize),
    /// Whether it is `&`, and the terminals of each choice.
    Lookahead(bool, Vec<Vec<usize>>),
}

/// A weight and items.
type Alternative = (f64, Vec<Item>);

/// A grammar of three rules, over characters or with tokens.
pub struct Grammar {
    has_tokens: bool,
    /// Each rule's scope, and its alternatives.
    rules: Vec<(Option<usize>, Vec<Alternative>)>,
}

impl Grammar {
    /// One in four has weights.
    pub fn random(rng: &mut Rng) -> Self {
        let (has_tokens, is_weighted) = (rng.bool(), rng.usize(..4) == 0);
        let item = |rng: &mut Rng| match rng.usize(..12) {
            0..4 => Item::Terminal(rng.usize(..4)),
            4..7 => Item::Rule(rng.usize(..RULES)),
            7 => Item::Optional(Item::Terminal(rng.usize(..4)).into()),
            8 => Item::Optional(Item::Rule(rng.usize(..RULES)).into()),
            9 => Item::Repeat(rng.usize(..4)),
            _ => {
                let choices = (0..rng.usize(1..3)).map(|_| match has_tokens || rng.bool() {
                    true => vec![rng.usize(..4)],
                    false => (0..rng.usize(2..4)).map(|_| rng.usize(..3)).collect(),
                });
                let choices = choices.collect();
                Item::Lookahead(rng.usize(..4) == 0, choices)
            }
        };
        let rule = |_| {
            let scope = (has_tokens && rng.bool()).then(|| rng.usize(..SCOPES.len()));
            let alternatives = (0..rng.usize(2..4)).map(|_| {
                let weight = if is_weighted { 0.25 * f64::from(rng.u8(1..4)) } else { 1.0 };
                (weight, (0..rng.usize(..4)).map(|_| item(rng)).collect())
            });
            (scope, alternatives.collect())
        };
        Self { has_tokens, rules: (0..RULES).map(rule).collect() }
    }

    fn item(&self, item: &Item) -> String {
        let terminal = |it: usize| if self.has_tokens { TERMINALS[it].1 } else { TERMINALS[it].0 };
        match item {
            Item::Terminal(it) => terminal(*it).to_owned(),
            Item::Rule(it) => format!("R{it}"),
            Item::Optional(it) => format!("{}?", self.item(it)),
            Item::Repeat(it) => format!("{}+", terminal(*it)),
            Item::Lookahead(wanted, choices) => {
                let choices = choices.iter().map(|choice| match choice[..] {
                    [one] => terminal(one).to_owned(),
                    _ => {
                        format!("{:?}", String::from_iter(choice.iter().map(|&it| TERMINALS[it].2)))
                    }
                });
                format!(
                    "{}({})",
                    if *wanted { '&' } else { '!' },
                    Vec::from_iter(choices).join(" | ")
                )
            }
        }
    }

    /// Its parser, unless it has a cycle, which the oracle cannot count, or a rule that matches nothing.
    pub fn compile(&self) -> Option<Compiled> {
        let outcome = load::cyk("random.cyk", &self.text());
        let says = |words| outcome.diagnostics.iter().any(|it| it.message.contains(words));
        if says("infinitely many") || says("matches no input") {
            return None;
        }
        Some(outcome.compiled.unwrap_or_else(|| panic!("{:?}", outcome.diagnostics)))
    }

    /// The characters that an input may have, the more useful ones twice.
    pub fn characters(&self) -> &'static str {
        if self.has_tokens { "aabbc  -." } else { "aabbc" }
    }

    /// The grammar in the notation.
    pub fn text(&self) -> String {
        let mut text = String::from(if self.has_tokens { TOKENS } else { "" });
        for (index, (scope, alternatives)) in self.rules.iter().enumerate() {
            text.extend(scope.map(|scope| format!("#[skip({})]", SCOPES[scope].0)));
            let alternatives = alternatives.iter().map(|(weight, items)| {
                let items = Vec::from_iter(items.iter().map(|item| self.item(item)));
                format!("#[weight({weight})] {} ()", items.join(" "))
            });
            text += &format!(" R{index} = {};\n", Vec::from_iter(alternatives).join(" | "));
        }
        text
    }
}

/// The number of some derivations, and their total weight.
type Sum = (u64, f64);

struct Oracle<'a> {
    tokens: Vec<char>,
    /// Before each token, and after the last.
    gaps: Vec<&'a str>,
    /// By rule, the caller's scope, and a range of tokens.
    sums: HashMap<[usize; 4], Sum>,
}

impl Oracle<'_> {
    fn sum(grammar: &Grammar, input: &str) -> Sum {
        let tokens: Vec<char> = input.chars().filter(char::is_ascii_alphabetic).collect();
        let (len, gaps) =
            (tokens.len(), input.split(|it: char| it.is_ascii_alphabetic()).collect());
        let mut oracle = Oracle { tokens, gaps, sums: HashMap::new() };
        let scopes = if grammar.has_tokens { SCOPES.len() } else { 1 };
        for (from, to) in (0..=len).flat_map(|width| (width..=len).map(move |to| (to - width, to)))
        {
            // Without cycles, no rule is beneath itself over one range.
            for (rule, caller) in
                (0..RULES * RULES * scopes).map(|it| (it % RULES, it / RULES % scopes))
            {
                let (scope, alternatives) = &grammar.rules[rule];
                let mut total = (0, 0.0);
                for (weight, items) in alternatives {
                    let sum = oracle.sequence(items, scope.unwrap_or(caller), from, from, to);
                    total = (total.0 + sum.0, total.1 + sum.1 * weight);
                }
                oracle.sums.insert([rule, caller, from, to], total);
            }
        }
        if oracle.skips(0, 0) && oracle.skips(0, len) {
            oracle.sums[&[0, 0, 0, len]]
        } else {
            (0, 0.0)
        }
    }

    fn skips(&self, scope: usize, gap: usize) -> bool {
        self.gaps[gap].chars().all(|it| SCOPES[scope].1.contains(it))
    }

    fn is(&self, terminal: usize, token: usize) -> bool {
        self.tokens.get(token).is_some_and(|&it| TERMINALS[terminal].2.contains(it))
    }

    /// `items` over `from..to`, in an alternative that began at `start`.
    fn sequence(&self, items: &[Item], scope: usize, start: usize, from: usize, to: usize) -> Sum {
        let Some((first, rest)) = items.split_first() else { return one_if(from == to) };
        let mut total = (0, 0.0);
        for cut in
            (from..=to).filter(|&cut| cut == from || from == start || self.skips(scope, from))
        {
            let left = self.item(first, scope, from, cut);
            if left.0 > 0 {
                let right = self.sequence(rest, scope, start, cut, to);
                total = (total.0 + left.0 * right.0, total.1 + left.1 * right.1);
            }
        }
        total
    }

    fn item(&self, item: &Item, scope: usize, from: usize, to: usize) -> Sum {
        match item {
            Item::Terminal(it) => one_if(to == from + 1 && self.is(*it, from)),
            Item::Rule(it) => self.sums.get(&[*it, scope, from, to]).copied().unwrap_or_default(),
            Item::Optional(it) => {
                let (present, absent) = (self.item(it, scope, from, to), one_if(from == to));
                (present.0 + absent.0, present.1 + absent.1)
            }
            Item::Repeat(it) => one_if(
                from < to
                    && (from..to)
                        .all(|at| self.is(*it, at) && (at == from || self.skips(scope, at))),
            ),
            Item::Lookahead(wanted, choices) => {
                let is_next =
                    |choice: &Vec<usize>| (from..).zip(choice).all(|(at, &it)| self.is(it, at));
                one_if(from == to && choices.iter().any(is_next) == *wanted)
            }
        }
    }
}

fn one_if(condition: bool) -> Sum {
    (condition.into(), f64::from(u8::from(condition)))
}

/// Checks every answer about `input`, and returns whether it is a sentence. If the grammar
/// `is_proved` unambiguous, there must be no second tree.
pub fn check(grammar: &Grammar, compiled: &Compiled, input: &str, is_proved: bool) -> bool {
    let (context, mut parser) = (format!("{}on {input:?}", grammar.text()), compiled.parser());
    let (count, weight) = Oracle::sum(grammar, input);
    assert_eq!(parser.recognize(input).is_ok(), count > 0, "{context}");
    assert!(count <= 1 || !is_proved, "{context}");
    if count == 0 {
        if let Ok(repair) = parser.repair(input) {
            assert!(!repair.edits().is_empty(), "{context}");
            assert!(Oracle::sum(grammar, repair.text()).0 > 0, "{context}: {:?}", repair.text());
        }
        return false;
    }
    let forest = parser.forest(input).unwrap();
    assert_eq!(forest.count(), count, "{context}");
    assert!((forest.inside() - weight.ln()).abs() < 1e-6, "{context}");
    assert!(forest.trees().next() == parser.tree(input).ok(), "{context}");
    for (end, next) in input.char_indices().filter(|(_, it)| it.is_ascii_alphabetic()) {
        let completion =
            parser.complete(&input[..end]).unwrap_or_else(|it| panic!("{context}: {it}"));
        let can_be = |name: &str| name.to_lowercase().contains(next);
        assert!(completion.tokens().iter().any(|token| can_be(token.name())), "{context} at {end}");
    }
    true
}
