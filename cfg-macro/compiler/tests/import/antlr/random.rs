//! The trees of random grammars, against a parser that tries ANTLR's decisions in their order and
//! backtracks.

use std::fmt;

use cfg_runtime::Kernel;
use fastrand::Rng;

use super::printed;
use crate::support::load_at;

const RULES: usize = 3;

#[derive(Clone, PartialEq)]
enum Element {
    Token(char),
    Rule(usize),
    Block(Vec<Vec<Element>>),
    /// With `?`, `*` or `+`, and whether it is non-greedy.
    Repeat(Box<Element>, char, bool),
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => write!(f, "'{token}'"),
            Self::Rule(rule) => write!(f, "r{rule}"),
            Self::Block(alternatives) => write!(f, "({})", written(alternatives)),
            Self::Repeat(inner, mark, false) => write!(f, "{inner}{mark}"),
            Self::Repeat(inner, mark, true) => write!(f, "{inner}{mark}?"),
        }
    }
}

fn written(alternatives: &[Vec<Element>]) -> String {
    let sequence = |it: &Vec<Element>| Vec::from_iter(it.iter().map(Element::to_string)).join(" ");
    Vec::from_iter(alternatives.iter().map(sequence)).join(" | ")
}

/// Elements of `rule`. They begin with a token or a later rule, so none is empty or left-recursive.
fn sequence(rule: usize, depth: u32, rng: &mut Rng) -> Vec<Element> {
    let token = |rng: &mut Rng| Element::Token(rng.char('a'..='c'));
    let is_rule = rule + 1 < RULES && rng.bool();
    let mut elements =
        vec![if is_rule { Element::Rule(rng.usize(rule + 1..RULES)) } else { token(rng) }];
    for _ in 0..rng.usize(..3) {
        let element = match rng.usize(..5) {
            0 if depth > 0 => Element::Block(vec![sequence(rule, 0, rng), sequence(rule, 0, rng)]),
            1 | 2 => Element::Rule(rng.usize(..RULES)),
            _ => token(rng),
        };
        elements.push(match rng.choice(['?', '*', '+', ' ', ' ', ' ']).unwrap() {
            ' ' => element,
            mark => Element::Repeat(Box::new(element), mark, rng.usize(..3) == 0),
        });
    }
    elements
}

fn alternatives(rule: usize, rng: &mut Rng) -> Vec<Vec<Element>> {
    let mut alternatives = vec![vec![Element::Token(rng.char('a'..='c'))]];
    for _ in 0..rng.usize(1..4) {
        let mut elements = sequence(rule, 1, rng);
        if rng.usize(..3) == 0 {
            elements.insert(0, Element::Rule(rule));
        }
        elements.extend((rng.usize(..4) == 0).then_some(Element::Rule(rule)));
        alternatives.push(elements);
    }
    rng.shuffle(&mut alternatives);
    alternatives
}

/// The ways to go on, best first: where each ends, and its part of the tree. Only the best way to
/// each end is kept, since the same can follow all of them.
type Ways = Vec<(usize, String)>;

fn add(ways: &mut Ways, before: &str, more: Ways) {
    for (end, tree) in more {
        if ways.iter().all(|way| way.0 != end) {
            ways.push((end, format!("{before}{tree}")));
        }
    }
}

struct Naive<'a> {
    rules: &'a [Vec<Vec<Element>>],
    input: &'a str,
}

