//! The chart: every way in which the tokens so far can be part of a sentence.
//!
//! It is the CYK table, filled from left to right with Earley's filters. Set `j` holds the
//! *complete* items, which are bodies that end after `j` tokens, and the *active* items, which are
//! pairs whose left half ends there. An item is active only if it was predicted at its origin, and
//! stays only if the next token suits it. So an empty set is a syntax error at the next token.
//!
//! Two kernels fill it: `earley`, with lists of items, and `bitpar`, with rows of bits. Which
//! is cheaper depends on the input, so once the chart grows crowded they `race`.
//!
//! There is no kernel trait: the methods of `Chart` dispatch on `Filling`, most by `is_dense`. A
//! new kernel needs a field in `Chart`, a variant of `Filling`, and a variant of [`Kernel`] by
//! which tests force it. It needs `reset`, `push`, `active_after`, `active`, `bodies`, `splits`,
//! `bytes` and a case in `would_end_sentence`, and to join the race also `len`, `work` and
//! `push_active`. Only `earley` can drop tokens again or parse a lattice.

mod bitpar;
mod earley;
mod items;
mod race;
mod signature;
mod uses;

use alloc::vec::Vec;

use super::ids::{BodyId, ClassId, EntryId, NonterminalId};
use super::lexer::Token;
use super::limits::{Exceeded, Meter};
use super::tables::{CnfTables, Tables};
use bitpar::BitPar;
use earley::Earley;
use items::SetEnd;
pub use items::{Active, Cell, Deduced, Expected, Scanned};
use race::Filling;
pub use signature::{Signature, Signatures};
pub use uses::{Sets, Use};

/// The kernel that fills a chart. All give the same answers; tests force each in turn.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kernel {
    /// No chart where LR or GLR parsing will do, and elsewhere whichever kernel does less work.
    #[default]
    Automatic,
    /// Only the Earley kernel.
    Earley,
    /// Only the BitPar kernel.
    BitPar,
}

impl Kernel {
    /// For tests to go through.
    pub const ALL: [Self; 3] = [Self::Automatic, Self::Earley, Self::BitPar];
}

/// A chart. It holds every item that a whole parse uses, and may hold other derivable ones.
#[derive(Debug, Default)]
pub struct Chart {
    /// What lies between each set and the next.
    tokens: Vec<Token>,
    logged: u32,
    /// The sets at which tokens of different lengths start, ascending.
    forks: Vec<u32>,
    /// The tokens that stop short of the last set, where only skipped text follows them.
    early_finals: Vec<Scanned>,
    earley: Earley,
    bitpar: BitPar,
    filling: Filling,
}

impl Chart {
    /// Empties the chart, which then awaits `start`.
    pub fn reset(&mut self, cnf: &CnfTables, start: NonterminalId, kernel: Kernel) {
        self.earley.reset(cnf, start);
        self.keep_logged(0);
        self.filling = match kernel {
            Kernel::Automatic => Filling::EarleyUntilCrowded,
            Kernel::Earley => Filling::EarleyOnly,
            Kernel::BitPar => {
                self.bitpar.reset(cnf, Some(start));
                Filling::BitParOnly
            }
        };
    }

    /// The textbook chart of `tokens`: every derivable item, whether or not a parse can use it.
    #[inline]
    pub fn unfiltered(
        cnf: &CnfTables,
        tokens: Vec<Token>,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut chart = Self { tokens, filling: Filling::BitParOnly, ..Self::default() };
        chart.bitpar.reset(cnf, None);
        for token in &chart.tokens {
            chart.bitpar.push(cnf, token.class, None, meter)?;
            meter.hold(chart.bytes())?;
        }
        Ok(chart)
    }

    /// Drops all but the first `count` tokens. Only the Earley kernel can.
    pub fn truncate(&mut self, count: u32) {
        debug_assert!(!self.uses_bitpar());
        self.tokens.truncate(count as usize);
        self.earley.truncate(count);
    }

    /// Drops all but the first `count` tokens, which must be logged ones.
    pub fn keep_logged(&mut self, count: u32) {
        (self.logged, self.filling) = (count, Filling::EarleyUntilCrowded);
        self.forks.clear();
        self.early_finals.clear();
        self.earley.forget_cost();
        self.truncate(count);
    }

