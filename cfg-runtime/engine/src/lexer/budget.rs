//! The limits of a call, where they bind the lexer.
//!
//! Lexing is linear, except where no DFA does it: a regex with a backreference, or a recursive rule
//! of ANTLR's, can read the rest of the input again from each opener that is not closed. A scanner
//! cannot fail, so once its budget is spent it offers unknown tokens, and the caller asks afterwards.

use crate::Failure;
use crate::limits::{Exceeded, Limits, Meter};

/// What a scanner may still spend.
#[derive(Debug)]
pub struct Budget {
    meter: Meter,
    /// Where in the input it ran out, and of what.
    stop: Option<(u32, Exceeded)>,
}

impl Default for Budget {
    /// Has no limit.
    #[inline]
    fn default() -> Self {
        Self { meter: Meter::unlimited(), stop: None }
    }
}

impl Budget {
    #[inline]
    pub(super) fn new(limits: Limits) -> Self {
        Self { meter: Meter::new(limits), stop: None }
    }

    /// Whether the scanner may take `steps` more at `position`, while it holds so many `bytes`.
    #[inline]
    pub(super) fn allows(&mut self, steps: u64, bytes: usize, position: usize) -> bool {
        if let Err(exceeded) = self.meter.spend(steps).and(self.meter.hold(bytes)) {
            self.end(exceeded, position);
        }
        !self.is_spent()
    }

    /// Spends all, because of what happened at `position`.
    #[inline]
    pub(super) fn end(&mut self, exceeded: Exceeded, position: usize) {
        self.stop.get_or_insert((position as u32, exceeded));
    }

    #[inline]
    pub(super) fn is_spent(&self) -> bool {
        self.stop.is_some()
    }

    #[inline]
    pub(super) fn check(&self) -> Result<(), Failure> {
        match self.stop {
            Some((position, exceeded)) => Err(Failure::Limit { position, exceeded, crowded: None }),
            None => Ok(()),
        }
    }
}