impl Naive<'_> {
    /// Precedence climbing, with the operators before the alternative `limit`.
    fn rule(&self, rule: usize, limit: usize, at: usize) -> Ways {
        let mut ways = Ways::new();
        for (place, elements) in self.rules[rule].iter().enumerate() {
            if elements[0] != Element::Rule(rule) {
                for (end, tree) in self.operator(rule, elements, place + 1, at) {
                    add(&mut ways, "", self.rounds(rule, limit, &format!(" (r{rule}{tree})"), end));
                }
            }
        }
        ways
    }

    fn rounds(&self, rule: usize, limit: usize, left: &str, at: usize) -> Ways {
        let (mut ways, own) = (Ways::new(), Element::Rule(rule));
        for is_binary in [true, false] {
            for (place, elements) in self.rules[rule].iter().enumerate().take(limit) {
                if elements[0] == own && (elements.last() == Some(&own)) == is_binary {
                    for (end, tree) in self.operator(rule, &elements[1..], place, at) {
                        let left = format!(" (r{rule}{left}{tree})");
                        add(&mut ways, "", self.rounds(rule, limit, &left, end));
                    }
                }
            }
        }
        add(&mut ways, left, vec![(at, String::new())]);
        ways
    }

    /// `elements` of `rule`, of which a last operand is under `limit`.
    fn operator(&self, rule: usize, elements: &[Element], limit: usize, at: usize) -> Ways {
        let Some(before) = elements.strip_suffix(&[Element::Rule(rule)]) else {
            return self.sequence(elements, at);
        };
        self.then(self.sequence(before, at), &|at| self.rule(rule, limit, at))
    }

    fn then(&self, first: Ways, next: &dyn Fn(usize) -> Ways) -> Ways {
        let mut ways = Ways::new();
        first.into_iter().for_each(|(end, tree)| add(&mut ways, &tree, next(end)));
        ways
    }

    fn sequence(&self, elements: &[Element], at: usize) -> Ways {
        let append = |ways, element| self.then(ways, &|at| self.element(element, at));
        elements.iter().fold(vec![(at, String::new())], append)
    }

    fn element(&self, element: &Element, at: usize) -> Ways {
        let mut ways = Ways::new();
        match element {
            Element::Token(token) => {
                ways.extend(
                    self.input[at..].starts_with(*token).then(|| (at + 1, format!(" {token}"))),
                );
            }
            Element::Rule(rule) => ways = self.rule(*rule, usize::MAX, at),
            Element::Block(choices) => {
                choices.iter().for_each(|it| add(&mut ways, "", self.sequence(it, at)));
            }
            Element::Repeat(inner, mark, is_lazy) => {
                let mut more = self.element(inner, at);
                if *mark != '?' {
                    let star = Element::Repeat(inner.clone(), '*', *is_lazy);
                    more = self.then(more, &|at| self.element(&star, at));
                }
                let none = Vec::from_iter((*mark != '+').then(|| (at, String::new())));
                for choice in if *is_lazy { [none, more] } else { [more, none] } {
                    add(&mut ways, "", choice);
                }
            }
        }
        ways
    }
}

#[test]
fn random_grammars_have_the_tree_of_the_first_decisions() {
    let (mut rng, mut ambiguous) = (Rng::with_seed(19), 0);
    let effort: usize = std::env::var("CFG_CYK_EFFORT").map_or(1, |it| it.parse().unwrap());
    for _ in 0..60 * effort {
        let rules = Vec::from_iter((0..RULES).map(|rule| alternatives(rule, &mut rng)));
        let mut text = "grammar G; A: 'a'; B: 'b'; C: 'c';".to_owned();
        for (rule, alternatives) in rules.iter().enumerate() {
            text += &format!("\nr{rule}: {};", written(alternatives));
        }
        let loaded = load_at("G.g4", &text, None).saying(&[]);
        let kernels = [Kernel::Automatic, Kernel::Earley];
        let mut parsers = kernels.map(|kernel| loaded.compiled().parser().kernel(kernel));
        for _ in 0..60 {
            let input = String::from_iter((0..rng.usize(1..8)).map(|_| rng.char('a'..='c')));
            let ways = Naive { rules: &rules, input: &input }.rule(0, usize::MAX, 0);
            let expected = ways.iter().find(|way| way.0 == input.len()).map(|way| way.1.trim());
            for parser in &mut parsers {
                let tree = parser.tree(&*input).ok().map(|tree| printed(tree.root()));
                assert_eq!(tree.as_deref(), expected, "{text}\n{input}");
            }
            if let Ok(forest) = parsers[0].forest(&*input) {
                let first = printed(forest.trees().next().unwrap().root());
                assert_eq!(Some(&*first), expected, "{text}\n{input}");
                ambiguous += usize::from(forest.count() != 1);
            }
        }
    }
    assert!(ambiguous > 100, "{ambiguous}");
}
