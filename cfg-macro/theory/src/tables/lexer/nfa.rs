//! Every terminal, skip, reserved word and soft keyword, as one NFA, by Thompson's construction.
//!
//! Its edges read sets of characters, not the bytes of their UTF-8, which keeps `\w` one edge.

use std::collections::HashMap;

use cfg_runtime::engine::tables::Piece;
use cfg_runtime::util::sort::sort_by_key;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::error::{Culprit, LexerError, MAX_REGEX_PARTS, Problem};
use super::extended::{Part, Regex};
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
    /// A terminal that a lookahead tests for. It matches in every scope.
    Probe(TerminalId),
    /// A part of an extended regex.
    Piece,
}

#[derive(Debug)]
pub(super) struct Pattern {
    pub(super) origin: Origin,
    pub(super) start: NodeId,
    pub(super) is_regex: bool,
    /// Whether it has a lazy operator, and so stops at the match that a regex search would give.
    pub(super) is_lazy: bool,
    /// Whether it is only the opener of an extended regex. Its match then holds in all later states.
    pub(super) is_opener: bool,
    /// If it approximates an extended regex: that one, with indices into [`Nfa::pieces`].
    pub(super) pieces: Vec<Piece>,
    /// A text that the extended regex matches.
    pub(super) sample: String,
}

#[derive(Debug, Default)]
pub(super) struct Nfa {
    /// Those of one pattern lie together.
    pub(super) nodes: Vec<Node>,
    /// By node.
    pub(super) owners: Vec<PatternId>,
    pub(super) patterns: Vec<Pattern>,
    pub(super) sets: Vec<Set>,
    /// The start of each part of an extended regex.
    pub(super) pieces: Vec<NodeId>,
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
            let is_weak =
                matches!(culprit, Culprit::Terminal(id) if alphabet.terminals[id.index()].is_weak);
            let problem = match builder.add(Origin::Declared(culprit), matcher) {
                Ok(pattern) => (pattern.is_opener && is_weak).then_some(Problem::WeakAndDelimited),
                Err(problem) => Some(problem),
            };
            let is_copy = matches!(culprit, Culprit::Terminal(id) if alphabet.original(id) != id);
            if let Some(problem) = problem.filter(|_| !is_copy) {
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
        for &probe in &alphabet.probes {
            builder.add(Origin::Probe(probe), &alphabet.terminals[probe.index()].matcher).ok();
        }
        sort_by_key(&mut errors, |error| error.culprit);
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
    fn add(&mut self, origin: Origin, matcher: &Matcher) -> Result<&Pattern, Problem> {
        let end = self.begin();
        let start = match matcher {
            Matcher::Literal(Literal { bytes, .. }) if bytes.is_empty() => {
                return Err(Problem::MatchesEmpty);
            }
            Matcher::Literal(literal) => self.literal(&literal.bytes, literal.ignore_case, end)?,
            Matcher::Set(ranges) => {
                let set = ranges.iter().map(|range| *range.start()..*range.end() + 1).collect();
                self.read(set, end)
            }
            Matcher::Regex(regex) => return self.regex(origin, regex, end),
            Matcher::Pattern { .. } => self.read(Set::new(), end),
        };
        Ok(self.finish(origin, start, false))
    }

    /// Begins a pattern, and gives the node where it ends.
    fn begin(&mut self) -> NodeId {
        (self.first_node, self.is_lazy) = (self.nfa.nodes.len(), false);
        self.class_sets.clear();
        self.push(Node::Match)
    }

    fn finish(&mut self, origin: Origin, start: NodeId, is_regex: bool) -> &mut Pattern {
        let (index, is_lazy) = (self.nfa.patterns.len(), self.is_lazy);
        let (is_opener, pieces, sample) = Default::default();
        let pattern = Pattern { origin, start, is_regex, is_lazy, is_opener, pieces, sample };
        self.nfa.patterns.push(pattern);
        &mut self.nfa.patterns[index]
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

    fn regex(&mut self, origin: Origin, regex: &str, end: NodeId) -> Result<&Pattern, Problem> {
        let regex = Regex::parse(self.unit, regex)?;
        let start = self.part(&regex.hir, end)?;
        if matches_empty(&regex.hir) {
            return Err(if regex.is_delimited { Problem::NoOpener } else { Problem::MatchesEmpty });
        }
        let index = self.nfa.patterns.len();
        self.finish(origin, start, true).is_opener = regex.is_delimited;
        if !regex.alternatives.is_empty() && matches!(origin, Origin::Declared(_)) {
            let mut pieces = Vec::new();
            for parts in &regex.alternatives {
                for part in parts {
                    pieces.push(self.piece(part)?);
                }
                pieces.push(Piece::Match);
            }
            let pattern = &mut self.nfa.patterns[index];
            pattern.pieces = pieces;
            pattern.sample = String::from_utf8(regex.sample()).unwrap_or_default();
        }
        Ok(&self.nfa.patterns[index])
    }

    fn piece(&mut self, part: &Part) -> Result<Piece, Problem> {
        let index = self.nfa.pieces.len() as u32;
        let (hir, piece) = match part {
            Part::Regular(hir) => (hir, Piece::Greedy(index)),
            Part::Lazy(hir) => (hir, Piece::Lazy(index)),
            Part::Ahead(hir) => (hir, Piece::Ahead(index)),
            Part::NotAhead(hir) => (hir, Piece::NotAhead(index)),
            Part::Open => return Ok(Piece::Open),
            Part::Close => return Ok(Piece::Close),
            Part::Backreference => return Ok(Piece::Backreference),
        };
        let end = self.begin();
        let start = self.part(hir, end)?;
        // A lazy piece must be able to go on if the rest does not match.
        self.finish(Origin::Piece, start, true).is_lazy &= piece != Piece::Lazy(index);
        self.nfa.pieces.push(start);
        Ok(piece)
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
