//! Lexer rules to the network that the scanner runs: Thompson's construction, with a call for each
//! use of a rule.

use std::ops::RangeInclusive;

use cfg_engine::lexer::modal::network::{NO_ACTION, Node, SIMULATE};
use cfg_engine::tables::ModalTables;
use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_by_key;

use super::super::cursor::{Read, fail};
use super::commands::{self, Action};
use super::link::Whole;
use super::parse::DEFAULT_MODE;
use super::text::in_any_case;
use super::vocabulary::Vocabulary;
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::surface::antlr::{Alternative, Element, ElementKind, Repetition};

type Ranges = Vec<RangeInclusive<u32>>;

/// The network of `lexer`. The tokens that it can make go into `vocabulary`.
pub(super) fn network(
    lexer: &Whole,
    vocabulary: &mut Vocabulary,
    errors: &mut Vec<Diagnostic>,
) -> ModalTables {
    let (mut names, mut modes) = (IndexSet::new(), IndexSet::new());
    modes.insert(DEFAULT_MODE);
    for rule in &lexer.tokens {
        names.insert(&*rule.name.text);
        modes.insert(&*rule.mode);
    }
    // The first node of each rule has the rule's number.
    let nodes = vec![Node::Return(NO_ACTION); lexer.tokens.len()];
    let mut builder = Builder { names, nodes, sets: IndexSet::new(), ignores_case: false };
    let mut actions: Vec<Action> = (0..=SIMULATE).map(|_| Action::default()).collect();
    let mut rules = vec![Vec::new(); modes.len()];
    for (index, rule) in lexer.tokens.iter().enumerate() {
        builder.ignores_case = rule.ignores_case.unwrap_or(lexer.ignores_case);
        let (mut starts, mut plain) = (Vec::new(), None);
        for alternative in &rule.alternatives {
            let mut action = if rule.is_fragment { Some(NO_ACTION) } else { plain };
            if !rule.is_fragment && (action.is_none() || !alternative.commands.is_empty()) {
                action = Some(actions.len() as u32);
                plain = if alternative.commands.is_empty() { action } else { plain };
                let made = commands::action((rule, alternative), lexer, &modes, vocabulary);
                actions.push(made.map_err(|error| errors.push(*error)).unwrap_or_default());
            }
            let end = builder.add(Node::Return(action.unwrap_or(NO_ACTION)));
            starts.extend(builder.sequence(alternative, end).map_err(|error| errors.push(*error)));
        }
        let start = builder.choice(starts);
        builder.nodes[index] = Node::Fork(start, start);
        if !rule.is_fragment {
            rules[modes.intern(&rule.mode)].push(index as u32);
        }
    }
    if let Some(rule) = left_recursive(&builder.nodes, lexer.tokens.len()) {
        let name = &lexer.tokens[rule].name;
        let message = format!("the lexer rule `{}` is left-recursive", name.text);
        errors.push(Diagnostic::error(&name.location, message).with_help("write a loop"));
    }
    let sets = builder.sets.into_vec();
    let mut offsets = vec![0];
    for set in &sets {
        offsets.push(offsets[offsets.len() - 1] + set.len() as u32);
    }
    ModalTables {
        nodes: builder.nodes.iter().flat_map(|node| node.encode()).collect(),
        bounds: sets.concat()[..].into(),
        sets: offsets[..].into(),
        rules: rules.into_iter().collect(),
        results: actions.iter().map(|action| action.result).collect(),
        names: actions.iter().map(|action| &action.name).collect(),
        switches: actions.into_iter().map(|action| action.switches).collect(),
        ..ModalTables::default()
    }
}

/// Builds from right to left: each method is given the node that comes next, and gives its first.
struct Builder<'a> {
    names: IndexSet<&'a str>,
    nodes: Vec<Node>,
    /// Where the ranges of each start and end, by turns.
    sets: IndexSet<Vec<u32>>,
    ignores_case: bool,
}