    /// Adds a subtree that is in the log already, as the left half of `pairs`.
    pub fn push_logged(
        &mut self,
        cnf: &CnfTables,
        token: Token,
        pairs: impl Iterator<Item = BodyId>,
    ) {
        self.tokens.push(token);
        self.logged += 1;
        self.earley.push_active(cnf, pairs);
    }

    /// Adds `token` and its set, unless `next` cannot come after it.
    pub fn push(
        &mut self,
        cnf: &CnfTables,
        token: Token,
        next: ClassId,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        let taken = if self.is_dense() {
            self.bitpar.push(cnf, token.class, Some(next), meter)?
        } else {
            self.earley.push(cnf, token.class, next, meter)?
        };
        if taken {
            self.tokens.push(token);
            self.race(cnf, next, meter)?;
            meter.hold(self.bytes())?;
        }
        Ok(taken)
    }

    /// Adds the set at which all of `arrivals` end, without lookahead. `start` is where the tokens
    /// start that leave the last set. Only the Earley kernel can have such a lattice.
    pub fn push_arrivals(
        &mut self,
        cnf: &CnfTables,
        start: u32,
        arrivals: &[Scanned],
        meter: &mut Meter,
    ) -> Result<Expected, Exceeded> {
        let last = arrivals[arrivals.len() - 1].token;
        while self.earley.len() < self.whole().to {
            let at = self.earley.len() as usize;
            let next = self.tokens.get(at + 1).unwrap_or(&last);
            self.earley.push(cnf, self.tokens[at].class, next.class, meter)?;
        }
        self.filling = Filling::EarleyOnly;
        self.tokens.push(Token { start, ..last });
        self.early_finals.extend(arrivals.iter().filter(|it| it.token.end < last.end));
        let expected = self.earley.push_arrivals(cnf, arrivals, meter)?;
        meter.hold(self.bytes()).map(|()| expected)
    }

    /// Notes that tokens of different lengths start at the last set.
    pub fn mark_fork(&mut self) {
        self.forks.push(self.whole().to);
    }

    /// What could come after one more token, of `class`. The chart stays as it is.
    pub fn expected(&mut self, cnf: &CnfTables, class: ClassId) -> Expected {
        let (items, is_sentence) = self.active_after(cnf, class);
        Expected::of(cnf, &items, is_sentence)
    }

    /// The same with its uses, as a message needs it, after one more `token`.
    #[cold]
    pub fn expected_in_full(&mut self, tables: &Tables, entry: EntryId, token: Token) -> Expected {
        let (items, is_sentence) = self.active_after(&tables.cnf, token.class);
        let active = &|set| {
            let mut items = Vec::new();
            self.all_active(set, |item| {
                items.push(item);
                true
            });
            items
        };
        let start = &|set: u32| self.tokens.get(set as usize).unwrap_or(&token).start;
        Sets { tables, entry, active, start }.expected(&items, is_sentence)
    }

    /// The active items after one more token, of `class`, and whether that would end a sentence.
    fn active_after(&mut self, cnf: &CnfTables, class: ClassId) -> (Vec<Active>, bool) {
        match self.is_dense() {
            true => self.bitpar.active_after(cnf, class),
            false => self.earley.active_after(cnf, class),
        }
    }

    /// Whether one more token, of `class`, would end a sentence. The chart stays as it is.
    #[inline]
    pub fn would_end_sentence(&mut self, cnf: &CnfTables, class: ClassId) -> bool {
        match self.is_dense() {
            true => self.bitpar.complete_pairs(cnf, class, Some(ClassId::END)),
            false => self.earley.would_end_sentence(cnf, class),
        }
    }

    /// No item that is active before this set has been completed since the last call.
    #[inline]
    pub fn take_earliest_completed(&mut self) -> u32 {
        let earliest = self.earley.take_earliest_completed();
        if self.uses_bitpar() { 0 } else { earliest }
    }

    /// Hands `visit` the active items of `set`, until it returns false. Returns whether it saw them
    /// all.
    pub fn all_active(&self, set: u32, visit: impl FnMut(Active) -> bool) -> bool {
        match self.is_dense() {
            true => self.bitpar.active(set).all(visit),
            false => self.earley.active(set).iter().copied().all(visit),
        }
    }

