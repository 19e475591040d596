//! The grammar that a pass is writing, and the limit on its size.

use std::collections::HashSet;
use std::fmt;

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

/// The most productions that a pass makes.
pub const MAX_PRODUCTIONS: usize = 2_000_000;

/// The most symbols that a pass writes on right-hand sides.
pub const MAX_SYMBOLS: usize = 8_000_000;

/// A pass would make more than [`MAX_PRODUCTIONS`] productions or [`MAX_SYMBOLS`] symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pass: &'static str,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the step \"{}\" would make a grammar of more than {MAX_PRODUCTIONS} productions or \
             {MAX_SYMBOLS} symbols",
            self.pass
        )
    }
}

impl std::error::Error for TooLarge {}

/// The output of a pass. It begins with the symbols of the source and no productions.
pub(crate) struct Draft {
    pass: &'static str,
    pub(crate) grammar: Grammar,
    symbols: usize,
    /// The names in use, gathered when the first fresh one is needed.
    taken: Option<HashSet<String>>,
}

impl Draft {
    pub(crate) fn new(pass: &'static str, source: &Grammar) -> Self {
        Self { pass, grammar: source.without_productions(), symbols: 0, taken: None }
    }

    /// Fails if there is no room for so many more productions and symbols.
    pub(crate) fn check_room(&self, productions: usize, symbols: usize) -> Result<(), TooLarge> {
        let productions = productions.saturating_add(self.grammar.productions().len());
        match productions > MAX_PRODUCTIONS || symbols.saturating_add(self.symbols) > MAX_SYMBOLS {
            true => Err(TooLarge { pass: self.pass }),
            false => Ok(()),
        }
    }

    /// Adds a production of weight 1.
    pub(crate) fn add(
        &mut self,
        head: NonterminalId,
        symbols: &[Symbol],
    ) -> Result<ProductionId, TooLarge> {
        self.check_room(1, symbols.len())?;
        self.symbols += symbols.len();
        Ok(self.grammar.add_production(head, symbols))
    }

    /// Adds a production with a weight.
    pub(crate) fn add_weighted(
        &mut self,
        head: NonterminalId,
        symbols: &[Symbol],
        weight: f64,
    ) -> Result<ProductionId, TooLarge> {
        let id = self.add(head, symbols)?;
        self.grammar.set_weight(id, weight);
        Ok(id)
    }

    /// Adds a nonterminal named `name`, with a number after it if that is taken.
    pub(crate) fn fresh(&mut self, name: String) -> NonterminalId {
        let grammar = &mut self.grammar;
        let taken = self.taken.get_or_insert_with(|| {
            grammar.nonterminals().map(|id| grammar.name(id.into()).to_owned()).collect()
        });
        let mut free = name.clone();
        let mut number = grammar.nonterminals().len();
        while !taken.insert(free.clone()) {
            free = format!("{name}_{number}");
            number += 1;
        }
        grammar.add_nonterminal(free)
    }
}
