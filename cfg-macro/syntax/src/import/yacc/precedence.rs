//! Yacc's precedence of tokens, as the levels of each rule.
//!
//! Yacc settles a conflict by comparing the alternative that it could reduce with the token that it
//! could shift. Levels say the same of a rule's *operators*, the alternatives that begin or end
//! with the rule's own name, and of a dangling `else`, and lose no sentence. Other conflicts are
//! not settled, and that is reported.

use std::cmp::Reverse;

use cfg_runtime::util::map::IndexMap;
use cfg_runtime::util::sort::sort_dedup;

use super::scan::Symbol;
use super::sections::{Mention, Sections, WrittenAlternative};
use super::terminals::Terminals;
use super::warn_once;
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{Alternative, Associativity, Level, Rule};

/// The place of a precedence declaration: the higher, the tighter.
type Rank = usize;

/// What yacc would compare of one alternative.
pub(super) struct Ranks {
    /// Its symbols, with aliases resolved, and the rank of each.
    symbols: Vec<Symbol>,
    shifts: Vec<Option<Rank>>,
    /// The rank of the token after `%prec`, else of its last token.
    reduce: Option<Rank>,
    /// Where its `%prec` is.
    explicit: Option<Location>,
}

/// The ends at which some alternatives have their rule's own name.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Edges {
    left: bool,
    right: bool,
}

impl Edges {
    const BOTH: Self = Self { left: true, right: true };

    fn union(self, other: Self) -> Self {
        Self { left: self.left || other.left, right: self.right || other.right }
    }
}

/// Where an alternative goes, tightest first. Without a precedence yacc shifts, which makes a
/// postfix operator tight and any other loose.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Closed,
    Tightest,
    Declared(Reverse<Rank>),
    Loosest,
}

impl Ranks {
    fn edges(&self, rule: &Symbol) -> Edges {
        match &self.symbols[..] {
            [first, .., last] => Edges { left: first == rule, right: last == rule },
            _ => Edges::default(),
        }
    }

    fn place(&self, rule: &Symbol) -> Place {
        let Edges { left, right } = self.edges(rule);
        let (rank, otherwise) = match (left, right) {
            (false, false) => (None, Place::Closed),
            (false, true) => (self.reduce, Place::Loosest),
            (true, false) => {
                (self.shifts[1].or(self.explicit.as_ref().and(self.reduce)), Place::Tightest)
            }
            (true, true) => (self.reduce.or(self.shifts[1]), Place::Loosest),
        };
        rank.map_or(otherwise, |rank| Place::Declared(Reverse(rank)))
    }
}

/// The alternatives in one place.
#[derive(Default)]
struct Group {
    edges: Edges,
    /// Whether it has the `else` of an `if` in a looser place, or in this one.
    continues_looser: bool,
    continues_own: bool,
    alternatives: Vec<Alternative>,
}

/// The group at `place`, which is added if it is new. `groups` is sorted.
fn group_at(groups: &mut Vec<(Place, Group)>, place: Place) -> &mut Group {
    let index = groups.partition_point(|group| group.0 < place);
    if index == groups.len() || groups[index].0 != place {
        groups.insert(index, (place, Group::default()));
    }
    &mut groups[index].1
}

pub(super) struct Precedences<'s> {
    sections: &'s Sections,
    ranks: IndexMap<Symbol, Rank>,
    /// By rank: whether it has settled anything.
    is_used: Vec<bool>,
    ignored: Vec<Location>,
    inexact: Vec<Location>,
}

impl<'s> Precedences<'s> {
    pub fn new(
        sections: &'s Sections,
        terminals: &Terminals,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut ranks = IndexMap::new();
        for (rank, level) in sections.levels.iter().enumerate() {
            for token in &level.tokens {
                if *ranks.get_or_insert(terminals.resolve(token).clone(), rank) != rank {
                    let message = "this token has a precedence already";
                    diagnostics.push(Diagnostic::error(&token.location, message));
                }
            }
        }
        let is_used = vec![false; sections.levels.len()];
        Self { sections, ranks, is_used, ignored: Vec::new(), inexact: Vec::new() }
    }

    pub fn ranks(&self, alternative: &WrittenAlternative, terminals: &Terminals) -> Ranks {
        let rank = |token: &Mention| self.ranks.get(terminals.resolve(token)).copied();
        let WrittenAlternative { symbols, precedence, .. } = alternative;
        let last =
            symbols.iter().rfind(|it| !self.sections.needs_prec && terminals.is_terminal(it));
        let (mut resolved, mut shifts) = (Vec::new(), Vec::new());
        for mention in symbols {
            resolved.push(terminals.resolve(mention).clone());
            shifts.push(rank(mention));
        }
        Ranks {
            symbols: resolved,
            shifts,
            reduce: precedence.as_ref().or(last).and_then(rank),
            explicit: precedence.as_ref().map(|token| token.location.clone()),
        }
    }