impl Builder<'_> {
    fn add(&mut self, node: Node) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn choice(&mut self, mut starts: Vec<u32>) -> u32 {
        // There is none only after an error.
        let mut rest = starts.pop().unwrap_or_else(|| self.read(Vec::new(), false, 0));
        while let Some(first) = starts.pop() {
            rest = self.add(Node::Fork(first, rest));
        }
        rest
    }

    fn sequence(&mut self, alternative: &Alternative, mut next: u32) -> Read<u32> {
        for element in alternative.elements.iter().rev() {
            next = self.element(element, next)?;
        }
        Ok(next)
    }

    fn element(&mut self, element: &Element, mut next: u32) -> Read<u32> {
        Ok(match &element.kind {
            ElementKind::Reference(name) if name.text == "EOF" => self.add(Node::End(next)),
            ElementKind::Reference(name) => {
                let Some(rule) = self.names.index_of(&&*name.text) else {
                    let message = format!("there is no lexer rule `{}`", name.text);
                    let mut error = Diagnostic::error(&name.location, message);
                    error.help = did_you_mean(&name.text, self.names.as_slice().iter().copied());
                    return Err(error.into());
                };
                self.add(Node::Call(rule as u32, next))
            }
            ElementKind::Literal(units) => {
                for &unit in units.iter().rev() {
                    next = self.read(self.cases(&[unit..=unit]), false, next);
                }
                next
            }
            ElementKind::Set(_) => self.read(self.members(element)?, false, next),
            ElementKind::Any => self.read(Vec::new(), true, next),
            ElementKind::Not(inner) => self.read(self.members(inner)?, true, next),
            ElementKind::Block(alternatives) => {
                let mut starts = Vec::new();
                for alternative in alternatives {
                    starts.push(self.sequence(alternative, next)?);
                }
                self.choice(starts)
            }
            &ElementKind::Repeat(ref inner, repetition, is_lazy) => {
                let fork = self.add(Node::Fork(next, next));
                let after = if repetition == Repetition::Optional { next } else { fork };
                let body = self.element(inner, after)?;
                self.nodes[fork as usize] =
                    if is_lazy { Node::LazyFork(next, body) } else { Node::Fork(body, next) };
                if repetition == Repetition::Plus { body } else { fork }
            }
        })
    }

    fn cases(&self, ranges: &[RangeInclusive<u32>]) -> Ranges {
        match self.ignores_case {
            true => ranges.iter().cloned().flat_map(in_any_case).collect(),
            false => ranges.to_vec(),
        }
    }

    /// The characters of an element that matches just one.
    fn members(&self, element: &Element) -> Read<Ranges> {
        match &element.kind {
            ElementKind::Literal(units) if units.len() == 1 => {
                Ok(self.cases(&[units[0]..=units[0]]))
            }
            ElementKind::Set(set) => Ok([self.cases(&set.ranges), set.properties.clone()].concat()),
            ElementKind::Reference(name) if name.text == "EOF" => Ok(Vec::new()),
            ElementKind::Block(choices) if choices.iter().all(|it| it.elements.len() == 1) => {
                let mut ranges = Vec::new();
                for choice in choices {
                    ranges.append(&mut self.members(&choice.elements[0])?);
                }
                Ok(ranges)
            }
            _ => fail(&element.location, "`~` takes a character, a set, or a choice of those"),
        }
    }

    fn read(&mut self, mut ranges: Ranges, is_negated: bool, next: u32) -> u32 {
        ranges.retain(|range| !range.is_empty());
        sort_by_key(&mut ranges, |range| *range.start());
        let mut bounds: Vec<u32> = Vec::new();
        for range in ranges {
            match bounds.last_mut() {
                Some(end) if *range.start() <= *end => *end = (*end).max(range.end() + 1),
                _ => bounds.extend([*range.start(), range.end() + 1]),
            }
        }
        if is_negated {
            bounds.insert(0, 0);
            bounds.push(u32::from(char::MAX) + 1);
        }
        let set = self.sets.intern(bounds) as u32;
        self.add(Node::Read(set, next))
    }
}

/// One of the first `rules` nodes whose rule can call itself before it reads anything.
fn left_recursive(nodes: &[Node], rules: usize) -> Option<usize> {
    let mut is_nullable = vec![false; rules];
    let mut callees = vec![Vec::new(); rules];
    let (mut visits, mut visit, mut has_grown) = (vec![0; nodes.len()], 0, true);
    while std::mem::take(&mut has_grown) {
        // Fragments mostly come after their uses.
        for rule in (0..rules).rev() {
            let mut pending = vec![rule as u32];
            visit += 1;
            callees[rule].clear();
            while let Some(node) = pending.pop() {
                match nodes[node as usize] {
                    _ if std::mem::replace(&mut visits[node as usize], visit) == visit => {}
                    Node::Read(..) => {}
                    Node::End(next) => pending.push(next),
                    Node::Fork(one, other) | Node::LazyFork(one, other) => {
                        pending.extend([one, other]);
                    }
                    Node::Call(callee, next) => {
                        callees[rule].push(callee as usize);
                        pending.extend(is_nullable[callee as usize].then_some(next));
                    }
                    Node::Return(_) => {
                        has_grown |= !std::mem::replace(&mut is_nullable[rule], true)
                    }
                }
            }
        }
    }
    (0..rules).find(|&rule| {
        let mut pending = callees[rule].clone();
        visit += 1;
        while let Some(callee) = pending.pop() {
            if std::mem::replace(&mut visits[callee], visit) != visit {
                pending.extend(&callees[callee]);
            }
        }
        visits[rule] == visit
    })
}
