//! Yacc's precedence of tokens, as the levels of each rule.
//!
//! Yacc settles a conflict by comparing the alternative that it could reduce with the token that it
//! could shift. Levels say the same of a rule's *operators*, the alternatives that begin or end with
//! the rule's own name, and lose no sentence. Other conflicts are not settled, and that is reported.

use std::collections::{BTreeMap, HashMap};

use super::scan::Symbol;
use super::sections::{Mention, Sections, WrittenAlternative};
use super::terminals::Terminals;
use super::warn_once;
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{Alternative, Associativity, Item, ItemKind, Level, Rule};

/// The place of a precedence declaration: the higher, the tighter.
type Rank = usize;

/// What yacc would compare of one alternative.
pub(super) struct Ranks {
    /// That of the token after `%prec`, else of its last token.
    reduce: Option<Rank>,
    /// That of its second symbol.
    shift: Option<Rank>,
    /// Where its `%prec` is.
    explicit: Option<Location>,
}

pub(super) struct Precedences<'s> {
    sections: &'s Sections,
    ranks: HashMap<Symbol, Rank>,
    /// By rank: whether it has placed an operator.
    is_used: Vec<bool>,
    ignored: Vec<Location>,
    inexact: Vec<Location>,
}

/// The ends at which some alternatives have their rule's own name.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Edges {
    left: bool,
    right: bool,
}

impl Edges {
    const BOTH: Self = Self { left: true, right: true };

    fn of(alternative: &Alternative, rule: &str) -> Self {
        let is_own = |item: &Item| matches!(&item.kind, ItemKind::Reference { name, .. } if name.text == rule);
        match &alternative.items[..] {
            [first, .., last] => Self { left: is_own(first), right: is_own(last) },
            _ => Self::default(),
        }
    }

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
    Declared(std::cmp::Reverse<Rank>),
    Loosest,
}

impl<'s> Precedences<'s> {
    pub fn new(
        sections: &'s Sections,
        terminals: &Terminals,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut ranks = HashMap::new();
        for (rank, level) in sections.levels.iter().enumerate() {
            for token in &level.tokens {
                if ranks.insert(terminals.resolve(token).clone(), rank).is_some() {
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
        Ranks {
            reduce: precedence.as_ref().or(last).and_then(rank),
            shift: symbols.get(1).and_then(rank),
            explicit: precedence.as_ref().map(|token| token.location.clone()),
        }
    }

    /// Sorts the alternatives of `rule`, which have these `ranks`, into levels.
    pub fn arrange(&mut self, rule: &mut Rule, ranks: &[Ranks]) {
        let edges: Vec<_> = rule.alternatives().map(|it| Edges::of(it, &rule.name.text)).collect();
        let mut places: Vec<_> = std::iter::zip(&edges, ranks).map(place).collect();
        let can_conflict =
            edges.iter().copied().fold(Edges::default(), Edges::union) == Edges::BOTH;
        if !can_conflict || !places.iter().any(|place| matches!(place, Place::Declared(_))) {
            places.fill(Place::Closed);
        }

        let mut groups: BTreeMap<Place, (Edges, Vec<Alternative>)> = BTreeMap::new();
        let alternatives = std::mem::take(&mut rule.levels[0].alternatives);
        for (index, alternative) in alternatives.into_iter().enumerate() {
            let Ranks { reduce, shift, explicit } = &ranks[index];
            match places[index] {
                Place::Declared(rank) => self.is_used[rank.0] = true,
                _ => self.ignored.extend(explicit.clone()),
            }
            let is_infix = edges[index] == Edges::BOTH && places[index] != Place::Closed;
            if is_infix && (reduce.is_none() || shift.is_some() && shift != reduce) {
                self.inexact.push(alternative.location.clone());
            }
            let (group_edges, group) = groups.entry(places[index]).or_default();
            *group_edges = group_edges.union(edges[index]);
            group.push(alternative);
        }
        if !groups.is_empty() {
            rule.levels = self.levels(groups, &rule.name.location);
        }
    }

    /// Leaves out what could have no effect, as lowering would refuse it.
    fn levels(
        &self,
        groups: BTreeMap<Place, (Edges, Vec<Alternative>)>,
        rule: &Location,
    ) -> Vec<Level> {
        let mut levels: Vec<Level> = Vec::new();
        let mut previous = None;
        for (place, (edges, alternatives)) in groups {
            let declared = match place {
                Place::Declared(rank) => Some(&self.sections.levels[rank.0]),
                _ => None,
            };
            match levels.last_mut() {
                // Prefix operators never compete with each other, nor do postfix ones.
                Some(last) if previous == Some(edges) && edges != Edges::BOTH => {
                    last.alternatives.extend(alternatives);
                }
                _ => {
                    let location = declared.map_or(rule, |it| &it.location).clone();
                    let associativity: Option<Associativity> =
                        declared.filter(|_| edges == Edges::BOTH).and_then(|it| it.associativity);
                    let associativity = associativity.map(|it| (it, location.clone()));
                    levels.push(Level { associativity, alternatives, location });
                }
            }
            previous = Some(edges);
        }
        levels
    }

    pub fn warnings(self) -> impl Iterator<Item = Diagnostic> {
        let unused = self.sections.levels.iter().zip(self.is_used).filter(|(_, is_used)| !is_used);
        let ignored: Vec<_> =
            unused.map(|(it, _)| it.location.clone()).chain(self.ignored).collect();
        let ignored = warn_once("this precedence is not applied", &ignored).map(|warning| {
            warning
                .with_note(
                    "precedence orders the alternatives that begin or end with their own rule",
                )
                .with_note("where yacc used it to settle another conflict, both readings remain")
        });
        let inexact = warn_once("this operator may group otherwise than in yacc", &self.inexact);
        let help = "give its first token and the whole alternative the same precedence";
        ignored.into_iter().chain(inexact.map(|warning| warning.with_help(help)))
    }
}

fn place((edges, ranks): (&Edges, &Ranks)) -> Place {
    let declared = |rank| Place::Declared(std::cmp::Reverse(rank));
    match (edges.left, edges.right) {
        (false, false) => Place::Closed,
        (false, true) => ranks.reduce.map_or(Place::Loosest, declared),
        (true, false) => {
            let explicit = ranks.explicit.as_ref().and(ranks.reduce);
            ranks.shift.or(explicit).map_or(Place::Tightest, declared)
        }
        (true, true) => ranks.reduce.or(ranks.shift).map_or(Place::Loosest, declared),
    }
}
