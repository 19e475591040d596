//! Every set of terminals that the scanner can offer as one token.
//!
//! A terminal is tried only at its own longest match. So besides the terminals that tie in a state,
//! the scanner can offer what is left of them when some have gone on to match more. It can also
//! offer any of those without the terminals of one skip scope, or without an extended regex.

use cfg_engine::ids::ClassId;
use cfg_engine::tables::{Accept, Lists, Rank};
use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_engine::util::sort::sort;

use super::dfa::{Dfa, StateId};
use super::error::{Culprit, LexerError, MAX_SHARED_CLASSES, Problem};
use super::nfa::{Nfa, Origin};
use super::ranks::{Ranks, ranked};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Matcher};

/// The most pairs of a state and a set of regexes to search through.
const MAX_SEARCH: usize = 500_000;

/// The ranks that are tried together: literals, those when a word character follows, and each
/// kind of regex.
const TIES: [&[Rank]; 5] = [
    &[Rank::Keyword, Rank::Literal],
    &[Rank::Literal],
    &[Rank::Delimited],
    &[Rank::Regex],
    &[Rank::Weak],
];

type Terminals = Vec<TerminalId>;

pub(super) fn max_classes(alphabet: &Alphabet) -> usize {
    2 * alphabet.terminals.len() + MAX_SHARED_CLASSES
}

/// By class: its terminals. Sorted.
#[derive(Debug)]
pub(super) struct Classes(pub(super) Vec<Terminals>);

impl Classes {
    /// The classes of all states, and these `others`.
    pub(super) fn new(
        alphabet: &Alphabet,
        nfa: &Nfa,
        dfa: &Dfa,
        ranks: &Ranks,
        others: Vec<Terminals>,
    ) -> Result<Self, LexerError> {
        let too_many = |terminal| {
            LexerError::new(alphabet, Culprit::Terminal(terminal), Problem::TooManyClasses)
        };
        let is_regex = |terminal: &TerminalId| {
            matches!(alphabet.terminals[terminal.index()].matcher, Matcher::Regex(_))
        };
        let mut is_extended = vec![false; alphabet.terminals.len()];
        for pattern in &nfa.patterns {
            if let Origin::Declared(Culprit::Terminal(id)) = pattern.origin {
                is_extended[id.index()] = !pattern.pieces.is_empty();
            }
        }
        // Only a regex can match two lengths. An extended one need not where the DFA says so.
        let can_go_on =
            |terminal: &TerminalId| is_regex(terminal) && !is_extended[terminal.index()];
        let mut states_of_list = vec![Vec::new(); ranks.lists.len()];
        dfa.states().for_each(|state| states_of_list[ranks.numbers[state.index()]].push(state));

        // Ties are grouped by the regexes that can go on.
        let mut ties: IndexMap<Terminals, (Vec<Terminals>, Vec<StateId>)> = IndexMap::new();
        for (accepts, states) in ranks.lists.iter().zip(&states_of_list) {
            for tied in TIES.iter().map(|tie| ranked(accepts, tie)).filter(|at| !at.is_empty()) {
                let (regexes, others) = tied.into_iter().partition(can_go_on);
                let tie = ties.get_or_default(regexes);
                tie.0.push(others);
                tie.1.extend_from_slice(states);
            }
        }

        let mut classes: IndexSet<Terminals> = IndexSet::new();
        for class in others {
            classes.insert(class);
        }
        let mut budget = MAX_SEARCH;
        for (regexes, (all_others, states)) in ties.keys().iter().zip(ties.values()) {
            let is_alone = regexes.len() == 1 && all_others.iter().all(Vec::is_empty);
            let states = if is_alone || regexes.is_empty() { &[] } else { &states[..] };
            let remainders = remainders(dfa, ranks, regexes, states, &mut budget)
                .ok_or_else(|| too_many(regexes[0]))?;
            for (others, left) in all_others
                .iter()
                .flat_map(|others| remainders.iter().map(move |left| (others, left)))
            {
                let mut class = [&others[..], left].concat();
                sort(&mut class);
                if let Some(&last) = class.last()
                    && classes.insert(class)
                    && classes.len() > max_classes(alphabet)
                {
                    return Err(too_many(last));
                }
            }
        }
        let is_scoped = alphabet.scopes() > 1;
        let may_lose_some = is_scoped || is_extended.contains(&true);
        let mut pending: Vec<_> =
            if may_lose_some { classes.as_slice().to_vec() } else { Vec::new() };
        while let Some(class) = pending.pop() {
            for (&lost, by_scope) in class.iter().flat_map(|lost| [(lost, false), (lost, true)]) {
                let goes_too = |&other: &TerminalId| match by_scope {
                    true => alphabet.scope(other) == alphabet.scope(lost),
                    false => {
                        is_extended[lost.index()]
                            && alphabet.original(other) == alphabet.original(lost)
                    }
                };
                let left: Terminals = class.iter().copied().filter(|it| !goes_too(it)).collect();
                if !left.is_empty() && classes.insert(left.clone()) {
                    pending.push(left);
                }
                if classes.len() > max_classes(alphabet) {
                    let problem = if by_scope && is_scoped {
                        Problem::TooManyScopes
                    } else {
                        Problem::TooManyClasses
                    };
                    return Err(LexerError::new(alphabet, Culprit::Terminal(lost), problem));
                }
            }
        }
        let mut classes = classes.into_vec();
        sort(&mut classes);
        let without_terminals = vec![Vec::new(); ClassId::UNKNOWN.index() + 1];
        Ok(Self(without_terminals.into_iter().chain(classes).collect()))
    }

    /// The class of the best reading of `accepts`, if that is a token.
    pub(super) fn best(&self, accepts: &[Accept]) -> Option<ClassId> {
        let best = TIES.iter().map(|tie| ranked(accepts, tie)).find(|tied| !tied.is_empty())?;
        self.find(&best)
    }

    pub(super) fn find(&self, terminals: &Terminals) -> Option<ClassId> {
        self.0.binary_search(terminals).ok().map(ClassId::new)
    }

    pub(super) fn into_lists(self) -> Lists {
        self.0.iter().map(|class| class.iter().map(|terminal| terminal.0).collect()).collect()
    }
}

/// What can be left of `regexes`, which match in each of `states`, when those that match again
/// further on are taken away. None if the search passes its budget.
fn remainders(
    dfa: &Dfa,
    ranks: &Ranks,
    regexes: &Terminals,
    states: &[StateId],
    budget: &mut usize,
) -> Option<Vec<Terminals>> {
    let mut remainders = IndexSet::new();
    remainders.insert(regexes.clone());
    let mut pending: Vec<_> = states.iter().map(|&state| (state, regexes.clone())).collect();
    let mut seen = IndexSet::new();
    while let Some((state, left)) = pending.pop() {
        for same in dfa.transitions[state.index()].chunk_by(|one, other| one.1 == other.1) {
            *budget = budget.checked_sub(1)?;
            let (next, mut left) = (same[0].1, left.clone());
            let accepts = ranks.accepts(next);
            left.retain(|&regex| accepts.iter().all(|accept| accept.terminal != Some(regex)));
            if !remainders.contains(&left) {
                remainders.insert(left.clone());
            }
            if !left.is_empty() && seen.insert((next, left.clone())) {
                pending.push((next, left));
            }
        }
    }
    Some(remainders.into_vec())
}
