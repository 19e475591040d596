//! The lexing rule, applied to each state of the DFA: in what order its matches are tried.

use cfg_engine::tables::{Accept, Rank};
use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort;

use super::dfa::{Dfa, StateId};
use super::error::Culprit;
use super::nfa::{Nfa, Origin, PatternId};
use super::{Recognizer, sets};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Matcher, Signature};

#[derive(Debug)]
pub(super) struct Ranks {
    /// The distinct lists of accepts, each ascending. The first is empty.
    pub(super) lists: Vec<Vec<Accept>>,
    /// By state: the number of its list.
    pub(super) numbers: Vec<usize>,
    pub(super) has_keywords: bool,
    /// By list: the patterns that have matched.
    pub(super) matched: Vec<Vec<PatternId>>,
}

impl Ranks {
    pub(super) fn new(alphabet: &Alphabet, nfa: &Nfa, dfa: &Dfa) -> Self {
        let is_keyword = keywords(alphabet, nfa, dfa);
        let is_text = texts(alphabet);
        let has_keywords = is_keyword.contains(&true);
        let (numbers, lists, matched) = (Vec::new(), vec![Vec::new()], vec![Vec::new()]);
        let mut ranks = Self { lists, numbers, has_keywords, matched };
        let mut known: IndexMap<&[PatternId], usize> = IndexMap::new();
        let mut tells_skips = alphabet.scopes() > 1;
        for (state, matched) in dfa.states().zip(&dfa.matched) {
            // Only where all scopes are read at once must their skips be told apart.
            if tells_skips && state == dfa.starts[1] {
                tells_skips = false;
                known = IndexMap::new();
            }
            ranks.numbers.push(*known.get_or_insert_with(matched, || {
                if matched.is_empty() {
                    return 0;
                }
                ranks.lists.push(accepts(
                    alphabet,
                    nfa,
                    (&is_keyword, &is_text),
                    matched,
                    tells_skips,
                ));
                ranks.matched.push(matched.clone());
                ranks.lists.len() - 1
            }));
        }
        ranks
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

/// By terminal: whether no word is reserved in it. In a grammar with skip scopes, that is so of free
/// text, as that of a string or a template.
fn texts(alphabet: &Alphabet) -> Vec<bool> {
    let mut is_text = vec![false; alphabet.terminals.len()];
    if alphabet.scopes() > 1 && !alphabet.reserved.is_empty() {
        for (index, terminal) in alphabet.terminals.iter().enumerate() {
            is_text[index] = matches!(terminal.matcher, Matcher::Regex(_))
                && alphabet.original(TerminalId::new(index)).index() == index
                && Recognizer::new(alphabet.unit, terminal.matcher.clone())
                    .is_some_and(|it| it.is_free_text());
        }
    }
    is_text
}

fn accepts(
    alphabet: &Alphabet,
    nfa: &Nfa,
    (is_keyword, is_text): (&[bool], &[bool]),
    matched: &[PatternId],
    tells_skips: bool,
) -> Vec<Accept> {
    let is_reserved = has(nfa, matched, Origin::Reserved);
    let all_tie = alphabet.lexing == Lexing::Units || has(nfa, matched, Origin::Soft);
    let mut accepts = Vec::new();
    for pattern in matched.iter().map(|pattern| &nfa.patterns[pattern.index()]) {
        let accept = match pattern.origin {
            Origin::Declared(Culprit::Skip(index)) => {
                let is_named = alphabet.skip_infos.get(index).is_some_and(|it| !it.name.is_empty());
                let is_told = tells_skips || is_named || !pattern.pieces.is_empty();
                Accept { skip: if is_told { index as u16 + 1 } else { 0 }, ..Accept::SKIP }
            }
            Origin::Declared(Culprit::Terminal(id)) => {
                let terminal = &alphabet.terminals[id.index()];
                let rank = match terminal.matcher {
                    _ if pattern.is_sticky => Rank::Delimited,
                    Matcher::Literal(_) if is_keyword[id.index()] => Rank::Keyword,
                    Matcher::Literal(_) => Rank::Literal,
                    Matcher::Regex(_) if is_reserved && !is_text[alphabet.original(id).index()] => {
                        Rank::Barred
                    }
                    _ if all_tie => Rank::Literal,
                    _ if terminal.is_weak => Rank::Weak,
                    _ => Rank::Regex,
                };
                let accept = Accept::token(id, rank);
                match alphabet.admits(id, &signature(alphabet, nfa, matched, accept)) {
                    true => accept,
                    false => Accept::token(id, Rank::Barred),
                }
            }
            _ => continue,
        };
        if !accepts.contains(&accept) {
            accepts.push(accept);
        }
    }
    accepts
}

fn has(nfa: &Nfa, matched: &[PatternId], origin: Origin) -> bool {
    matched.iter().any(|pattern| nfa.patterns[pattern.index()].origin == origin)
}

/// What a lookahead sees in the token of `accept`, in a state where these patterns have `matched`:
/// the probes that match its text. But no regex counts for a keyword, unless that is soft.
pub(super) fn signature(
    alphabet: &Alphabet,
    nfa: &Nfa,
    matched: &[PatternId],
    accept: Accept,
) -> Signature {
    let original = accept.terminal.map(|terminal| alphabet.original(terminal));
    let mut signature = Signature::new();
    for pattern in matched.iter().map(|pattern| &nfa.patterns[pattern.index()]) {
        let Origin::Probe(probe) = pattern.origin else { continue };
        let is_keyword = has(nfa, matched, Origin::Reserved)
            || accept.rank == Rank::Keyword && !has(nfa, matched, Origin::Soft);
        let is_comparable = !pattern.is_sticky && accept.rank != Rank::Delimited;
        if Some(probe) == original || is_comparable && !(pattern.is_regex && is_keyword) {
            signature.push(probe);
        }
    }
    signature
}

/// The terminals of `accepts` that have one of `ranks`, ascending.
pub(super) fn ranked(accepts: &[Accept], ranks: &[Rank]) -> Vec<TerminalId> {
    let chosen = accepts.iter().filter(|accept| ranks.contains(&accept.rank));
    let mut terminals: Vec<TerminalId> = chosen.filter_map(|accept| accept.terminal).collect();
    sort(&mut terminals);
    terminals
}
