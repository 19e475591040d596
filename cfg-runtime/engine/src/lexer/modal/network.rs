//! The recursive transition network of a lexer's rules, and its simulation.
//!
//! This is the lexer of Parr, Harwell and Fisher's "Adaptive LL(*) Parsing": a Pike VM whose
//! threads each have a call stack. Threads are in order of priority. Once a rule has matched, its
//! later threads stop if they have passed a non-greedy loop. The compiler runs the same simulation
//! to build the DFA.

use alloc::vec::Vec;

use crate::tables::ModalTables;
use crate::util::map::IndexSet;

/// The most threads that one step may visit. Ambiguous recursion can double them with each
/// character.
pub(super) const MAX_VISITS: usize = 10_000;

/// The action of a state that has not matched.
pub const NO_ACTION: u32 = 0;
/// The action of the state where the DFA ends, and only the network can go on.
pub const SIMULATE: u32 = 1;

/// The result of an action whose text is passed over.
pub const SKIP: u32 = 0;
/// The result of an action whose text begins the next token.
pub const MORE: u32 = 1;

/// A node of the network. The last number is the next node, unless it says otherwise.
#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// Reads a character of a set.
    Read(u32, u32),
    /// Holds at the end of input.
    End(u32),
    /// Goes both ways, and prefers the first.
    Fork(u32, u32),
    /// The same for a non-greedy loop or option.
    LazyFork(u32, u32),
    /// Enters the rule that begins at a node.
    Call(u32, u32),
    /// Leaves a rule. If none called it, it has matched, with this action.
    Return(u32),
}

impl Node {
    /// Its entries in [`ModalTables::nodes`].
    #[must_use]
    pub fn encode(self) -> [u32; 3] {
        match self {
            Self::Read(set, next) => [0, set, next],
            Self::End(next) => [1, 0, next],
            Self::Fork(first, second) => [2, first, second],
            Self::LazyFork(first, second) => [3, first, second],
            Self::Call(rule, next) => [4, rule, next],
            Self::Return(action) => [5, 0, action],
        }
    }
}

/// A change of mode.
#[derive(Clone, Copy, Debug)]
pub enum Switch {
    /// `mode(..)`
    Set(u32),
    /// `pushMode(..)`
    Push(u32),
    /// `popMode`
    Pop,
}

impl Switch {
    /// Its entry in [`ModalTables::switches`].
    #[must_use]
    pub fn encode(self) -> u32 {
        match self {
            Self::Pop => 0,
            Self::Set(mode) => 2 * mode + 1,
            Self::Push(mode) => 2 * mode + 2,
        }
    }

    #[inline]
    pub(super) fn decode(code: u32) -> Self {
        match code {
            0 => Self::Pop,
            _ if code % 2 == 1 => Self::Set(code / 2),
            _ => Self::Push(code / 2 - 1),
        }
    }
}

/// One way in which a rule may be matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Thread {
    node: u32,
    /// Its innermost call, counted from 1, or 0.
    call: u32,
    /// The first node of its outermost rule.
    rule: u32,
    is_lazy: bool,
}

/// Runs the threads of a network. A step gives none if they are too many.
#[derive(Debug)]
pub struct Simulation<'t> {
    tables: &'t ModalTables,
    /// The call stacks, as a tree: the node that each call returns to, and the call around it.
    calls: IndexSet<(u32, u32)>,
}

impl<'t> Simulation<'t> {
    /// A simulation of the network in `tables`.
    #[must_use]
    pub fn new(tables: &'t ModalTables) -> Self {
        Self { tables, calls: IndexSet::new() }
    }

    /// The node that `thread` is at.
    #[must_use]
    pub fn node(&self, thread: Thread) -> Node {
        let (nodes, at) = (&self.tables.nodes, 3 * thread.node as usize);
        let (first, last) = (nodes.get(at + 1), nodes.get(at + 2));
        match nodes.get(at) {
            0 => Node::Read(first, last),
            1 => Node::End(last),
            2 => Node::Fork(first, last),
            3 => Node::LazyFork(first, last),
            4 => Node::Call(first, last),
            _ => Node::Return(last),
        }
    }

    /// The threads of `mode` before any input.
    pub fn start(&mut self, mode: usize) -> Option<Vec<Thread>> {
        let thread = |node| Thread { node, call: 0, rule: node, is_lazy: false };
        self.closure(self.tables.rules.get(mode).rev().map(thread).collect(), false)
    }

    /// What becomes of `threads` after a character, of which `is_in` tells the sets.
    pub fn step(&mut self, threads: &[Thread], is_in: &dyn Fn(u32) -> bool) -> Option<Vec<Thread>> {
        let mut moved = Vec::new();
        for &thread in threads.iter().rev() {
            if let Node::Read(set, node) = self.node(thread)
                && is_in(set)
            {
                moved.push(Thread { node, ..thread });
            }
        }
        self.closure(moved, false)
    }

    /// The action of the first of `threads` that has matched.
    #[must_use]
    pub fn action(&self, threads: &[Thread]) -> u32 {
        for &thread in threads {
            if let Node::Return(action) = self.node(thread) {
                return action;
            }
        }
        NO_ACTION
    }

    /// The same at the end of input, where a rule that reads `EOF` counts as longer.
    pub fn action_at_end(&mut self, threads: &[Thread]) -> u32 {
        let mut waiting = Vec::new();
        for &thread in threads.iter().rev() {
            waiting.extend(matches!(self.node(thread), Node::End(_)).then_some(thread));
        }
        match self.closure(waiting, true).map(|ended| self.action(&ended)) {
            None | Some(NO_ACTION) => self.action(threads),
            Some(action) => action,
        }
    }

    /// How often the innermost call of `thread` is on its stack.
    #[must_use]
    pub fn recursions(&self, thread: Thread) -> usize {
        let (mut call, mut innermost, mut count) = (thread.call, None, 0);
        while call > 0 {
            let (node, outer) = self.calls.as_slice()[call as usize - 1];
            count += usize::from(*innermost.get_or_insert(node) == node);
            call = outer;
        }
        count
    }

    /// Runs the `pending` threads, the last first, until each needs input or has matched.
    fn closure(&mut self, mut pending: Vec<Thread>, is_at_end: bool) -> Option<Vec<Thread>> {
        let (mut threads, mut visited, mut matched) = (Vec::new(), IndexSet::new(), None);
        while let Some(thread) = pending.pop() {
            if thread.is_lazy && matched == Some(thread.rule) || !visited.insert(thread) {
                continue;
            }
            if visited.len() > MAX_VISITS {
                return None;
            }
            let at = |node| Thread { node, ..thread };
            match self.node(thread) {
                Node::End(next) if is_at_end => pending.push(at(next)),
                Node::Read(..) | Node::End(_) => threads.push(thread),
                Node::Fork(first, second) => pending.extend([at(second), at(first)]),
                Node::LazyFork(first, second) => {
                    let at = |node| Thread { is_lazy: true, ..at(node) };
                    pending.extend([at(second), at(first)]);
                }
                Node::Call(rule, next) => {
                    let call = self.calls.intern((next, thread.call)) as u32 + 1;
                    pending.push(Thread { call, ..at(rule) });
                }
                Node::Return(_) if thread.call == 0 => {
                    matched = Some(thread.rule);
                    threads.push(thread);
                }
                Node::Return(_) => {
                    let (node, call) = self.calls.as_slice()[thread.call as usize - 1];
                    pending.push(Thread { call, ..at(node) });
                }
            }
        }
        Some(threads)
    }
}
