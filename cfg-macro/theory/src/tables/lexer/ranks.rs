//! The lexing rule, applied to each state: in what order its matches are tried.

use std::collections::HashMap;

use cfg_runtime::engine::tables::{Accept, Rank};

use super::dfa::{Dfa, StateId};
use super::error::Culprit;
use super::nfa::{Nfa, Origin, PatternId};
use super::sets;
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Matcher};

#[derive(Debug)]
pub(super) struct Ranks {
    /// The distinct lists of accepts, each ascending. The first is empty.
    pub(super) lists: Vec<Vec<Accept>>,
    /// By state: the number of its list.
    pub(super) numbers: Vec<usize>,
    pub(super) has_keywords: bool,
}

impl Ranks {
    pub(super) fn new(alphabet: &Alphabet, nfa: &Nfa, dfa: &Dfa) -> Self {
        let is_keyword = keywords(alphabet, nfa, dfa);
        let mut lists = vec![Vec::new()];
        let mut known: HashMap<&[PatternId], usize> = HashMap::from([(&[][..], 0)]);
        let numbers = dfa.matched.iter().map(|matched| {
            *known.entry(matched).or_insert_with(|| {
                lists.push(accepts(alphabet, nfa, &is_keyword, matched));
                lists.len() - 1
            })
        });
        Self { numbers: numbers.collect(), lists, has_keywords: is_keyword.contains(&true) }
    }

    pub(super) fn accepts(&self, state: StateId) -> &[Accept] {
        &self.lists[self.numbers[state.index()]]
    }
}

fn terminal_of(nfa: &Nfa, pattern: PatternId) -> Option<TerminalId> {
    match nfa.patterns[pattern.index()].origin {
        Origin::Declared(Culprit::Terminal(terminal)) => Some(terminal),
        _ => None,
    }
}

/// By terminal: whether it is a literal that ends in a word character and that a regex token or a
/// reserved word matches too, in some spelling.
fn keywords(alphabet: &Alphabet, nfa: &Nfa, dfa: &Dfa) -> Vec<bool> {
    let mut is_keyword = vec![false; alphabet.terminals.len()];
    if alphabet.lexing != Lexing::LongestMatch {
        return is_keyword;
    }
    let matcher = |terminal: TerminalId| &alphabet.terminals[terminal.index()].matcher;
    for matched in dfa.matched.iter().filter(|matched| matched.len() > 1) {
        let terminals = || matched.iter().filter_map(|&pattern| terminal_of(nfa, pattern));
        let is_reserved =
            matched.iter().any(|it| nfa.patterns[it.index()].origin == Origin::Reserved);
        if !is_reserved
            && !terminals().any(|terminal| matches!(matcher(terminal), Matcher::Regex(_)))
        {
            continue;
        }
        for terminal in terminals() {
            if let Matcher::Literal(literal) = matcher(terminal)
                && let Ok([.., last]) = sets::units(alphabet.unit, &literal.bytes).as_deref()
            {
                is_keyword[terminal.index()] = sets::is_word(alphabet.unit, *last);
            }
        }
    }
    is_keyword
}

fn accepts(
    alphabet: &Alphabet,
    nfa: &Nfa,
    is_keyword: &[bool],
    matched: &[PatternId],
) -> Vec<Accept> {
    let origins = || matched.iter().map(|pattern| nfa.patterns[pattern.index()].origin);
    let is_reserved = origins().any(|origin| origin == Origin::Reserved);
    let all_tie =
        alphabet.lexing == Lexing::Units || origins().any(|origin| origin == Origin::Soft);
    let rank = |terminal: TerminalId| match alphabet.terminals[terminal.index()].matcher {
        Matcher::Literal(_) if is_keyword[terminal.index()] => Rank::Keyword,
        Matcher::Literal(_) => Rank::Literal,
        Matcher::Regex(_) if is_reserved => Rank::Barred,
        _ if all_tie => Rank::Literal,
        _ if alphabet.terminals[terminal.index()].is_weak => Rank::Weak,
        _ => Rank::Regex,
    };
    let accept = |origin| match origin {
        Origin::Declared(Culprit::Skip(_)) => Some(Accept::SKIP),
        Origin::Declared(Culprit::Terminal(terminal)) => {
            Some(Accept { terminal: Some(terminal), rank: rank(terminal) })
        }
        Origin::Reserved | Origin::Soft => None,
    };
    let mut accepts: Vec<Accept> = origins().filter_map(accept).collect();
    accepts.dedup();
    accepts
}

/// The terminals of `accepts` that have one of `ranks`, ascending.
pub(super) fn ranked(accepts: &[Accept], ranks: &[Rank]) -> Vec<TerminalId> {
    let chosen = accepts.iter().filter(|accept| ranks.contains(&accept.rank));
    let mut terminals: Vec<TerminalId> = chosen.filter_map(|accept| accept.terminal).collect();
    terminals.sort_unstable();
    terminals
}
