//! The grammar that a pass is writing.

use super::TooLarge;
use crate::grammar::{FreshNames, Grammar, NonterminalId, Production, ProductionId, Symbol};

/// The output of a pass. It begins with the symbols of the source and no productions.
pub struct Draft<'g> {
    step: String,
    source: &'g Grammar,
    grammar: Grammar,
    symbols: usize,
    /// Gathered when the first fresh name is needed.
    names: Option<FreshNames>,
}

impl<'g> Draft<'g> {
    /// Begins the pass that is called `step`.
    pub fn new(step: &str, source: &'g Grammar) -> Self {
        let grammar = source.without_productions();
        Self { step: step.into(), source, grammar, symbols: 0, names: None }
    }

    /// Fails if there is no room for so many more productions and symbols.
    pub fn check_room(&self, productions: usize, symbols: usize) -> Result<(), TooLarge> {
        let productions = productions.saturating_add(self.grammar.productions().len());
        TooLarge::check(&self.step, productions, symbols.saturating_add(self.symbols))
    }

    /// Adds a production of weight 1.
    pub fn add(
        &mut self,
        head: NonterminalId,
        symbols: &[Symbol],
    ) -> Result<ProductionId, TooLarge> {
        self.check_room(1, symbols.len())?;
        self.symbols += symbols.len();
        Ok(self.grammar.add_production(head, symbols))
    }

    /// Adds a production with a weight.
    pub fn add_weighted(
        &mut self,
        head: NonterminalId,
        symbols: &[Symbol],
        weight: f64,
    ) -> Result<ProductionId, TooLarge> {
        let id = self.add(head, symbols)?;
        self.grammar.set_weight(id, weight);
        Ok(id)
    }

    /// Adds a production as it is.
    pub fn copy(&mut self, production: &Production) -> Result<ProductionId, TooLarge> {
        self.add_weighted(production.head(), production.symbols(), production.weight())
    }

    /// Adds a nonterminal named `name`, with a number after it if that is taken.
    pub fn fresh(&mut self, name: &str) -> NonterminalId {
        let names = self.names.get_or_insert_with(|| FreshNames::of(self.source));
        self.grammar.add_nonterminal(names.take(name))
    }

    /// Replaces each chosen start symbol `S` with a new `S0`, and adds `S0 -> S`.
    pub(super) fn replace_starts(
        &mut self,
        chosen: &dyn Fn(NonterminalId) -> bool,
    ) -> Result<(), TooLarge> {
        let mut starts = self.source.starts().to_vec();
        let mut replacements = vec![None; self.source.nonterminals().len()];
        for start in &mut starts {
            if !chosen(*start) {
                continue;
            }
            let old = *start;
            let name = || format!("{}0", self.source.name(old.into()));
            *start = *replacements[old.index()].get_or_insert_with(|| self.fresh(&name()));
            if self.grammar.productions_of(*start).is_empty() {
                self.add(*start, &[old.into()])?;
            }
        }
        self.grammar.set_starts(&starts);
        Ok(())
    }

    /// What the pass does, as a heading.
    pub fn step(&self) -> &str {
        &self.step
    }

    /// The grammar before the pass.
    pub fn source(&self) -> &'g Grammar {
        self.source
    }

    /// The grammar so far.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The grammar after the pass.
    pub fn into_grammar(self) -> Grammar {
        self.grammar
    }
}
