//! Random grammars with groups, options and repetitions, and their trees by brute force.
//!
//! The sugar is spelled out in two naive ways, neither of them the compiler's. For counts, a
//! repetition recurs on the right. For the preferred tree, it has one flat production for each
//! length that a short text could need.

mod check;

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};

use cfg_compiler::grammar::{Grammar, NonterminalId, Symbol};
use cfg_compiler::{Compiled, load};
use fastrand::Rng;

use crate::trees::{Derivation, Derivations, Item};

pub use check::check;

/// The longest text that the flat productions are enough for.
pub const MAX_LEN: usize = 4;

const RULES: [&str; 3] = ["S", "A", "B"];
const LITERALS: [&str; 2] = ["a", "b"];
/// The names of the nonterminals that trees do not show.
const GROUP: &str = "group";
const LIST: &str = "list";

type Alternatives = Vec<Vec<Sugar>>;

enum Sugar {
    Literal(usize),
    Rule(usize),
    Group(Alternatives),
    Optional(Box<Sugar>),
    Repeated { item: Box<Sugar>, min: usize, max: Option<usize> },
    Separated { item: Box<Sugar>, min: usize, separator: Box<Sugar> },
}

/// A grammar, as its rules' alternatives.
pub struct Sugared(Vec<Alternatives>);

impl Sugared {
    /// One to three rules over `a` and `b`.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let rules = rng.usize(1..=RULES.len());
        Self((0..rules).map(|_| random_alternatives(&mut rng, rules, 2)).collect())
    }

    /// The rules in the notation.
    pub fn source(&self) -> String {
        let rules = RULES.iter().zip(&self.0);
        rules.fold("pub ".into(), |source, (name, rule)| {
            format!("{source}{name} = {}; ", write(rule))
        })
    }

    /// Its parser, whatever the lints say.
    pub fn compile(&self) -> Compiled {
        let source =
            format!("#[allow(unproductive, unreachable, cyclic)] mod test; {}", self.source());
        load::text(&source).unwrap_or_else(|error| panic!("{source}\n{error}"))
    }

    /// A plain grammar with the same derivations.
    pub fn recursive(&self) -> Grammar {
        self.spell(false)
    }

    /// A plain grammar for [`preferred`].
    fn flat(&self) -> Grammar {
        self.spell(true)
    }

    fn spell(&self, is_flat: bool) -> Grammar {
        let mut grammar = Grammar::default();
        let literals = LITERALS.map(|name| Symbol::Terminal(grammar.add_terminal(name)));
        let rules = RULES.map(|name| grammar.add_nonterminal(name));
        grammar.add_start(rules[0]);
        let mut speller = Speller { grammar, literals, rules, is_flat };
        for (head, alternatives) in rules.into_iter().zip(&self.0) {
            speller.define(head, alternatives);
        }
        speller.grammar
    }
}

fn random_alternatives(rng: &mut Rng, rules: usize, depth: usize) -> Alternatives {
    let alternative = |rng: &mut Rng| {
        let len = [0, 1, 1, 1, 2, 2, 2, 3][rng.usize(..8)];
        (0..len).map(|_| random_item(rng, rules, depth)).collect()
    };
    (0..rng.usize(1..=2 + depth / 2)).map(|_| alternative(rng)).collect()
}

fn random_item(rng: &mut Rng, rules: usize, depth: usize) -> Sugar {
    let inner = |rng: &mut Rng| Box::new(random_item(rng, rules, depth - 1));
    match rng.usize(..if depth == 0 { 6 } else { 12 }) {
        0..4 => Sugar::Literal(rng.usize(..LITERALS.len())),
        4..6 => Sugar::Rule(rng.usize(..rules)),
        6 => Sugar::Group(random_alternatives(rng, rules, depth - 1)),
        7 => Sugar::Optional(inner(rng)),
        8 | 9 => Sugar::Repeated { item: inner(rng), min: rng.usize(..2), max: None },
        10 => {
            let min = rng.usize(..3);
            let max = [None, Some(min.max(1)), Some(min + 2)][rng.usize(..3)];
            Sugar::Repeated { item: inner(rng), min, max }
        }
        _ => Sugar::Separated { item: inner(rng), min: rng.usize(..2), separator: inner(rng) },
    }
}

fn write(alternatives: &Alternatives) -> String {
    let write_items = |items: &Vec<Sugar>| match items.is_empty() {
        true => "()".into(),
        false => items.iter().map(write_item).collect::<Vec<_>>().join(" "),
    };
    alternatives.iter().map(write_items).collect::<Vec<String>>().join(" | ")
}

fn write_item(item: &Sugar) -> String {
    let atom = |item: &Sugar| match item {
        Sugar::Literal(_) | Sugar::Rule(_) | Sugar::Group(_) => write_item(item),
        _ => format!("({})", write_item(item)),
    };
    match item {
        Sugar::Literal(literal) => format!("{:?}", LITERALS[*literal]),
        Sugar::Rule(rule) => RULES[*rule].into(),
        Sugar::Group(alternatives) => format!("({})", write(alternatives)),
        Sugar::Optional(item) => format!("{}?", atom(item)),
        Sugar::Repeated { item, min, max } => match (min, max) {
            (0, None) => format!("{}*", atom(item)),
            (1, None) => format!("{}+", atom(item)),
            (_, None) => format!("{}*<{min},>", atom(item)),
            (_, Some(max)) => format!("{}*<{min}, {max}>", atom(item)),
        },
        Sugar::Separated { item, min, separator } => {
            format!("{} {} {}", atom(item), ["**", "++"][*min], atom(separator))
        }
    }
}

