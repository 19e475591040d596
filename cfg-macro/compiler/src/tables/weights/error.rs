//! Why weights cannot be used.

use std::collections::BTreeSet;
use std::fmt;

use crate::grammar::{Grammar, ProductionId, Symbol};

/// Why a grammar's weights cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightError {
    kind: WeightErrorKind,
    productions: Vec<ProductionId>,
    /// The names of the productions' heads, each once.
    rules: Vec<String>,
}

/// What is wrong with some weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightErrorKind {
    /// A weight is below zero.
    Negative,
    /// A weight is infinite or not a number.
    NotFinite,
    /// The derivations of the empty word weigh infinitely much together.
    EmptyCycle,
    /// The ways round a cycle that reads no input weigh infinitely much together.
    UnitCycle,
    /// Summing up the empty and unit productions takes more steps than the limit.
    TooLarge,
}

impl WeightError {
    pub(super) fn new(
        kind: WeightErrorKind,
        grammar: &Grammar,
        productions: impl IntoIterator<Item = ProductionId>,
    ) -> Self {
        let productions = Vec::from_iter(BTreeSet::from_iter(productions));
        let mut seen = BTreeSet::new();
        let rules = productions
            .iter()
            .map(|&id| grammar.name(Symbol::Nonterminal(grammar.production(id).head())))
            .filter(|&name| seen.insert(name))
            .map(str::to_owned)
            .collect();
        Self { kind, productions, rules }
    }

    /// What is wrong.
    pub fn kind(&self) -> WeightErrorKind {
        self.kind
    }

    /// The productions at fault, ascending: the one with a bad weight, or all that form a cycle.
    /// There are none if the grammar as a whole is too large.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// The rules at fault, as a list in prose.
    fn rule_list(&self) -> String {
        const SHOWN: usize = 8;
        let mut names: Vec<_> = self.rules.iter().take(SHOWN).map(|r| format!("`{r}`")).collect();
        if self.rules.len() > SHOWN {
            names.push(format!("{} more", self.rules.len() - SHOWN));
        }
        match names.split_last() {
            Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
            _ => names.concat(),
        }
    }
}

impl fmt::Display for WeightError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules = self.rule_list();
        match self.kind {
            WeightErrorKind::Negative => write!(f, "a weight in {rules} is negative"),
            WeightErrorKind::NotFinite => write!(f, "a weight in {rules} is not a finite number"),
            WeightErrorKind::EmptyCycle => write!(
                f,
                "the weights diverge on the cycle through {rules}: its derivations of the empty \
                 string add up to infinity; give its alternatives smaller weights"
            ),
            WeightErrorKind::UnitCycle => write!(
                f,
                "the weights diverge on the cycle through {rules}: it reads no input, so the ways \
                 round it must weigh less than 1 together; give its alternatives smaller weights"
            ),
            WeightErrorKind::TooLarge => write!(
                f,
                "the empty and unit rules are too many to weigh within the limit of {} steps",
                super::linear::MAX_STEPS
            ),
        }
    }
}

impl std::error::Error for WeightError {}
