//! Every terminal, skip, reserved word and soft keyword, as one nondeterministic automaton.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::error::{Culprit, LexerError, MAX_REGEX_PARTS, Problem};
use super::sets::{self, Set};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Literal, Matcher, Unit};

cfg_runtime::__define_ids! {
    pub(super) struct NodeId;
    pub(super) struct PatternId;
    pub(super) struct SetId;
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    /// Reads one unit of the set.
    Read(SetId, NodeId),
    /// Goes on to both, and prefers the first.
    Fork(NodeId, NodeId),
    /// Its pattern has matched.
    Match,
}

/// What a pattern was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Declared(Culprit),
    Reserved,
    Soft,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pattern {
    pub(super) origin: Origin,
    pub(super) start: NodeId,
    pub(super) is_regex: bool,
    /// Whether it has a lazy operator, and so stops at the match that a regex search would give.
    pub(super) is_lazy: bool,
}

#[derive(Debug, Default)]
pub(super) struct Nfa {
    /// Those of one pattern lie together.
    pub(super) nodes: Vec<Node>,
    /// By node.
    pub(super) owners: Vec<PatternId>,
    pub(super) patterns: Vec<Pattern>,
    pub(super) sets: Vec<Set>,
}

impl Nfa {
    /// The automaton of all that `alphabet` declares, but for `words`.
    pub(super) fn new(
        alphabet: &Alphabet,
        words: &[(&str, TerminalId)],
    ) -> Result<Self, Vec<LexerError>> {
        let mut is_word = vec![false; alphabet.terminals.len()];
        words.iter().for_each(|(_, terminal)| is_word[terminal.index()] = true);
        let mut builder = Builder { unit: alphabet.unit, ..Builder::default() };
        let mut errors = Vec::new();
        let mut declare = |builder: &mut Builder, culprit, matcher: &Matcher| {
            if let Err(problem) = builder.add(Origin::Declared(culprit), matcher) {
                errors.push(LexerError::new(alphabet, culprit, problem));
            }
        };

        for (index, skip) in alphabet.skips.iter().enumerate() {
            declare(&mut builder, Culprit::Skip(index), &Matcher::Regex(skip.clone()));
        }
        if alphabet.lexing == Lexing::Words {
            builder.within = Some(sets::visible(alphabet.unit));
            builder.unit_sets.clear();
        }
        for (index, terminal) in alphabet.terminals.iter().enumerate() {
            if !is_word[index] {
                declare(&mut builder, Culprit::Terminal(TerminalId::new(index)), &terminal.matcher);
            }
        }
        for (origin, literals) in
            [(Origin::Reserved, &alphabet.reserved), (Origin::Soft, &alphabet.soft)]
        {
            for literal in literals {
                // One that is empty or not text marks no token.
                builder.add(origin, &Matcher::Literal(literal.clone())).ok();
            }
        }
        errors.sort_by_key(|error| error.culprit);
        if errors.is_empty() { Ok(builder.nfa) } else { Err(errors) }
    }

    pub(super) fn pattern_of(&self, node: NodeId) -> &Pattern {
        &self.patterns[self.owners[node.index()].index()]
    }
}

/// Builds each pattern from its end to its start, so that a part knows the node that follows it.
#[derive(Default)]
struct Builder {
    unit: Unit,
    nfa: Nfa,
    /// What every new set is cut down to.
    within: Option<Set>,
    set_ids: HashMap<Set, SetId>,
    /// By a unit, and whether its case is ignored.
    unit_sets: HashMap<(u32, bool), SetId>,
    /// For the regex at hand, whose repeats come to one class many times.
    class_sets: HashMap<*const Class, SetId>,
    first_node: usize,
    is_lazy: bool,
}

impl Builder {
    fn add(&mut self, origin: Origin, matcher: &Matcher) -> Result<(), Problem> {
        (self.first_node, self.is_lazy) = (self.nfa.nodes.len(), false);
        let end = self.push(Node::Match);
        let start = match matcher {
            Matcher::Literal(Literal { bytes, .. }) if bytes.is_empty() => {
                return Err(Problem::MatchesEmpty);
            }
            Matcher::Literal(literal) => self.literal(&literal.bytes, literal.ignore_case, end)?,
            Matcher::Set(ranges) => {
                let set = ranges.iter().map(|range| *range.start()..*range.end() + 1).collect();
                self.read(set, end)
            }
            Matcher::Regex(regex) => self.regex(regex, end)?,
            Matcher::Pattern { .. } => self.read(Set::new(), end),
        };
        let is_regex = matches!(matcher, Matcher::Regex(_));
        self.nfa.patterns.push(Pattern { origin, start, is_regex, is_lazy: self.is_lazy });
        Ok(())
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nfa.nodes.push(node);
        self.nfa.owners.push(PatternId::new(self.nfa.patterns.len()));
        NodeId::new(self.nfa.nodes.len() - 1)
    }

