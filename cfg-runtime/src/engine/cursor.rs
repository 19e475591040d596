//! A parse on a chart that is fed one token at a time, and can go back. The tools use it.

use super::Failure;
use super::driver::offer;
use crate::engine::chart::{Chart, Expected, Kernel};
use crate::engine::ids::{ClassId, EntryId};
use crate::engine::lexer::{Scanner, Token};
use crate::engine::limits::{Limits, Meter};
use crate::engine::tables::CnfTables;

/// The tokens taken so far, which some sentence begins with, and their chart.
#[derive(Debug)]
pub(crate) struct Cursor<'t> {
    pub(crate) cnf: &'t CnfTables,
    pub(crate) entry: EntryId,
    kernel: Kernel,
    /// It lacks the last token, whose set depends on the token after it.
    pub(crate) chart: Chart,
    pub(crate) last: Option<Token>,
    pub(crate) meter: Meter,
}

impl<'t> Cursor<'t> {
    pub(crate) fn new(cnf: &'t CnfTables, entry: EntryId, kernel: Kernel, limits: Limits) -> Self {
        let (chart, meter) = (Chart::default(), Meter::new(limits));
        let mut cursor = Self { cnf, entry, kernel, chart, last: None, meter };
        cursor.rewind(0);
        cursor
    }

    /// The number of tokens taken, the end of input among them.
    pub(crate) fn len(&self) -> u32 {
        self.chart.whole().to + u32::from(self.last.is_some())
    }

    /// Goes back to after the first `count` tokens. Only the Earley kernel can keep any.
    pub(crate) fn rewind(&mut self, count: u32) {
        if count == 0 {
            self.chart.reset(self.cnf, self.cnf.start(self.entry), self.kernel);
            self.last = None;
        } else if count < self.len() {
            self.last = Some(self.chart.tokens()[count as usize - 1]);
            self.chart.truncate(count - 1);
        }
    }

    /// Takes `token`, if a sentence can go on with it.
    pub(crate) fn take(&mut self, token: Token) -> Result<bool, Failure> {
        let taken = match self.last {
            None => self.cnf.can_come_first(self.entry, token.class),
            Some(last) => (self.chart.push(self.cnf, last, token.class, &mut self.meter))
                .map_err(Failure::limit_at(token))?,
        };
        if taken {
            self.last = Some(token);
        }
        Ok(taken)
    }

    /// Takes the best reading at `position` that fits, or gives the one to blame.
    pub(crate) fn read(
        &mut self,
        scanner: &mut dyn Scanner,
        position: u32,
    ) -> Result<Result<Token, Token>, Failure> {
        let best = scanner.scan(position);
        offer(scanner, best, |_, token| self.take(token))
    }

    /// Whether the end of input has been taken.
    pub(crate) fn has_ended(&self) -> bool {
        self.last.is_some_and(|last| last.class == ClassId::END)
    }

    pub(crate) fn expected(&mut self) -> Expected {
        match self.last {
            None => Expected::initial(self.cnf, self.entry),
            Some(last) => self.chart.expected(self.cnf, last.class),
        }
    }
}
