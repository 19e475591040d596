//! What can stand at the edges of a helper: its left and right corners.
//!
//! A rule with levels is opaque here. It counts as never empty, and no corner is looked for inside
//! it, so the levels of two rules cannot contradict each other.

use cfg_theory::analysis::{self, NonterminalSet};
use cfg_theory::grammar::{Grammar, NonterminalId, Symbol};

/// How many symbols from an edge a corner is looked for. Each that may be empty adds a production.
const MAX_EDGE: usize = 16;
/// How many helpers [`Corners::inline`] replaces at most, as they can recur.
const MAX_INLINED: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

/// What a symbol can have at one edge, as one rule with levels sees it.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    /// An operand of that rule.
    pub(super) can_be_open: bool,
    /// Anything else.
    pub(super) can_be_closed: bool,
}

impl Corner {
    pub(super) const CLOSED: Self = Self { can_be_open: false, can_be_closed: true };
    const OPEN: Self = Self { can_be_open: true, can_be_closed: false };
}

/// The facts about a grammar that all its rules with levels share.
pub(super) struct Corners<'g> {
    pub(super) grammar: &'g Grammar,
    /// By nonterminal.
    is_opaque: Vec<bool>,
    is_lookahead: Vec<bool>,
    nullable: NonterminalSet,
    /// By side and nonterminal: the helpers that have it as a direct corner.
    parents: [Vec<Vec<NonterminalId>>; 2],
}

impl<'g> Corners<'g> {
    pub(super) fn new(grammar: &'g Grammar, is_opaque: Vec<bool>, is_lookahead: Vec<bool>) -> Self {
        let helpers =
            grammar.filtered(&|it| !is_opaque[it.head().index()] && it.symbols().len() <= MAX_EDGE);
        let parents = [vec![Vec::new(); is_opaque.len()], vec![Vec::new(); is_opaque.len()]];
        let mut this = Self {
            grammar,
            is_opaque,
            is_lookahead,
            nullable: analysis::nullable(&helpers),
            parents,
        };
        for (_, production) in grammar.productions() {
            let (head, symbols) = (production.head(), production.symbols());
            for side in [Side::Left, Side::Right] {
                for place in this.edge(symbols, side) {
                    if let Symbol::Nonterminal(corner) = symbols[place]
                        && !this.is_opaque[head.index()]
                    {
                        this.parents[side as usize][corner.index()].push(head);
                    }
                }
            }
        }
        this
    }

    /// The nonterminal that `symbol` is, unless that is opaque.
    pub(super) fn helper(&self, symbol: Symbol) -> Option<NonterminalId> {
        symbol.nonterminal().filter(|id| !self.is_opaque[id.index()])
    }

    pub(super) fn is_lookahead(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.is_lookahead[id.index()])
    }

    pub(super) fn is_nullable(&self, symbol: Symbol) -> bool {
        self.nullable.contains(symbol)
    }

    pub(super) fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.len() <= MAX_EDGE && symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The places of the symbols that can be at one edge of `symbols`, outermost first.
    pub(super) fn edge(&self, symbols: &[Symbol], side: Side) -> Vec<usize> {
        let mut places = Vec::new();
        for distance in 0..symbols.len().min(MAX_EDGE) {
            let place = match side {
                Side::Left => distance,
                Side::Right => symbols.len() - 1 - distance,
            };
            places.push(place);
            if !self.is_nullable(symbols[place]) {
                break;
            }
        }
        places
    }

    /// By nonterminal: its corner on one side, as `rule` sees it.
    pub(super) fn of_rule(&self, rule: NonterminalId, side: Side) -> Vec<Corner> {
        let parents = &self.parents[side as usize];
        let mut corners = vec![Corner::CLOSED; parents.len()];
        corners[rule.index()] = Corner::OPEN;
        let (mut open, mut next) = (vec![rule], 0);
        while let Some(&corner) = open.get(next) {
            next += 1;
            for &parent in &parents[corner.index()] {
                if !corners[parent.index()].can_be_open {
                    corners[parent.index()] = Corner::OPEN;
                    open.push(parent);
                }
            }
        }
        let mut pending = open.split_off(1);
        while let Some(helper) = pending.pop() {
            let can_be_closed = |&id| {
                self.of_sequence(self.grammar.production(id).symbols(), side, &corners)
                    .can_be_closed
            };
            if !corners[helper.index()].can_be_closed
                && self.grammar.productions_of(helper).iter().any(can_be_closed)
            {
                corners[helper.index()].can_be_closed = true;
                pending.extend_from_slice(&parents[helper.index()]);
            }
        }
        corners
    }

    /// The corner of `symbols` on one side, given those of the nonterminals.
    pub(super) fn of_sequence(&self, symbols: &[Symbol], side: Side, corners: &[Corner]) -> Corner {
        let edge = self.edge(symbols, side);
        let is_cut_off =
            edge.len() < symbols.len() && self.is_nullable(symbols[edge[edge.len() - 1]]);
        let mut all = Corner { can_be_open: false, can_be_closed: is_cut_off };
        for place in edge {
            let corner =
                symbols[place].nonterminal().map_or(Corner::CLOSED, |id| corners[id.index()]);
            all.can_be_open |= corner.can_be_open;
            all.can_be_closed |= corner.can_be_closed;
        }
        all
    }

    /// `symbols`, with each helper that has only one production replaced by that. So `At<E>` gives
    /// `E`, and two spellings of one phrase compare equal. Lookaheads stay.
    pub(super) fn inline(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let (mut symbols, mut place, mut inlined) = (symbols.to_vec(), 0, 0);
        while place < symbols.len() && inlined < MAX_INLINED {
            if let Some(&[only]) =
                self.helper(symbols[place]).map(|id| self.grammar.productions_of(id))
                && !self.is_lookahead(symbols[place])
            {
                let rest = &symbols[place + 1..];
                symbols =
                    [&symbols[..place], self.grammar.production(only).symbols(), rest].concat();
                inlined += 1;
            } else {
                place += 1;
            }
        }
        symbols
    }

    /// `first` and `next`, if `symbol` is a helper `List = first | List next`.
    pub(super) fn list(&self, symbol: Symbol) -> Option<(&'g [Symbol], &'g [Symbol])> {
        let &[one, other] = self.grammar.productions_of(self.helper(symbol)?) else { return None };
        match (self.grammar.production(one).symbols(), self.grammar.production(other).symbols()) {
            (first, [list, next @ ..]) if *list == symbol => Some((first, next)),
            ([list, next @ ..], first) if *list == symbol => Some((first, next)),
            _ => None,
        }
    }
}
