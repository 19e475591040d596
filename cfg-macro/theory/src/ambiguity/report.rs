//! Witnesses and doubts in the user's words.

use std::ops::Range;

use super::automaton::Automaton;
use super::conflict::{Conflict, ViablePrefix};
use super::items::ItemId;
use super::sample::{Sample, sample};
use super::trees::{NodeId, TreePair};
use super::verdict::{Choice, Witness};
use crate::grammar::{Derivation, ProductionId, Symbol, TerminalId};
use crate::plain::{Lexing, Matcher, Plain, Role, Shape};

/// Longer trees are hard to compare, so a message cuts them down.
const MAX_TREE_BYTES: usize = 120;

pub(super) fn witness(plain: &Plain, trees: &TreePair) -> Witness {
    let mut samples = Vec::new();
    for pair in &trees.terminals {
        samples.push(sample(&plain.alphabet, pair));
    }
    let mut printer = Printer { plain, trees, samples, shows_all: false, flattens_shared: false };
    printer.shows_all = matches!(printer.pair(trees.roots), [one, other] if one == other);
    let whole = printer.pair(trees.roots);

    let descent = trees.descent();
    let [one, other] = descent[descent.len() - 1];
    let production = |id| trees.node(id).production.expect("tokens in one place are equal");
    let derivation =
        |side: usize| Derivation::from_postorder(&plain.grammar, trees.postorders[side].clone());
    let excerpts = whole.iter().any(|tree| tree.len() > MAX_TREE_BYTES).then(|| {
        printer.flattens_shared = true;
        let lowest = descent.iter().rfind(|pair| printer.label(pair[0]).is_some());
        lowest.map(|&pair| printer.pair(pair)).filter(|[one, other]| one != other)
    });
    let is_regex =
        |id: &TerminalId| matches!(plain.alphabet.terminals[id.index()].matcher, Matcher::Regex(_));
    Witness {
        has_tie: trees.terminals.iter().any(|pair| pair[0] != pair[1] && pair.iter().all(is_regex)),
        sentence: printer.text(0..trees.terminals.len()),
        trees: whole,
        excerpts: excerpts.flatten(),
        derivations: [derivation(0), derivation(1)],
        productions: [production(one), production(other)],
    }
}

pub(super) fn choice(
    plain: &Plain,
    automaton: &Automaton,
    conflict: &Conflict,
    viable_prefix: &ViablePrefix,
) -> Choice {
    let items = automaton.items;
    let shifted = || {
        let edge = automaton.edge(conflict.state, viable_prefix.class);
        automaton.state(automaton.state(conflict.state).edges[edge].1).kernel[0].previous()
    };
    let rival = conflict.rival.unwrap_or_else(shifted);
    // Only the added production shifts the end of input, and it is not the user's.
    let production = |id: ItemId| items.item(id).production;
    let own = production(conflict.reduction).expect("the added production is never reduced");
    let dotted = |id: ItemId| match production(id) {
        Some(production) => dotted(plain, production, items.item(id).dot),
        None => format!("{} •", name(plain, items.item(id).head.into())),
    };
    let mut prefix = Vec::new();
    for &state in &viable_prefix.path[1..] {
        prefix.push(name(plain, automaton.entry(state)));
    }
    Choice {
        prefix: prefix.join(" "),
        lookahead: match items.terminals(viable_prefix.class) {
            [] => "the end of input".to_owned(),
            terminals => sample(&plain.alphabet, terminals).to_string(),
        },
        productions: [own, production(rival).unwrap_or(own)],
        items: [dotted(conflict.reduction), dotted(rival)],
    }
}

fn name(plain: &Plain, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Terminal(id) => &plain.alphabet.terminals[id.index()].name,
        Symbol::Nonterminal(_) => plain.grammar.name(symbol),
    }
}

fn dotted(plain: &Plain, id: ProductionId, dot: usize) -> String {
    let production = plain.grammar.production(id);
    let mut words = Vec::new();
    for &symbol in production.symbols() {
        words.push(name(plain, symbol));
    }
    words.insert(dot, "•");
    format!("{} = {}", name(plain, production.head().into()), words.join(" "))
}

struct Printer<'a> {
    plain: &'a Plain,
    trees: &'a TreePair,
    /// By token.
    samples: Vec<Sample>,
    /// Whether hidden nodes and the numbers of alternatives show.
    shows_all: bool,
    /// Whether a subtree that both trees have shows only its root and its tokens.
    flattens_shared: bool,
}

