//! The LR parser (Knuth), over the normal form and with SLR(1) lookahead.
//!
//! Every production is a pair, so a reduction pops one frame. Unit and empty productions take no
//! action of their own: each action logs the chain of them that it passes.

use super::Stop;
use crate::Failure;
use crate::lexer::{Scanner, Token};
use crate::log::Detail;
use crate::progress::{Frame, Progress};
use crate::tables::{Action, Tables};

/// How many actions may pass between two looks at the limits.
const ACTIONS_PER_CHECK: u64 = 1 << 12;

/// Parses on from `token`, which the top of the stack awaits. `detail` is the log's own, but known
/// to the optimizer.
///
/// Reductions only read the stack, and the shift after them pops it. So when the next token turns
/// out not to fit, there is nothing to undo but the log.
#[inline(always)]
pub(super) fn run(
    tables: &Tables,
    scanner: &mut impl Scanner,
    progress: &mut Progress,
    mut token: Token,
    detail: Detail,
) -> Result<Stop, Failure> {
    let (lr, mut taken) = (&tables.lr, 0);
    let mut top = progress.stack[progress.stack.len() - 1].state;
    // The handle that ends with `token`: its class, or the pair that a shift-reduce made of it.
    let (mut last, mut last_start) = (token.class.body(), token.start);
    let mut next = scanner.scan_after(token);
    let stop = 'tokens: loop {
        let Progress { stack, log, .. } = progress;
        let (mark, mut depth) = (log.mark(), stack.len());
        if detail == Detail::Everything && tables.cnf.is_pair(last) {
            log.push_chain(lr, lr.right_chain(last), detail, token.start, token.end);
        }
        let (mut state, mut handle, mut start) = (top, last, last_start);
        let chain = loop {
            taken += 1;
            let is_fork = scanner.is_soft(next);
            match if is_fork { Action::Conflict } else { lr.action(state, handle, next.class) } {
                Action::Reduce(pair, chain) => {
                    log.push_chain(lr, chain, detail, start, token.end);
                    depth -= 1;
                    (handle, start) = (pair, stack[depth].start);
                    state = stack[depth - 1].state;
                }
                Action::ShiftReduce(pair, chain) => {
                    stack.truncate(depth);
                    (top, last, last_start) = (state, pair, start);
                    break chain;
                }
                Action::Shift(state, chain) => {
                    stack.truncate(depth);
                    stack.push(Frame { state, start });
                    (top, last, last_start) = (state, next.class.body(), next.start);
                    break chain;
                }
                Action::Accept(chain) => {
                    log.push_chain(lr, chain, detail, start, token.end);
                    break 'tokens Stop::Accepted;
                }
                action @ (Action::Error | Action::Conflict) => {
                    log.truncate(mark);
                    if action == Action::Error
                        && let Some(other) = scanner.rescan(next)
                    {
                        next = other;
                        continue 'tokens;
                    }
                    if tables.cnf.is_pair(last) {
                        // The frame that the shift-reduce left out.
                        let state = lr.goto(top, tables.cnf.left(last));
                        stack.push(Frame { state, start: last_start });
                    }
                    break 'tokens match action {
                        Action::Error => Stop::Error(token),
                        _ if is_fork => Stop::NeedsChart(token),
                        _ => Stop::Conflict(token),
                    };
                }
            }
        };
        log.push_chain(lr, chain, detail, start, token.end);
        token = next;
        next = scanner.scan_after(token);
        if taken >= ACTIONS_PER_CHECK {
            progress.check(core::mem::take(&mut taken), 0, token)?;
        }
    };
    progress.check(taken, 0, token)?;
    Ok(stop)
}