    /// Hands `visit` all that follows from `body` being complete from the set `origin` on, wherever
    /// it ends. Only the Earley kernel can.
    pub fn deduce(&self, cnf: &CnfTables, body: BodyId, origin: u32, visit: impl FnMut(Deduced)) {
        debug_assert!(!self.is_dense());
        self.earley.deduce(cnf, body, origin, visit);
    }

    /// For each active item of `set`: its pair, and its Leo item.
    #[inline]
    fn leo_items(&mut self, cnf: &CnfTables, set: u32) -> Vec<(BodyId, Active)> {
        match self.is_dense() {
            true => self.bitpar.active(set).map(|item| (item.pair, item)).collect(),
            false => self.earley.leo_items(cnf, set),
        }
    }

    /// The pair that has the most origins in one of the last sets, if it has several, and where the
    /// earliest of them lies in the input.
    #[cold]
    pub fn busiest_pair(&self) -> Option<(BodyId, u32)> {
        let (mut most, mut busiest) = (1, None);
        for set in (1..=self.whole().to).rev().take(8) {
            // By pair: how many origins it has, and the earliest.
            let mut origins: Vec<(u32, u32)> = Vec::new();
            self.all_active(set, |Active { pair, origin }| {
                origins.resize(origins.len().max(pair.index() + 1), (0, u32::MAX));
                let (count, earliest) = &mut origins[pair.index()];
                (*count, *earliest) = (*count + 1, origin.min(*earliest));
                if *count >= most && *count > 1 {
                    (most, busiest) = (*count, Some((pair, self.tokens[*earliest as usize].start)));
                }
                true
            });
        }
        busiest
    }

    /// Puts back the items under `root` that Leo items let the kernel skip. Call this before
    /// reading the trees of `root` over `cell`.
    pub fn restore(
        &mut self,
        cnf: &CnfTables,
        root: NonterminalId,
        cell: Cell,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        if self.is_dense() { Ok(()) } else { self.earley.restore(cnf, root, cell, meter) }
    }

    /// The tokens, without the end of input. In a lattice, their pieces from set to set.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The tokens that end a sentence but stop short of the last set.
    pub fn early_finals(&self) -> &[Scanned] {
        &self.early_finals
    }

    /// Whether `cell` can be cut into tokens in more than one way, as far as lengths tell.
    pub fn has_fork(&self, cell: Cell) -> bool {
        let first = self.forks.partition_point(|&fork| fork < cell.from);
        self.forks.get(first).is_some_and(|&fork| fork < cell.to)
    }

    /// The cell of all tokens.
    pub fn whole(&self) -> Cell {
        Cell { from: 0, to: self.tokens.len() as u32 }
    }

    /// How many of the first tokens stand for subtrees that are in the log already. Each is one
    /// cell wide, has no class and no bodies, and is only ever the left half of a pair.
    pub fn logged(&self) -> u32 {
        self.logged
    }

    /// Whether BitPar filled it, as it does where a good part of all cells is in use.
    pub fn is_dense(&self) -> bool {
        matches!(self.filling, Filling::BitParOnly | Filling::BitParLeads)
    }

    fn uses_bitpar(&self) -> bool {
        self.is_dense() || self.filling == Filling::EarleyLeads
    }

    /// The bytes that it holds.
    pub fn bytes(&self) -> usize {
        let bitpar = if self.uses_bitpar() { self.bitpar.bytes() } else { 0 };
        size_of_val(&*self.tokens) + self.earley.bytes() + bitpar
    }

    /// Sets `bodies` to those that derive a nonempty `cell`, ascending.
    pub fn bodies(&self, cell: Cell, bodies: &mut Vec<BodyId>) {
        bodies.clear();
        match self.is_dense() {
            true => self.bitpar.bodies(cell, bodies),
            false => self.earley.bodies(cell, bodies),
        }
    }

    /// Sets `splits` to the sets where the halves of `pair`, one of the bodies of `cell`, can meet,
    /// ascending.
    pub fn splits(&self, cnf: &CnfTables, pair: BodyId, cell: Cell, splits: &mut Vec<u32>) {
        splits.clear();
        match self.is_dense() {
            true => self.bitpar.splits(cnf, pair, cell, splits),
            false => self.earley.splits(cnf, pair, cell, splits),
        }
    }
}