enum Task {
    Open {
        id: NodeId,
        /// Whether it lies in a flattened subtree.
        is_flat: bool,
        /// Whether it only spells out a part of its parent's list.
        is_part: bool,
    },
    Close(char),
}

impl Printer<'_> {
    fn pair(&self, roots: [NodeId; 2]) -> [String; 2] {
        [self.tree(roots[0]), self.tree(roots[1])]
    }

    fn tree(&self, root: NodeId) -> String {
        let mut line = String::new();
        let mut pending = vec![Task::Open { id: root, is_flat: false, is_part: false }];
        while let Some(next) = pending.pop() {
            let (id, mut is_flat, is_part) = match next {
                Task::Open { id, is_flat, is_part } => (id, is_flat, is_part),
                Task::Close(bracket) => {
                    line.push(bracket);
                    continue;
                }
            };
            let node = self.trees.node(id);
            if let Some(label) = self.label(id).filter(|_| !is_flat && !is_part) {
                let is_rule = matches!(self.role(id), Some(Role::Rule(_)));
                line += &if is_rule { format!(" ({label}") } else { format!(" {{{label}:") };
                pending.push(Task::Close(if is_rule { ')' } else { '}' }));
                is_flat = self.flattens_shared && self.trees.owners[id.index()] == [true; 2];
            } else if node.production.is_none_or(|id| self.shape(id) == Shape::Leaf) {
                line += &format!(" {}", self.text(node.tokens.clone()));
                continue;
            }
            let is_list = matches!(self.role(id), Some(Role::Repetition(_)));
            for &child in node.children.iter().rev() {
                let is_part = is_list && self.role(child) == self.role(id);
                pending.push(Task::Open { id: child, is_flat, is_part });
            }
        }
        line.trim_start().to_owned()
    }

    /// What follows the opening bracket, if the node has one.
    fn label(&self, id: NodeId) -> Option<String> {
        let (production, grammar) = (self.trees.node(id).production?, &self.plain.grammar);
        let head = grammar.production(production).head();
        let is_shared = self.trees.owners[id.index()] == [true; 2];
        let name = match self.shape(production) {
            Shape::Node(kind) => &self.plain.kinds[kind.index()],
            _ if self.shows_all && !is_shared => grammar.name(head.into()),
            Shape::Hidden if self.shows_all => grammar.name(head.into()),
            _ => return None,
        };
        let length = |id: ProductionId| grammar.production(id).symbols().len();
        // The children of a list or an option already show which alternative it took.
        let is_numbered = match (self.role(id)?, grammar.productions_of(head)) {
            (Role::Repetition(_), _) | (_, [_]) => false,
            (Role::Group, &[some, none]) => (length(some), length(none)) != (1, 0),
            _ => self.shows_all,
        };
        let number = self.plain.productions[production.index()].alternative + 1;
        Some(if is_numbered { format!("{name}#{number}") } else { name.to_owned() })
    }

    /// None for a token.
    fn role(&self, id: NodeId) -> Option<Role> {
        let head = self.plain.grammar.production(self.trees.node(id).production?).head();
        Some(self.plain.nonterminals[head.index()].role)
    }

    fn shape(&self, production: ProductionId) -> Shape {
        self.plain.nonterminals[self.plain.grammar.production(production).head().index()].shape
    }

    /// One quoted text where the tokens' texts make up the input; else each token by itself.
    fn text(&self, tokens: Range<usize>) -> String {
        let samples = &self.samples[tokens];
        let lexing = self.plain.alphabet.lexing;
        let is_one_text = samples.is_empty()
            || matches!(lexing, Lexing::Words | Lexing::Units)
                && samples.iter().all(|sample| matches!(sample, Sample::Text(_)));
        let (mut text, mut shown) = (Vec::new(), Vec::new());
        for (index, sample) in samples.iter().enumerate() {
            match sample {
                Sample::Text(part) if is_one_text => {
                    if index > 0 && lexing == Lexing::Words {
                        text.push(b' ');
                    }
                    text.extend_from_slice(part);
                }
                _ => shown.push(sample.to_string()),
            }
        }
        if is_one_text { Sample::Text(text).to_string() } else { shown.join(" ") }
    }
}