    fn intern(&mut self, mut set: Set) -> SetId {
        if let Some(within) = &self.within {
            set = sets::intersection(&set, within);
        }
        *self.set_ids.entry(set).or_insert_with_key(|set| {
            self.nfa.sets.push(set.clone());
            SetId::new(self.nfa.sets.len() - 1)
        })
    }

    fn read(&mut self, set: Set, next: NodeId) -> NodeId {
        let set = self.intern(set);
        self.push(Node::Read(set, next))
    }

    fn literal(&mut self, text: &[u8], ignore_case: bool, next: NodeId) -> Result<NodeId, Problem> {
        let mut start = next;
        for unit in sets::units(self.unit, text)?.into_iter().rev() {
            let set = match self.unit_sets.get(&(unit, ignore_case)) {
                Some(&set) => set,
                None => {
                    let cases = ignore_case.then(|| sets::any_case(self.unit, unit));
                    let set = self.intern(cases.unwrap_or_else(|| sets::between(unit, unit)));
                    self.unit_sets.insert((unit, ignore_case), set);
                    set
                }
            };
            start = self.push(Node::Read(set, start));
        }
        Ok(start)
    }

    fn regex(&mut self, regex: &str, next: NodeId) -> Result<NodeId, Problem> {
        let hir = sets::parse(self.unit, regex)?;
        self.class_sets.clear();
        let start = self.part(&hir, next)?;
        if matches_empty(&hir) { Err(Problem::MatchesEmpty) } else { Ok(start) }
    }

    /// The parser's limit on nesting bounds the recursion.
    fn part(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId, Problem> {
        if self.nfa.nodes.len() - self.first_node > MAX_REGEX_PARTS {
            return Err(Problem::TooLong);
        }
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => self.literal(&literal.0, false, next),
            HirKind::Class(class) => Ok(self.class(class, next)),
            HirKind::Look(_) => Err(Problem::LookAround),
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(capture) => self.part(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.part(part, next))
            }
            HirKind::Alternation(parts) => {
                let starts: Result<_, _> = parts.iter().map(|part| self.part(part, next)).collect();
                Ok(self.any(starts?))
            }
        }
    }

    /// A node that goes on to all of `starts`, and prefers the earlier.
    fn any(&mut self, starts: Vec<NodeId>) -> NodeId {
        let fork = |later, earlier| self.push(Node::Fork(earlier, later));
        starts.into_iter().rev().reduce(fork).expect("a choice has a part")
    }

    fn class(&mut self, class: &Class, next: NodeId) -> NodeId {
        if let (Unit::Byte, Class::Unicode(characters)) = (self.unit, class)
            && !characters.is_ascii()
        {
            let encodings =
                characters.iter().flat_map(|at| Utf8Sequences::new(at.start(), at.end()));
            let starts = encodings.map(|encoding| {
                encoding.as_slice().iter().rfold(next, |next, bytes| {
                    self.read(sets::between(bytes.start.into(), bytes.end.into()), next)
                })
            });
            let starts = starts.collect();
            return self.any(starts);
        }
        let known = self.class_sets.get(&(class as *const Class)).copied();
        let set = known.unwrap_or_else(|| self.intern(sets::of_class(class)));
        self.class_sets.insert(class, set);
        self.push(Node::Read(set, next))
    }

    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, Problem> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        self.is_lazy |= !greedy;
        let fork = |more| if greedy { Node::Fork(more, next) } else { Node::Fork(next, more) };
        let mut start = next;
        let mut required = min;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.part(sub, start)?;
                start = self.push(fork(more));
            }
        } else {
            let again = self.push(Node::Match);
            start = self.part(sub, again)?;
            self.nfa.nodes[again.index()] = fork(start);
            match min.checked_sub(1) {
                Some(others) => required = others,
                None => start = self.push(fork(start)),
            }
        }
        (0..required).try_fold(start, |next, _| self.part(sub, next))
    }
}

/// Unlike the `minimum_len` of its properties, this is right when a part matches nothing.
fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}
