//! The automaton that the grammar is intersected with, and the states in which each nonterminal can
//! leave it.

use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_dedup;
use cfg_theory::analysis::{first_sets, nullable};
use cfg_theory::grammar::{Grammar, NonterminalId, Symbol};
use cfg_theory::plain::Signature;

use super::constraints::{Constraint, Constraints};
use crate::draft::MAX_SIZE;
use crate::node::Lookahead;

/// What is known at some point in a production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State {
    /// Whether the production has read no token yet. The gap before the next one is then not its
    /// own, but its caller's.
    pub(super) is_empty: bool,
    pub(super) constraint: Constraint,
}

impl State {
    pub(super) fn code(self) -> u32 {
        self.constraint.0 << 1 | u32::from(self.is_empty)
    }

    pub(super) fn decode(code: u32) -> Self {
        Self { is_empty: code & 1 != 0, constraint: Constraint(code >> 1) }
    }
}

/// The work passed the limit.
pub(super) struct TooLarge;

pub(super) struct Automaton<'a> {
    pub(super) grammar: &'a Grammar,
    /// By nonterminal: the lookahead that it stands for.
    pub(super) lookaheads: Vec<Option<&'a Lookahead>>,
    pub(super) constraints: Constraints,
    /// By terminal: the indices of the signatures that its tokens can have.
    pub(super) signatures: Vec<Vec<u32>>,
    /// By nonterminal that is not nullable: the same for its first token.
    first: Vec<Option<Vec<u32>>>,
    /// A *call* is a nonterminal and the constraint that it is entered with.
    calls: IndexSet<(NonterminalId, Constraint)>,
    /// By call: the states that it can end in, ascending.
    exits: Vec<Vec<State>>,
    /// By call: those whose exits depend on it.
    callers: Vec<Vec<usize>>,
    /// The calls whose exits may have grown, and the one that is being worked out.
    pending: Vec<usize>,
    current: Option<usize>,
    work: usize,
}

impl<'a> Automaton<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        lookaheads: Vec<Option<&'a Lookahead>>,
        by_terminal: Vec<Vec<Signature>>,
    ) -> Self {
        let (mut constraints, mut signatures) = (Constraints::new(), Vec::new());
        for all in by_terminal {
            let index = |signature| constraints.signatures.intern(signature) as u32;
            signatures.push(Vec::from_iter(all.into_iter().map(index)));
        }
        let (nullable, count) = (nullable(grammar), constraints.signatures.len());
        let sets = first_sets(grammar, &nullable, count, &|id| signatures[id.index()].clone());
        let first = grammar.nonterminals().map(|id| {
            (!nullable.contains(id)).then(|| sets.ones(id.index()).map(|it| it as u32).collect())
        });
        Self {
            grammar,
            lookaheads,
            constraints,
            first: first.collect(),
            signatures,
            calls: IndexSet::new(),
            exits: Vec::new(),
            callers: Vec::new(),
            pending: Vec::new(),
            current: None,
            work: 0,
        }
    }

    /// The part of `constraint` that `nonterminal` must be entered with.
    pub(super) fn entry(
        &mut self,
        nonterminal: NonterminalId,
        constraint: Constraint,
    ) -> Constraint {
        match &self.first[nonterminal.index()] {
            Some(first) if constraint != Constraint::NONE => {
                self.constraints.for_tokens(constraint, first)
            }
            _ => constraint,
        }
    }

    fn call(&mut self, nonterminal: NonterminalId, constraint: Constraint) -> usize {
        let constraint = self.entry(nonterminal, constraint);
        let call = self.calls.intern((nonterminal, constraint));
        if call == self.exits.len() {
            self.exits.push(Vec::new());
            self.callers.push(Vec::new());
            self.pending.push(call);
        }
        if let Some(caller) = self.current.filter(|it| self.callers[call].last() != Some(it)) {
            self.callers[call].push(caller);
        }
        call
    }

    /// The ways over `symbol` from `state`, each with a label: for a terminal the token's signature,
    /// and for a nonterminal the code of its exit.
    pub(super) fn transitions(&mut self, state: State, symbol: Symbol) -> Vec<(u32, State)> {
        let mut transitions = Vec::new();
        match symbol {
            Symbol::Terminal(id) => {
                for &signature in &self.signatures[id.index()] {
                    if let Some(constraint) = self.constraints.after(state.constraint, signature) {
                        transitions.push((signature, State { is_empty: false, constraint }));
                    }
                }
            }
            Symbol::Nonterminal(id) => match self.lookaheads[id.index()] {
                Some(lookahead) => {
                    let constraint = self.constraints.and(state.constraint, lookahead);
                    transitions.push((0, State { constraint, ..state }));
                }
                None => {
                    let call = self.call(id, state.constraint);
                    for &exit in &self.exits[call] {
                        let is_empty = state.is_empty && exit.is_empty;
                        transitions.push((exit.code(), State { is_empty, ..exit }));
                    }
                }
            },
        }
        transitions
    }

    /// The states before each of `symbols` and after the last, if they begin with `constraint`.
    pub(super) fn run(
        &mut self,
        constraint: Constraint,
        symbols: &[Symbol],
    ) -> Result<Vec<Vec<State>>, TooLarge> {
        let mut all = vec![vec![State { is_empty: true, constraint }]];
        for (place, &symbol) in symbols.iter().enumerate() {
            let mut next = Vec::new();
            for &state in &all[place] {
                next.extend(self.transitions(state, symbol).iter().map(|&(_, next)| next));
            }
            self.work += next.len();
            if self.work > 8 * MAX_SIZE {
                return Err(TooLarge);
            }
            sort_dedup(&mut next);
            all.push(next);
        }
        Ok(all)
    }

    /// The states in which `start` can end. They are found as a least fixed point, along with those
    /// of all that it calls.
    pub(super) fn exits(&mut self, start: NonterminalId) -> Result<Vec<State>, TooLarge> {
        let (root, grammar) = (self.call(start, Constraint::NONE), self.grammar);
        while let Some(call) = self.pending.pop() {
            self.current = Some(call);
            let (head, constraint) = self.calls.as_slice()[call];
            let mut exits = Vec::new();
            for &id in grammar.productions_of(head) {
                let mut states = self.run(constraint, grammar.production(id).symbols())?;
                exits.extend(states.pop().unwrap_or_default());
            }
            sort_dedup(&mut exits);
            if exits != self.exits[call] {
                self.exits[call] = exits;
                // Each enters its name again when it is worked out again.
                for caller in std::mem::take(&mut self.callers[call]) {
                    if !self.pending.contains(&caller) {
                        self.pending.push(caller);
                    }
                }
            }
        }
        self.current = None;
        Ok(self.exits[root].clone())
    }
}
