//! The race between the kernels: the one behind gets a fraction of the leader's work, and takes over
//! if that lets it catch up.

use super::Chart;
use crate::ids::ClassId;
use crate::limits::{Exceeded, Meter};
use crate::tables::CnfTables;

/// Which kernels are at work. The one that leads has all tokens, and answers all questions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Filling {
    /// A race begins once the chart is crowded.
    #[default]
    EarleyUntilCrowded,
    EarleyOnly,
    BitParOnly,
    EarleyLeads,
    BitParLeads,
}

/// BitPar may spend Earley's work divided by this to catch up with it.
const BITPAR_HANDICAP: u64 = 2;
/// The same for Earley to catch up with BitPar.
/// A chart that was dense once seldom turns out cheaper as lists.
const EARLEY_HANDICAP: u64 = 4;

impl Chart {
    /// Gives the kernel that is behind its share of work.
    pub(super) fn race(
        &mut self,
        cnf: &CnfTables,
        next: ClassId,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (earley, bitpar) = (&mut self.earley, &mut self.bitpar);
        if self.filling == Filling::EarleyUntilCrowded && earley.is_crowded() {
            bitpar.reset(cnf, Some(earley.start()));
            self.filling = Filling::EarleyLeads;
        }
        let class = |at: u32| self.tokens.get(at as usize).map_or(next, |token| token.class);
        let goal = self.tokens.len() as u32;
        if self.filling == Filling::BitParLeads {
            while earley.len() < goal && earley.work() * EARLEY_HANDICAP < bitpar.work() {
                earley.push(cnf, class(earley.len()), class(earley.len() + 1), meter)?;
            }
            if earley.len() == goal {
                self.filling = Filling::EarleyLeads;
            }
        } else if self.filling == Filling::EarleyLeads {
            while bitpar.len() < goal && bitpar.work() * BITPAR_HANDICAP < earley.work() {
                let at = bitpar.len();
                if at < self.logged {
                    bitpar.push_active(cnf, earley.active(at + 1).iter().map(|item| item.pair));
                } else {
                    bitpar.push(cnf, class(at), Some(class(at + 1)), meter)?;
                }
            }
            if bitpar.len() == goal {
                self.filling = Filling::BitParLeads;
            }
        }
        Ok(())
    }
}
