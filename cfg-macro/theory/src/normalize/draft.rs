//! The grammar that a pass is writing.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Conversion, TooLarge, TreeMap};
use crate::grammar::{FreshNames, Grammar, NonterminalId, Production, ProductionId, Symbol};

/// The output of a pass. It begins with the symbols of the source and no productions.
#[doc(hidden)]
pub struct Draft<'g> {
    step: String,
    source: &'g Grammar,
    grammar: Grammar,
    symbols: usize,
    /// Gathered when the first fresh name is needed.
    names: Option<FreshNames>,
}

impl<'g> Draft<'g> {
    #[doc(hidden)]
    pub fn new(step: impl Into<String>, source: &'g Grammar) -> Self {
        let grammar = source.without_productions();
        Self { step: step.into(), source, grammar, symbols: 0, names: None }
    }

    /// Fails if there is no room for so many more productions and symbols.
    #[doc(hidden)]
    pub fn check_room(&self, productions: usize, symbols: usize) -> Result<(), TooLarge> {
        let productions = productions.saturating_add(self.grammar.productions().len());
        TooLarge::check(&self.step, productions, symbols.saturating_add(self.symbols))
    }

    /// Adds a production of weight 1.
    #[doc(hidden)]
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
    #[doc(hidden)]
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
    #[doc(hidden)]
    pub fn copy(&mut self, production: &Production) -> Result<ProductionId, TooLarge> {
        self.add_weighted(production.head(), production.symbols(), production.weight())
    }

    /// Adds a nonterminal named `name`, with a number after it if that is taken.
    #[doc(hidden)]
    pub fn fresh(&mut self, name: &str) -> NonterminalId {
        let names = self.names.get_or_insert_with(|| FreshNames::of(self.source));
        self.grammar.add_nonterminal(names.take(name))
    }

    /// Replaces each chosen start symbol `S` with a new `S0`, and adds `S0 -> S`.
    pub(super) fn replace_starts(
        &mut self,
        chosen: impl Fn(NonterminalId) -> bool,
    ) -> Result<(), TooLarge> {
        let mut starts = self.source.starts().to_vec();
        let mut replacements = HashMap::new();
        for start in starts.iter_mut().filter(|start| chosen(**start)) {
            let old = *start;
            let name = || format!("{}0", self.source.name(old.into()));
            *start = *replacements.entry(old).or_insert_with(|| self.fresh(&name()));
            if self.grammar.productions_of(*start).is_empty() {
                self.add(*start, &[old.into()])?;
            }
        }
        self.grammar.set_starts(&starts);
        Ok(())
    }

    /// The grammar so far.
    pub(super) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    #[doc(hidden)]
    pub fn finish(self, map: impl TreeMap + 'static) -> Conversion {
        Conversion::of_step(self.step, self.source.clone(), self.grammar, Arc::new(map))
    }
}