struct Speller {
    grammar: Grammar,
    literals: [Symbol; 2],
    rules: [NonterminalId; 3],
    is_flat: bool,
}

impl Speller {
    fn define(&mut self, head: NonterminalId, alternatives: &Alternatives) {
        for items in alternatives {
            let symbols: Vec<Symbol> = items.iter().map(|item| self.symbol(item)).collect();
            self.grammar.add_production(head, &symbols);
        }
    }

    fn symbol(&mut self, item: &Sugar) -> Symbol {
        match item {
            Sugar::Literal(literal) => self.literals[*literal],
            Sugar::Rule(rule) => Symbol::Nonterminal(self.rules[*rule]),
            Sugar::Group(alternatives) => {
                let head = self.grammar.add_nonterminal(GROUP);
                self.define(head, alternatives);
                Symbol::Nonterminal(head)
            }
            Sugar::Optional(item) => {
                let item = self.symbol(item);
                self.hidden(GROUP, [vec![item], Vec::new()])
            }
            Sugar::Repeated { item, min, max } => {
                let item = self.symbol(item);
                self.list(item, None, *min, *max)
            }
            Sugar::Separated { item, min, separator } => {
                let (item, separator) = (self.symbol(item), self.symbol(separator));
                self.list(item, Some(separator), *min, None)
            }
        }
    }

    fn list(
        &mut self,
        item: Symbol,
        separator: Option<Symbol>,
        min: usize,
        max: Option<usize>,
    ) -> Symbol {
        let more: Vec<Symbol> = separator.into_iter().chain([item]).collect();
        let of_length = |len: usize| match len {
            0 => Vec::new(),
            _ => [vec![item], more.repeat(len - 1)].concat(),
        };
        if let Some(max) = max.or(self.is_flat.then_some(MAX_LEN + 1)) {
            return self.hidden(LIST, (min..=max).map(of_length));
        }
        let tail = self.grammar.add_nonterminal(LIST);
        self.grammar.add_production(tail, &[]);
        self.grammar.add_production(tail, &[&more[..], &[Symbol::Nonterminal(tail)]].concat());
        let nonempty = [of_length(min.max(1)), vec![Symbol::Nonterminal(tail)]].concat();
        self.hidden(LIST, (min == 0).then(Vec::new).into_iter().chain([nonempty]))
    }

    fn hidden(&mut self, name: &str, productions: impl IntoIterator<Item = Vec<Symbol>>) -> Symbol {
        let head = self.grammar.add_nonterminal(name);
        for symbols in productions {
            self.grammar.add_production(head, &symbols);
        }
        Symbol::Nonterminal(head)
    }
}

fn is_hidden(grammar: &Grammar, symbol: Symbol) -> bool {
    [GROUP, LIST].contains(&grammar.name(symbol))
}

/// As `Tree` displays it.
fn display(grammar: &Grammar, tree: &Derivation) -> String {
    fn shown(grammar: &Grammar, tree: &Derivation) -> Vec<Derivation> {
        let children = tree.children.iter().flat_map(|child| shown(grammar, child)).collect();
        match is_hidden(grammar, tree.item.0) {
            true => children,
            false => vec![Derivation { children, item: tree.item, production: tree.production }],
        }
    }
    shown(grammar, tree)[0].display(grammar)
}

/// The preferred tree of a sentence of the `flat` grammar.
fn preferred(flat: &Grammar, text: &str) -> Derivation {
    let oracle = Derivations::new(flat, text);
    first(flat, &oracle, oracle.root(), &[]).unwrap()
}

fn first(
    flat: &Grammar,
    oracle: &Derivations<'_>,
    item: Item,
    above: &[Symbol],
) -> Option<Derivation> {
    if let Symbol::Terminal(_) = item.0 {
        return Some(Derivation { item, production: None, children: Vec::new() });
    }
    if above.contains(&item.0) && !is_hidden(flat, item.0) {
        return None;
    }
    let above = [above, &[item.0]].concat();
    let mut ways = oracle.ways(item);
    if flat.name(item.0) == LIST {
        // The longest first item, then the longest second; a list comes before its extensions.
        ways.sort_by_cached_key(|(_, items)| {
            Vec::from_iter(items.iter().map(|item| Reverse(item.2)))
        });
    }
    let mut failed = HashSet::new();
    ways.into_iter().find_map(|(production, children)| {
        if children.iter().any(|child| failed.contains(child)) {
            return None;
        }
        let first = |child: Item| {
            let above = if (child.1, child.2) == (item.1, item.2) { &above[..] } else { &[] };
            let found = first(flat, oracle, child, above);
            failed.extend(found.is_none().then_some(child));
            found
        };
        let children = children.into_iter().map(first).collect::<Option<_>>()?;
        Some(Derivation { item, production: Some(production), children })
    })
}

/// Each rule and span with a choice of its own, or of the sugar in it.
fn ambiguities<'g>(recursive: &'g Grammar, text: &str) -> BTreeSet<(&'g str, usize, usize)> {
    let oracle = Derivations::new(recursive, text);
    let top = oracle.root();
    let (mut found, mut seen, mut unseen) = (BTreeSet::new(), HashSet::new(), vec![(top, top)]);
    while let Some((item, rule)) = unseen.pop() {
        if !seen.insert((item, rule)) {
            continue;
        }
        let ways = oracle.ways(item);
        if ways.len() > 1 {
            found.insert((recursive.name(rule.0), rule.1, rule.2));
        }
        for child in ways.into_iter().flat_map(|(_, children)| children) {
            unseen.push((child, if is_hidden(recursive, child.0) { rule } else { child }));
        }
    }
    found
}
