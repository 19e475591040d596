//! The single-item path: the sparse kernel while exactly one step applies.

use super::{Engine, Failure};
use crate::lex::{Scanner, Token};
use crate::limits::Exceeded;
use crate::log::Detail;
use crate::tables::{ChainId, StateId, Step, Tables};

/// How many steps may pass between two looks at the limits.
const STEPS_PER_CHECK: u64 = 1 << 12;

/// A column of the chart that is still awaited: its pairs, and where their left half starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) state: StateId,
    pub(super) start: u32,
}

/// Where single steps ended.
pub(super) enum Stop {
    /// The input is a sentence.
    Accepted,
    /// What follows this token is a choice or an error. The stack and the log end just before it.
    Before(Token),
}

impl Engine {
    /// Takes steps from `token`, which the top of the stack awaits.
    ///
    /// Finishing pairs only reads the stack, so when the next token turns out not to fit there is
    /// nothing to undo but the log.
    #[inline(always)]
    pub(super) fn take_steps(
        &mut self,
        tables: &Tables,
        scanner: &mut impl Scanner,
        mut token: Token,
        detail: Detail,
    ) -> Result<Stop, Failure> {
        let mut top = self.stack[self.stack.len() - 1].state;
        let mut next = scanner.scan(token.end);
        let mut steps = 0;
        let stop = 'tokens: loop {
            let mark = self.log.mark();
            let (mut depth, mut state) = (self.stack.len(), top);
            let (mut finished, mut start) = (token.class.body(), token.start);
            loop {
                steps += 1;
                match tables.steps.step(state, finished, next.class) {
                    Step::Finish(pair, chain) => {
                        self.log_chain(tables, chain, detail, start, token.end);
                        depth -= 1;
                        (finished, start) = (pair, self.stack[depth].start);
                        state = self.stack[depth - 1].state;
                    }
                    Step::Wait(state, chain) => {
                        self.log_chain(tables, chain, detail, start, token.end);
                        self.stack.truncate(depth);
                        self.stack.push(Frame { state, start });
                        (top, token) = (state, next);
                        next = scanner.scan(token.end);
                        break;
                    }
                    Step::Accept(chain) => {
                        self.log_chain(tables, chain, detail, start, token.end);
                        break 'tokens Stop::Accepted;
                    }
                    step @ (Step::Refuse | Step::Choose) => {
                        self.log.truncate(mark);
                        match (step == Step::Refuse).then(|| scanner.rescan(next)).flatten() {
                            Some(other) => next = other,
                            None => break 'tokens Stop::Before(token),
                        }
                        break;
                    }
                }
            }
            if steps >= STEPS_PER_CHECK {
                self.check_limits(core::mem::take(&mut steps)).map_err(Failure::limit_at(token))?;
            }
        };
        self.check_limits(steps).map_err(Failure::limit_at(token))?;
        Ok(stop)
    }

    #[inline(always)]
    fn log_chain(&mut self, tables: &Tables, chain: ChainId, detail: Detail, start: u32, end: u32) {
        if detail != Detail::Nothing {
            for (place, code) in tables.steps.events(chain, detail == Detail::Everything) {
                self.log.push_placed(place, code, start, end);
            }
        }
    }

    fn check_limits(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.meter.spend(steps)?;
        self.meter.hold(size_of_val(&*self.stack) + self.log.bytes())
    }
}