    /// Sorts the alternatives of `rule`, which have these `ranks`, into levels.
    pub fn arrange(&mut self, rule: &mut Rule, ranks: &[Ranks]) {
        rule.attributes.is_opaque = true;
        let own = &Symbol::Name(rule.name.text.clone());
        let (mut places, mut edges) = (Vec::new(), Edges::default());
        for alternative in ranks {
            places.push(alternative.place(own));
            edges = edges.union(alternative.edges(own));
        }
        let compete =
            edges == Edges::BOTH && places.iter().any(|it| matches!(it, Place::Declared(_)));

        let mut groups = Vec::new();
        let mut matters = vec![compete; ranks.len()];
        for (long, short) in continuations(ranks, own) {
            if !self.shifts_else(&ranks[long], &ranks[short], own) {
                self.ignored.push(rule.levels[0].alternatives[long].location.clone());
                continue;
            }
            (matters[long], matters[short]) = (true, true);
            let group = group_at(&mut groups, places[long]);
            group.continues_own |= places[long] == places[short];
            group.continues_looser |= places[long] != places[short];
        }
        let has_levels = matters.contains(&true);
        let alternatives = std::mem::take(&mut rule.levels[0].alternatives);
        for (index, alternative) in alternatives.into_iter().enumerate() {
            let Ranks { reduce, shifts, explicit, .. } = &ranks[index];
            let place = if has_levels { places[index] } else { Place::Closed };
            match place {
                Place::Declared(Reverse(rank)) if matters[index] => self.is_used[rank] = true,
                _ => self.ignored.extend(explicit.clone()),
            }
            let group = group_at(&mut groups, place);
            if place != Place::Closed {
                let edges = ranks[index].edges(own);
                let differs =
                    || reduce.is_none() || shifts[1].is_some_and(|it| Some(it) != *reduce);
                if edges == Edges::BOTH && differs() {
                    self.inexact.push(alternative.location.clone());
                }
                group.edges = group.edges.union(edges);
            }
            group.alternatives.push(alternative);
        }
        if !groups.is_empty() {
            rule.levels = self.levels(groups, &rule.name.location);
        }
    }

    /// Whether yacc shifts the `else` of `long` where it could reduce `short`, and levels can say
    /// so. To reduce there would lose sentences.
    fn shifts_else(&self, long: &Ranks, short: &Ranks, own: &Symbol) -> bool {
        let wins = |rank: Option<Rank>| match rank.filter(|_| rank == short.reduce) {
            Some(same) => self.sections.levels[same].associativity == Some(Associativity::Right),
            None => rank > short.reduce,
        };
        wins(long.shifts[short.symbols.len()])
            && wins(long.reduce)
            && long.edges(own).right
            && long.place(own) <= short.place(own)
    }

    /// Leaves out what could have no effect, as lowering would refuse it.
    fn levels(&self, groups: Vec<(Place, Group)>, rule: &Location) -> Vec<Level> {
        let mut levels: Vec<Level> = Vec::new();
        let mut joinable = None;
        for (place, group) in groups {
            let Group { edges, continues_looser, continues_own, alternatives } = group;
            let declared = match place {
                Place::Declared(Reverse(rank)) => Some(&self.sections.levels[rank]),
                _ => None,
            };
            let location = declared.map_or(rule, |it| &it.location).clone();
            let associativity = declared.and_then(|it| it.associativity);
            let associativity = associativity.filter(|_| edges == Edges::BOTH || continues_own);
            let associativity = associativity.map(|it| (it, location.clone()));
            match levels.last_mut() {
                // Prefix operators never compete with each other, nor do postfix ones.
                Some(last) if joinable == Some(edges) => {
                    last.alternatives.extend(alternatives);
                    last.associativity = last.associativity.take().or(associativity);
                }
                _ => levels.push(Level { associativity, alternatives, location }),
            }
            joinable = (edges != Edges::BOTH && !continues_looser).then_some(edges);
        }
        levels
    }

    pub fn warn(mut self, diagnostics: &mut Vec<Diagnostic>) {
        let mut ignored = Vec::new();
        for (rank, level) in self.sections.levels.iter().enumerate() {
            if !self.is_used[rank] {
                ignored.push(level.location.clone());
            }
        }
        ignored.append(&mut self.ignored);
        let ignored = warn_once("this precedence is not applied", &ignored).map(|warning| {
            warning
                .with_note(
                    "precedence orders the alternatives that begin or end with their own rule",
                )
                .with_note("where yacc used it to settle another conflict, both readings remain")
        });
        let inexact = warn_once("this operator may group otherwise than in yacc", &self.inexact);
        let help = "give its first token and the whole alternative the same precedence";
        diagnostics.extend(ignored);
        diagnostics.extend(inexact.map(|warning| warning.with_help(help)));
    }
}

/// Each `if c then s else s` with its `if c then s`, where yacc has their precedences to compare.
fn continuations(ranks: &[Ranks], own: &Symbol) -> Vec<(usize, usize)> {
    let (mut shorts, mut lengths) = (IndexMap::new(), Vec::new());
    for (index, short) in ranks.iter().enumerate() {
        if short.edges(own).right && short.reduce.is_some() {
            shorts.insert(&short.symbols[..], index);
            lengths.push(short.symbols.len());
        }
    }
    sort_dedup(&mut lengths);
    let mut pairs = Vec::new();
    for (long, Ranks { symbols, shifts, .. }) in ranks.iter().enumerate() {
        for &length in &lengths {
            if length >= symbols.len() {
                break;
            }
            if shifts[length].is_some()
                && let Some(&short) = shorts.get(&symbols[..length])
            {
                pairs.push((long, short));
            }
        }
    }
    pairs
}
