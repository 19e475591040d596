//! The shortest word of each nonterminal (Knuth, "A Generalization of Dijkstra's Algorithm", 1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{
    Derivation, DerivationError, Grammar, NonterminalId, ProductionId, Symbol, TerminalId,
};

/// A shortest word of each nonterminal, with the smallest derivation that such a word has.
///
/// A grammar of `n` productions can have no word shorter than `2^n`, so a word is spelled out only
/// as far as it is read.
///
/// ```
/// use cfg_compiler::analysis::Shortest;
/// use cfg_compiler::grammar::Grammar;
///
/// let grammar = Grammar::builder().rule("S", ["( S )", "A A"]).rule("A", ["A a", "b"]).build();
/// let (shortest, start) = (Shortest::new(&grammar), grammar.starts()[0]);
/// assert_eq!(shortest.length(start), Some(2));
/// let word: String = shortest.word(start).unwrap().map(|id| grammar.name(id.into())).collect();
/// assert_eq!(word, "bb");
/// ```
#[derive(Clone, Debug)]
pub struct Shortest {
    grammar: Grammar,
    /// By nonterminal: the root of its derivation.
    best: Vec<Option<Candidate>>,
}

/// Ordered by preference. The counts saturate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    length: u64,
    steps: u64,
    production: ProductionId,
}

impl Shortest {
    /// Settles the nonterminals shortest first (Knuth's generalization of Dijkstra's algorithm).
    #[inline]
    pub fn new(grammar: &Grammar) -> Self {
        Self::over(grammar, &|_| true)
    }

    /// The shortest words among those whose terminals are all `usable`.
    #[doc(hidden)]
    pub fn over(grammar: &Grammar, usable: &dyn Fn(TerminalId) -> bool) -> Self {
        let mut uses = vec![Vec::new(); grammar.nonterminals().len()];
        // By production: its sums so far, and how many of its symbols they lack.
        let mut partial = Vec::new();
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions() {
            let mut length = 0;
            for &symbol in production.symbols() {
                match symbol {
                    Symbol::Nonterminal(used) => uses[used.index()].push(id),
                    Symbol::Terminal(terminal) => length += usize::from(usable(terminal)),
                }
            }
            let missing = production.symbols().len() - length;
            let candidate = Candidate { length: length as u64, steps: 1, production: id };
            partial.push((candidate, missing));
            if missing == 0 {
                ready.push(Reverse(candidate));
            }
        }
        let mut best = vec![None; uses.len()];
        while let Some(Reverse(settled)) = ready.pop() {
            let head = grammar.production(settled.production).head().index();
            if best[head].is_some() {
                continue;
            }
            best[head] = Some(settled);
            for user in &uses[head] {
                let (candidate, missing) = &mut partial[user.index()];
                candidate.length = candidate.length.saturating_add(settled.length);
                candidate.steps = candidate.steps.saturating_add(settled.steps);
                *missing -= 1;
                if *missing == 0 {
                    ready.push(Reverse(*candidate));
                }
            }
        }
        Self { grammar: grammar.clone(), best }
    }

    /// The length of the word, or none if `id` derives no word. `u64::MAX` stands for that many
    /// terminals or more, and the word then need not be the shortest.
    pub fn length(&self, id: NonterminalId) -> Option<u64> {
        self.best[id.index()].map(|best| best.length)
    }

    /// The production at the root of the word's derivation.
    #[doc(hidden)]
    pub fn root(&self, id: NonterminalId) -> Option<ProductionId> {
        self.best[id.index()].map(|best| best.production)
    }

    /// The word, or none if `id` derives no word.
    #[inline]
    pub fn word(&self, id: NonterminalId) -> Option<impl Iterator<Item = TerminalId>> {
        self.length(id)?;
        let mut pending = vec![Symbol::Nonterminal(id)];
        Some(std::iter::from_fn(move || {
            loop {
                let best = match pending.pop()? {
                    Symbol::Terminal(id) => return Some(id),
                    Symbol::Nonterminal(id) => self.best[id.index()]?,
                };
                // The empty word can take exponentially many steps.
                if best.length > 0 {
                    pending.extend(self.grammar.production(best.production).symbols().iter().rev());
                }
            }
        }))
    }

    /// The derivation of the word.
    #[inline]
    pub fn derivation(&self, id: NonterminalId) -> Result<Derivation, DerivationError> {
        let best = |id: NonterminalId| self.best[id.index()].ok_or(DerivationError::Unproductive);
        DerivationError::check_steps(best(id)?.steps)?;
        let (mut steps, mut pending) = (Vec::new(), vec![id]);
        while let Some(next) = pending.pop() {
            let production = best(next)?.production;
            steps.push(production);
            pending.extend(self.grammar.production(production).nonterminals());
        }
        steps.reverse();
        Ok(Derivation::from_postorder(&self.grammar, steps))
    }
}
