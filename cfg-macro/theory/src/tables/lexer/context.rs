//! The tables for what one DFA cannot do: extended regexes, skip scopes, layout and soft tokens.

use cfg_engine::tables::{
    ExtendedTables, Ints, LayoutRole, LayoutTables, Piece, Rank, ScopeTables, Scopes, Supply,
};

use super::classes::Classes;
use super::columns::Columns;
use super::dfa::{Dfa, StateId};
use super::error::Culprit;
use super::nfa::{Nfa, Origin};
use super::ranks::Ranks;
use super::sets;
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Lexing, Matcher};

/// `starts` has the row of each of the DFA's start states.
pub(super) fn extended(alphabet: &Alphabet, nfa: &Nfa, starts: &[u32]) -> ExtendedTables {
    if nfa.patterns.iter().all(|pattern| pattern.pieces.is_empty()) {
        return ExtendedTables::default();
    }
    let of_pieces = &starts[starts.len() - nfa.pieces.len()..];
    let mut of_terminal = vec![Vec::new(); alphabet.terminals.len()];
    let mut of_skip = vec![Vec::new(); alphabet.skips.len() + 1];
    let mut samples = vec![""; alphabet.terminals.len()];
    for pattern in &nfa.patterns {
        let code = |&piece: &Piece| match piece {
            Piece::Greedy(piece) => Piece::Greedy(of_pieces[piece as usize]).encode(),
            Piece::Lazy(piece) => Piece::Lazy(of_pieces[piece as usize]).encode(),
            Piece::Ahead(piece) => Piece::Ahead(of_pieces[piece as usize]).encode(),
            Piece::NotAhead(piece) => Piece::NotAhead(of_pieces[piece as usize]).encode(),
            other => other.encode(),
        };
        let codes = pattern.pieces.iter().map(code).collect();
        match pattern.origin {
            Origin::Declared(Culprit::Skip(index)) => of_skip[index + 1] = codes,
            Origin::Declared(Culprit::Terminal(id)) => {
                (of_terminal[id.index()], samples[id.index()]) = (codes, &pattern.sample);
            }
            _ => {}
        }
    }
    ExtendedTables {
        of_terminal: of_terminal.into_iter().collect(),
        of_skip: of_skip.into_iter().collect(),
        samples: samples.into_iter().collect(),
    }
}

/// `comments` has the index of each opener's comment.
pub(super) fn scopes(
    alphabet: &Alphabet,
    classes: &Classes,
    comments: &[usize],
    starts: &[u32],
) -> ScopeTables {
    let (count, skips) = (alphabet.scopes(), alphabet.skips.len());
    if count == 1 {
        return ScopeTables::default();
    }
    let all = (1 << count) - 1;
    let of_skips = (0..skips).map(|skip| alphabet.skip_scopes(skip).0);
    // Nothing follows a terminal that no rule uses, but a scan must give something.
    let after = |class: &Vec<TerminalId>| match next_scopes(alphabet, class) {
        0 => all,
        scopes => scopes,
    };
    ScopeTables {
        starts: starts[1..=count].into(),
        of_terminal: alphabet.variants.iter().map(|variant| variant.scope.0).collect(),
        of_skip: [all].into_iter().chain(of_skips).collect(),
        of_comment: comments.iter().map(|it| alphabet.skip_scopes(skips + it).0).collect(),
        after_class: classes.0.iter().map(after).collect(),
    }
}

fn next_scopes(alphabet: &Alphabet, class: &[TerminalId]) -> u32 {
    let variants = class.iter().filter_map(|terminal| alphabet.variants.get(terminal.index()));
    variants.fold(0, |all, variant| all | variant.next_scopes.0)
}

/// The classes that no text matches: those that the layout makes, in the order of their roles, and
/// then those that recovery does.
pub(super) fn made_classes(alphabet: &Alphabet) -> Vec<Vec<TerminalId>> {
    let layout = alphabet.layout.iter().filter(|(_, role)| role.is_made()).map(|(made, _)| made);
    let terminals = || (0..alphabet.terminals.len()).map(TerminalId::new);
    let copies = |&made| terminals().filter(|&it| alphabet.original(it) == made).collect();
    layout.chain(&alphabet.stretches).map(copies).collect()
}

