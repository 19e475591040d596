//! The single-item path: the sparse kernel while exactly one step applies.

use super::{Choose, Engine, Failure};
use crate::engine::ids::NonterminalId;
use crate::engine::lexer::{Scanner, Token};
use crate::engine::limits::Exceeded;
use crate::engine::log::Detail;
use crate::engine::tables::{Action, StateId, Tables};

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

impl<C: Choose + Default> Engine<C> {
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
        let (steps, mut taken) = (&tables.lr, 0);
        let mut top = self.stack[self.stack.len() - 1].state;
        // What lies on the stack, ending with `token`: its class, or a pair that it extended.
        let (mut last, mut last_start) = (token.class.body(), token.start);
        let mut next = scanner.scan(token.end);
        let stop = 'tokens: loop {
            let (mark, mut depth) = (self.log.mark(), self.stack.len());
            if detail == Detail::Everything && tables.cnf.is_pair(last) {
                self.log.push_chain(steps, steps.extension(last), detail, token.start, token.end);
            }
            let (mut state, mut finished, mut start) = (top, last, last_start);
            let chain = loop {
                taken += 1;
                match steps.action(state, finished, next.class) {
                    Action::Reduce(pair, chain) => {
                        self.log.push_chain(steps, chain, detail, start, token.end);
                        depth -= 1;
                        (finished, start) = (pair, self.stack[depth].start);
                        state = self.stack[depth - 1].state;
                    }
                    Action::ShiftReduce(pair, chain) => {
                        self.stack.truncate(depth);
                        (top, last, last_start) = (state, pair, start);
                        break chain;
                    }
                    Action::Shift(state, chain) => {
                        self.stack.truncate(depth);
                        self.stack.push(Frame { state, start });
                        (top, last, last_start) = (state, next.class.body(), next.start);
                        break chain;
                    }
                    Action::Accept(chain) => {
                        self.log.push_chain(steps, chain, detail, start, token.end);
                        break 'tokens Stop::Accepted;
                    }
                    step @ (Action::Error | Action::Conflict) => {
                        self.log.truncate(mark);
                        if step == Action::Error
                            && let Some(other) = scanner.rescan(next)
                        {
                            next = other;
                            continue 'tokens;
                        }
                        if tables.cnf.is_pair(last) {
                            self.push_frame(tables, tables.cnf.left(last), last_start);
                        }
                        break 'tokens Stop::Before(token);
                    }
                }
            };
            self.log.push_chain(steps, chain, detail, start, token.end);
            token = next;
            next = scanner.scan(token.end);
            if taken >= STEPS_PER_CHECK {
                self.check_limits(core::mem::take(&mut taken)).map_err(Failure::limit_at(token))?;
            }
        };
        self.check_limits(taken).map_err(Failure::limit_at(token))?;
        Ok(stop)
    }

    /// Lets the pairs wait that have `left`, from `start` on, as their left half.
    pub(super) fn push_frame(&mut self, tables: &Tables, left: NonterminalId, start: u32) {
        let below = self.stack[self.stack.len() - 1].state;
        let state = tables.lr.successor(below, left).expect("a waiting pair was predicted");
        self.stack.push(Frame { state, start });
    }

    #[inline]
    fn check_limits(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.meter.spend(steps)?;
        self.meter.hold(size_of_val(&*self.stack) + self.log.bytes())
    }
}
