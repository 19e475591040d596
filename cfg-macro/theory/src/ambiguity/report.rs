//! Witnesses and doubts in the user's words.

use std::ops::Range;

use super::automaton::Automaton;
use super::conflict::{Conflict, Occasion};
use super::items::ItemId;
use super::sample::{Sample, sample};
use super::trees::{NodeId, Trees};
use super::verdict::{Choice, Witness};
use crate::grammar::{Derivation, ProductionId, Symbol, TerminalId};
use crate::plain::{Lexing, Matcher, Plain, Role, Shape};

/// Longer trees are hard to compare, so a message cuts them down.
const MAX_TREE_BYTES: usize = 120;

pub(super) fn witness(plain: &Plain, trees: &Trees) -> Witness {
    let samples = trees.terminals.iter().map(|pair| sample(&plain.alphabet, pair)).collect();
    let mut printer = Printer { plain, trees, samples, shows_all: false, flattens_shared: false };
    printer.shows_all = matches!(printer.pair(trees.roots), [one, other] if one == other);
    let whole = printer.pair(trees.roots);

    let descent: Vec<_> = trees.descent().collect();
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
        derivations: trees
            .postorders
            .clone()
            .map(|it| Derivation::from_postorder(&plain.grammar, it)),
        productions: descent[descent.len() - 1]
            .map(|id| trees.node(id).production.expect("tokens in one place are equal")),
    }
}

pub(super) fn choice(
    plain: &Plain,
    automaton: &Automaton,
    conflict: &Conflict,
    occasion: &Occasion,
) -> Choice {
    let items = automaton.items;
    let shifted = || {
        let edge = automaton.edge(conflict.state, occasion.letter);
        automaton.state(automaton.state(conflict.state).edges[edge].1).kernel[0].retreated()
    };
    let rivals = [conflict.reduction, conflict.rival.unwrap_or_else(shifted)];
    // Only the added production shifts the end of input, and it is not the user's.
    let production = |id: ItemId| items.item(id).production;
    let own = production(conflict.reduction).expect("the added production is never reduced");
    let dotted = |id: ItemId| match production(id) {
        Some(production) => dotted(plain, production, items.item(id).dot),
        None => format!("{} •", name(plain, items.item(id).head.into())),
    };
    let prefix = occasion.path[1..].iter().map(|&state| name(plain, automaton.entry(state)));
    Choice {
        prefix: prefix.collect::<Vec<_>>().join(" "),
        lookahead: match items.terminals(occasion.letter) {
            [] => "the end of input".to_owned(),
            terminals => sample(&plain.alphabet, terminals).to_string(),
        },
        productions: rivals.map(|id| production(id).unwrap_or(own)),
        items: rivals.map(dotted),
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
    let mut words: Vec<_> =
        production.symbols().iter().map(|&symbol| name(plain, symbol)).collect();
    words.insert(dot, "•");
    format!("{} = {}", name(plain, production.head().into()), words.join(" "))
}

struct Printer<'a> {
    plain: &'a Plain,
    trees: &'a Trees,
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
        roots.map(|root| self.tree(root))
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
            let visit = |&child: &NodeId| {
                let is_part = is_list && self.role(child) == self.role(id);
                Task::Open { id: child, is_flat, is_part }
            };
            pending.extend(node.children.iter().rev().map(visit));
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
        let length = |&id: &ProductionId| grammar.production(id).symbols().len();
        // What a list or an option holds says all that there is to say of it.
        let is_numbered = match (self.role(id)?, grammar.productions_of(head)) {
            (Role::Repetition(_), _) | (_, [_]) => false,
            (Role::Group, both @ [_, _]) => !both.iter().map(length).eq([1, 0]),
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
        let texts: Option<Vec<&[u8]>> = samples.iter().map(Sample::text).collect();
        match (texts, self.plain.alphabet.lexing) {
            (Some(texts), Lexing::Words) => Sample::Text(texts.join(&b' ')).to_string(),
            (Some(texts), lexing) if lexing == Lexing::Units || texts.is_empty() => {
                Sample::Text(texts.concat()).to_string()
            }
            _ => samples.iter().map(Sample::to_string).collect::<Vec<_>>().join(" "),
        }
    }
}
