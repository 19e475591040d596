//! The CYK chart, and the kernels that fill it.
//!
//! Both kernels compute the CYK recurrence one column at a time, from left to right. Column `j`
//! holds the *finished* bodies that end after `j` tokens, and the *waiting* pairs, whose left half
//! ends there. Two filters keep out what no parse can use: a pair waits only if it was predicted
//! at its origin, and an item stays only if the next token suits it. So a column that stays empty
//! is a syntax error at the next token.
//!
//! Which kernel is cheaper depends on the input, so once the chart grows crowded they race: the one
//! behind gets a fraction of the leader's work, and takes over if that lets it catch up.

mod bitpar;
mod earley;
mod signature;

use alloc::vec::Vec;

use crate::engine::ids::{BodyId, ClassId, EntryId, NonterminalId};
use crate::engine::lexer::Token;
use crate::engine::limits::{Exceeded, Meter};
use crate::engine::tables::CnfTables;
use bitpar::BitPar;
use earley::Earley;
pub(crate) use signature::{Signature, Signatures};

/// The tokens `from..to` of a chart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell {
    pub(crate) from: u32,
    pub(crate) to: u32,
}

/// A pair whose left half runs from `origin` to the column that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Waiting {
    pub(crate) pair: BodyId,
    pub(crate) origin: u32,
}

/// Where the items of a column end in a kernel's lists of all items.
#[derive(Clone, Copy, Debug, Default)]
struct Column {
    waiting: usize,
    finished: usize,
}

/// What may come after some tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outlook {
    /// The nonterminals that can come next, ascending.
    pub(crate) awaited: Vec<NonterminalId>,
    /// Whether the tokens are a sentence.
    pub(crate) is_sentence: bool,
}

impl Outlook {
    /// Before the first token.
    pub(crate) fn initial(cnf: &CnfTables, entry: EntryId) -> Self {
        Self { awaited: alloc::vec![cnf.start(entry)], is_sentence: cnf.accepts_empty(entry) }
    }
}

/// The kernel that fills a chart. All give the same answers; tests force each in turn.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kernel {
    /// Single steps where they apply, and elsewhere whichever kernel does less work.
    #[default]
    Automatic,
    /// Only the sparse kernel.
    Earley,
    /// Only the dense kernel.
    BitPar,
}

/// The dense kernel may spend the sparse kernel's work divided by this to catch up with it.
const DENSE_HANDICAP: u64 = 2;
/// And the other way round. A chart that was dense once seldom turns out cheaper when sparse.
const SPARSE_HANDICAP: u64 = 4;

/// A chart. It holds every item that a whole parse uses, and may hold others that are true.
#[derive(Debug, Default)]
pub(crate) struct Chart {
    tokens: Vec<Token>,
    logged: u32,
    earley: Earley,
    bitpar: BitPar,
    kernel: Kernel,
    racing: bool,
    dense_leads: bool,
}

impl Chart {
    /// Empties the chart, which then awaits `start`.
    pub(crate) fn reset(&mut self, cnf: &CnfTables, start: NonterminalId, kernel: Kernel) {
        self.kernel = kernel;
        self.earley.reset(cnf, start);
        self.keep_logged(0);
        if kernel == Kernel::BitPar {
            self.bitpar.reset(cnf, Some(start));
            self.dense_leads = true;
        }
    }

    /// The textbook chart of `tokens`: every item that is true, whether or not a parse can use it.
    pub(crate) fn unfiltered(
        cnf: &CnfTables,
        tokens: Vec<Token>,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut chart =
            Self { tokens, kernel: Kernel::BitPar, dense_leads: true, ..Self::default() };
        chart.bitpar.reset(cnf, None);
        for token in &chart.tokens {
            chart.bitpar.push(cnf, token.class, None, meter)?;
            meter.hold(chart.bytes())?;
        }
        Ok(chart)
    }

    /// Drops all but the first `count` tokens. Only the sparse kernel can.
    pub(crate) fn truncate(&mut self, count: u32) {
        debug_assert!(!self.dense_leads && !self.racing);
        self.tokens.truncate(count as usize);
        self.earley.truncate(count);
    }

    /// Drops all but the first `count` tokens, which must be logged ones.
    pub(crate) fn keep_logged(&mut self, count: u32) {
        (self.logged, self.racing, self.dense_leads) = (count, false, false);
        self.earley.forget_cost();
        self.truncate(count);
    }

    /// Adds a subtree that is in the log already, as the left half of `pairs`.
    pub(crate) fn push_logged(
        &mut self,
        cnf: &CnfTables,
        token: Token,
        pairs: impl Iterator<Item = BodyId>,
    ) {
        self.tokens.push(token);
        self.logged += 1;
        self.earley.push_waiting(cnf, pairs);
    }

    /// Adds `token` and its column, unless `next` cannot come after it.
    pub(crate) fn push(
        &mut self,
        cnf: &CnfTables,
        token: Token,
        next: ClassId,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        let taken = if self.dense_leads {
            self.bitpar.push(cnf, token.class, Some(next), meter)?
        } else {
            self.earley.push(cnf, token.class, next, meter)?
        };
        if taken {
            self.tokens.push(token);
            if self.kernel == Kernel::Automatic && (self.racing || self.earley.is_crowded()) {
                self.race(cnf, next, meter)?;
            }
            meter.hold(self.bytes())?;
        }
        Ok(taken)
    }

