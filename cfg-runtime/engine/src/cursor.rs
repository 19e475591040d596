//! A parse on a chart that is fed one token at a time, and can go back. The `tools` layer of
//! `cfg-runtime` uses it.

use crate::Failure;
use crate::chart::{Chart, Expected, Kernel};
use crate::driver::offer;
use crate::ids::{ClassId, EntryId};
use crate::lexer::{Scanner, Token};
use crate::limits::{Limits, Meter};
use crate::tables::CnfTables;

/// The tokens taken so far, which some sentence begins with, and their chart.
#[derive(Debug)]
pub struct Cursor<'t> {
    pub cnf: &'t CnfTables,
    pub entry: EntryId,
    kernel: Kernel,
    /// It lacks the last token, whose set depends on the token after it.
    pub chart: Chart,
    pub last: Option<Token>,
    pub meter: Meter,
}

impl<'t> Cursor<'t> {
    pub fn new(cnf: &'t CnfTables, entry: EntryId, kernel: Kernel, limits: Limits) -> Self {
        let (chart, meter) = (Chart::default(), Meter::new(limits));
        let mut cursor = Self { cnf, entry, kernel, chart, last: None, meter };
        cursor.rewind(0);
        cursor
    }

    /// The number of tokens taken, the end of input among them.
    pub fn taken(&self) -> u32 {
        self.chart.whole().to + u32::from(self.last.is_some())
    }

    /// Goes back to after the first `count` tokens. Only the Earley kernel can keep any.
    pub fn rewind(&mut self, count: u32) {
        if count == 0 {
            self.chart.reset(self.cnf, self.cnf.start(self.entry), self.kernel);
            self.last = None;
        } else if count < self.taken() {
            self.last = Some(self.chart.tokens()[count as usize - 1]);
            self.chart.truncate(count - 1);
        }
    }

    /// Takes `token`, if a sentence can go on with it.
    pub fn take(&mut self, token: Token) -> Result<bool, Failure> {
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
    pub fn read(
        &mut self,
        scanner: &mut dyn Scanner,
        position: u32,
    ) -> Result<Result<Token, Token>, Failure> {
        let best = scanner.scan(position);
        offer(scanner, best, |_, token| self.take(token))
    }

    /// Whether the end of input has been taken.
    pub fn has_ended(&self) -> bool {
        self.last.is_some_and(|last| last.class == ClassId::END)
    }

    pub fn expected(&mut self) -> Expected {
        match self.last {
            None => Expected::initial(self.cnf, self.entry),
            Some(last) => self.chart.expected(self.cnf, last.class),
        }
    }

    /// Gives back `last`, and takes the next reading at its place that fits, if there is one.
    #[inline]
    pub fn retake(
        &mut self,
        scanner: &mut dyn Scanner,
        mut last: Token,
    ) -> Result<Option<Token>, Failure> {
        self.rewind(self.taken() - 1);
        while let Some(next) = scanner.rescan(last).filter(|next| next.start == last.start) {
            if self.take(next)? {
                return Ok(Some(next));
            }
            last = next;
        }
        Ok(None)
    }
}
