//! Thompson's construction, for literals, sets and regexes.

use cfg_engine::tables::Piece;
use cfg_engine::util::map::{IndexMap, IndexSet};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::super::error::{MAX_REGEX_PARTS, Problem};
use super::super::extended::{Part, Regex};
use super::super::sets::{self, Set};
use super::{Nfa, Node, NodeId, Origin, Pattern, PatternId, SetId};
use crate::plain::{Literal, Matcher, Unit};

/// Builds each pattern from its end to its start, so that a part knows the node that follows it.
#[derive(Default)]
pub(super) struct Builder {
    unit: Unit,
    pub(super) nfa: Nfa,
    /// What every new set is cut down to.
    within: Option<Set>,
    sets: IndexSet<Set>,
    /// By a unit, and whether its case is ignored.
    unit_sets: IndexMap<(u32, bool), SetId>,
    /// For the regex at hand, whose repeats come to one class many times.
    class_sets: IndexMap<*const Class, SetId>,
    first_node: usize,
    is_lazy: bool,
}

impl Builder {
    pub(super) fn new(unit: Unit) -> Self {
        Self { unit, ..Self::default() }
    }

    /// Lets all later patterns read only the units of `within`.
    pub(super) fn restrict(&mut self, within: Set) {
        (self.within, self.unit_sets) = (Some(within), IndexMap::new());
    }

    /// Adds a pattern. One that is refused leaves nothing behind.
    pub(super) fn add(&mut self, origin: Origin, matcher: &Matcher) -> Result<&Pattern, Problem> {
        let Nfa { nodes, patterns, pieces, .. } = &self.nfa;
        let (nodes, patterns, pieces) = (nodes.len(), patterns.len(), pieces.len());
        if let Err(problem) = self.pattern(origin, matcher) {
            self.nfa.nodes.truncate(nodes);
            self.nfa.owners.truncate(nodes);
            self.nfa.patterns.truncate(patterns);
            self.nfa.pieces.truncate(pieces);
            return Err(problem);
        }
        Ok(&self.nfa.patterns[patterns])
    }

    fn pattern(&mut self, origin: Origin, matcher: &Matcher) -> Result<(), Problem> {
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
        self.finish(origin, start, false);
        Ok(())
    }

    /// Begins a pattern, and gives the node where it ends.
    fn begin(&mut self) -> NodeId {
        (self.first_node, self.is_lazy) = (self.nfa.nodes.len(), false);
        self.class_sets = IndexMap::new();
        self.push(Node::Match)
    }

    fn finish(&mut self, origin: Origin, start: NodeId, is_regex: bool) -> &mut Pattern {
        let (index, is_lazy) = (self.nfa.patterns.len(), self.is_lazy);
        let (is_sticky, is_doubtful, pieces, sample) = Default::default();
        let pattern =
            Pattern { origin, start, is_regex, is_lazy, is_sticky, is_doubtful, pieces, sample };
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
        let id = SetId::new(self.sets.intern(set));
        self.nfa.sets.extend_from_slice(&self.sets.as_slice()[self.nfa.sets.len()..]);
        id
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

    fn regex(&mut self, origin: Origin, regex: &str, end: NodeId) -> Result<(), Problem> {
        let regex = Regex::parse(self.unit, regex)?;
        let start = self.part(&regex.hir, end)?;
        if sets::matches_empty(&regex.hir) {
            return Err(if regex.is_delimited { Problem::NoOpener } else { Problem::MatchesEmpty });
        }
        let index = self.nfa.patterns.len();
        self.finish(origin, start, true).is_sticky = regex.is_delimited;
        if let Origin::Declared(culprit) = origin
            && !regex.alternatives.is_empty()
        {
            let mut pieces = Vec::new();
            for parts in &regex.alternatives {
                for part in parts {
                    pieces.push(self.piece(part)?);
                }
                pieces.push(Piece::Match);
            }
            let exceptions = regex.exceptions();
            for (hir, is_last) in exceptions.iter().flatten() {
                let end = self.begin();
                let start = self.part(hir, end)?;
                // One at the end need only keep the DFA from stopping where the token would end.
                let exception = self.finish(Origin::Exception(culprit), start, true);
                (exception.is_sticky, exception.is_doubtful) = (!is_last, !is_last);
            }
            let pattern = &mut self.nfa.patterns[index];
            pattern.is_doubtful = exceptions.is_none();
            pattern.pieces = pieces;
            pattern.sample = String::from_utf8(regex.sample()).unwrap_or_default();
        }
        Ok(())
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