    /// Gives the kernel that is behind its share of work.
    fn race(&mut self, cnf: &CnfTables, next: ClassId, meter: &mut Meter) -> Result<(), Exceeded> {
        if !core::mem::replace(&mut self.racing, true) {
            self.bitpar.reset(cnf, Some(self.earley.start()));
        }
        let class = |at: u32| self.tokens.get(at as usize).map_or(next, |token| token.class);
        let goal = self.tokens.len() as u32;
        let (earley, bitpar) = (&mut self.earley, &mut self.bitpar);
        if self.dense_leads {
            while earley.len() < goal && earley.work() * SPARSE_HANDICAP < bitpar.work() {
                earley.push(cnf, class(earley.len()), class(earley.len() + 1), meter)?;
            }
            self.dense_leads = earley.len() < goal;
        } else {
            while bitpar.len() < goal && bitpar.work() * DENSE_HANDICAP < earley.work() {
                let at = bitpar.len();
                if at < self.logged {
                    bitpar.push_waiting(cnf, earley.waiting(at + 1).iter().map(|item| item.pair));
                } else {
                    bitpar.push(cnf, class(at), Some(class(at + 1)), meter)?;
                }
            }
            self.dense_leads = bitpar.len() == goal;
        }
        Ok(())
    }

    /// What could come after one more token, of `class`. The chart stays as it is.
    pub(crate) fn outlook(&mut self, cnf: &CnfTables, class: ClassId) -> Outlook {
        let mut outlook = if self.dense_leads {
            self.bitpar.outlook(cnf, class)
        } else {
            self.earley.outlook(cnf, class)
        };
        outlook.awaited.sort_unstable();
        outlook.awaited.dedup();
        outlook
    }

    /// Whether one more token, of `class`, would end a sentence. The chart stays as it is.
    pub(crate) fn would_end_sentence(&mut self, cnf: &CnfTables, class: ClassId) -> bool {
        if self.dense_leads {
            self.bitpar.finish_pairs(cnf, class, Some(ClassId::END))
        } else {
            self.earley.would_end_sentence(cnf, class)
        }
    }

    /// No column before this one has had what it awaits since the last call.
    pub(crate) fn take_earliest_answered(&mut self) -> u32 {
        let earliest = self.earley.take_earliest_answered();
        if self.racing || self.dense_leads { 0 } else { earliest }
    }

    /// Hands `visit` the pairs waiting at `column`, until it returns false. Returns whether it saw
    /// them all.
    pub(crate) fn all_waiting(&self, column: u32, visit: impl FnMut(Waiting) -> bool) -> bool {
        if self.dense_leads {
            self.bitpar.waiting(column).all(visit)
        } else {
            self.earley.waiting(column).iter().copied().all(visit)
        }
    }

    /// For each item waiting at `column`: its pair, and an item that it is as good as finishing.
    fn chain_ends(&mut self, cnf: &CnfTables, column: u32) -> Vec<(BodyId, Waiting)> {
        if self.dense_leads {
            self.bitpar.waiting(column).map(|item| (item.pair, item)).collect()
        } else {
            self.earley.chain_ends(cnf, column)
        }
    }

    /// Puts back the items under `root` that the sparse kernel skipped. Call this before reading
    /// the trees of `root` over `cell`.
    pub(crate) fn restore(
        &mut self,
        cnf: &CnfTables,
        root: NonterminalId,
        cell: Cell,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        if self.dense_leads { Ok(()) } else { self.earley.restore(cnf, root, cell, meter) }
    }

    /// The tokens, without the end of input.
    pub(crate) fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The cell of all tokens.
    pub(crate) fn whole(&self) -> Cell {
        Cell { from: 0, to: self.tokens.len() as u32 }
    }

    /// How many of the first tokens stand for subtrees that are in the log already. Each is one
    /// cell wide, has no class and no bodies, and is only ever the left half of a pair.
    pub(crate) fn logged(&self) -> u32 {
        self.logged
    }

    /// Whether the dense kernel filled it: a good part of all cells is in use.
    pub(crate) fn is_dense(&self) -> bool {
        self.dense_leads
    }

    /// The bytes that it holds.
    pub(crate) fn bytes(&self) -> usize {
        let bitpar = if self.racing || self.dense_leads { self.bitpar.bytes() } else { 0 };
        size_of_val(&*self.tokens) + self.earley.bytes() + bitpar
    }

    /// Sets `bodies` to those that derive a nonempty `cell`, ascending.
    pub(crate) fn bodies(&self, cell: Cell, bodies: &mut Vec<BodyId>) {
        bodies.clear();
        if self.dense_leads {
            self.bitpar.bodies(cell, bodies);
        } else {
            self.earley.bodies(cell, bodies);
        }
    }

    /// Sets `splits` to the positions where the halves of `pair`, one of the bodies of `cell`, can
    /// meet, ascending.
    pub(crate) fn splits(&self, cnf: &CnfTables, pair: BodyId, cell: Cell, splits: &mut Vec<u32>) {
        splits.clear();
        if self.dense_leads {
            self.bitpar.splits(cnf, pair, cell, splits);
        } else {
            self.earley.splits(cnf, pair, cell, splits);
        }
    }
}
