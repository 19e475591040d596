//! Every terminal, skip, reserved word and soft keyword, as one NFA.
//!
//! Its edges read sets of characters, not the bytes of their UTF-8, which keeps `\w` one edge.

mod builder;
mod walk;

use cfg_engine::tables::Piece;
use cfg_engine::util::sort::sort_by_key;

use self::builder::Builder;
use super::error::{Culprit, LexerError, Problem};
use super::sets::{self, Set};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Matcher};

cfg_engine::__define_ids! {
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
    /// The texts on which a `(?!..)` of this declaration fails.
    Exception(Culprit),
}

#[derive(Debug)]
pub(super) struct Pattern {
    pub(super) origin: Origin,
    pub(super) start: NodeId,
    pub(super) is_regex: bool,
    /// Whether it has a lazy operator, and so stops at the match that a regex search would give.
    pub(super) is_lazy: bool,
    /// Whether its match holds in all later states too, as that of a regex's opener must.
    pub(super) is_sticky: bool,
    /// Whether the DFA cannot tell the best reading in a state where it has matched.
    pub(super) is_doubtful: bool,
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
        let mut builder = Builder::new(alphabet.unit);
        let mut errors = Vec::new();
        let mut declare = |builder: &mut Builder, culprit, matcher: &Matcher| {
            let is_weak =
                matches!(culprit, Culprit::Terminal(id) if alphabet.terminals[id.index()].is_weak);
            let problem = match builder.add(Origin::Declared(culprit), matcher) {
                Ok(pattern) => (pattern.is_sticky && is_weak).then_some(Problem::WeakAndDelimited),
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
            builder.restrict(sets::visible(alphabet.unit));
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