/// By terminal: whether recovery may supply it. A token of the layout may be empty in any input.
pub(super) fn supplies(alphabet: &Alphabet) -> Ints {
    let mut supplies = vec![Supply::Empty as u32; alphabet.terminals.len()];
    for terminal in &alphabet.read {
        if !alphabet.layout.iter().any(|(made, role)| made == terminal && role.is_made()) {
            supplies[terminal.index()] = Supply::Never as u32;
        }
    }
    for terminal in &alphabet.stretches {
        supplies[terminal.index()] = Supply::Stretch as u32;
    }
    for copy in 0..supplies.len() {
        supplies[copy] = supplies[alphabet.original(TerminalId::new(copy)).index()];
    }
    supplies[..].into()
}

pub(super) fn layout(alphabet: &Alphabet, nfa: &Nfa, classes: &Classes) -> LayoutTables {
    if alphabet.layout.is_empty() {
        return LayoutTables::default();
    }
    let mut made = made_classes(alphabet);
    made.truncate(made.len() - alphabet.stretches.len());
    let role = |class: &Vec<TerminalId>| {
        let is_member = |terminal| class.iter().any(|&it| alphabet.original(it) == terminal);
        let found = alphabet.layout.iter().find(|&&(terminal, _)| is_member(terminal));
        found.map_or(LayoutRole::Other, |&(_, role)| role) as u32
    };
    let (mut skipping, mut taking) = (0, 0);
    for pattern in &nfa.patterns {
        let is_begun = || !nfa.run(pattern.start, &[b'\n'.into()]).is_empty();
        match pattern.origin {
            Origin::Declared(Culprit::Skip(skip)) if is_begun() => {
                skipping |= alphabet.skip_scopes(skip).0;
            }
            Origin::Declared(Culprit::Terminal(id)) if is_begun() => taking |= alphabet.scope(id).0,
            _ => {}
        }
    }
    let line_scopes = made.iter().map(|class| next_scopes(alphabet, class));
    LayoutTables {
        classes: made.iter().filter_map(|class| classes.find(class)).map(|id| id.0).collect(),
        roles: classes.0.iter().map(role).collect(),
        line_scopes: line_scopes.fold(Scopes::DEFAULT.0, |all, more| all | more),
        line_feed_scopes: skipping & !taking,
    }
}

/// By class: 1 if it has a soft terminal that can have a shorter reading. Empty if none has.
pub(super) fn soft_classes(
    alphabet: &Alphabet,
    columns: &Columns,
    dfa: &Dfa,
    ranks: &Ranks,
    classes: &Classes,
) -> Ints {
    if alphabet.soft.is_empty() && alphabet.soft_tokens.is_empty() {
        return Ints::default();
    }
    let is_declared = |id: TerminalId| match &alphabet.terminals[id.index()].matcher {
        Matcher::Literal(literal) if alphabet.soft.contains(literal) => true,
        _ => alphabet.soft_tokens.contains(&alphabet.original(id)),
    };
    // By terminal: the states where it matches. It is a shorter reading in every later state, up to
    // one where it matches again.
    let mut ends = vec![Vec::new(); alphabet.terminals.len()];
    for state in dfa.states() {
        for accept in ranks.accepts(state).iter().filter(|accept| accept.rank != Rank::Barred) {
            if let Some(terminal) = accept.terminal {
                ends[terminal.index()].push((state, accept.rank == Rank::Keyword));
            }
        }
    }
    let mut is_soft = vec![false; alphabet.terminals.len()];
    let mut seen_by = vec![usize::MAX; dfa.matched.len()];
    for (shorter, mut pending) in ends.into_iter().enumerate() {
        let scope = alphabet.scope(TerminalId::new(shorter));
        let matches = |state: StateId| ranks.accepts(state).iter().filter_map(|it| it.terminal);
        while let Some((state, is_keyword)) = pending.pop() {
            for &(column, next) in &dfa.transitions[state.index()] {
                let is_overrun =
                    is_keyword && sets::is_word(alphabet.unit, columns.least_units[column]);
                if !is_overrun
                    && std::mem::replace(&mut seen_by[next.index()], shorter) != shorter
                    && matches(next).all(|terminal| terminal.index() != shorter)
                {
                    let longer = matches(next).filter(|&id| alphabet.scope(id) == scope);
                    longer.for_each(|id| is_soft[id.index()] |= is_declared(id));
                    pending.push((next, false));
                }
            }
        }
    }
    // The DFA does not know how long a delimited token is.
    for accept in ranks.lists.iter().flatten().filter(|accept| accept.rank == Rank::Delimited) {
        accept.terminal.into_iter().for_each(|id| is_soft[id.index()] = is_declared(id));
    }
    if !is_soft.contains(&true) || alphabet.lexing != Lexing::LongestMatch {
        return Ints::default();
    }
    classes.0.iter().map(|class| u32::from(class.iter().any(|id| is_soft[id.index()]))).collect()
}
