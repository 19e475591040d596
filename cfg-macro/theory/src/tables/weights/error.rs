//! Why weights cannot be used.

use std::fmt;

use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_dedup;

use crate::grammar::{ProductionId, Symbol};
use crate::plain::{Plain, Role, Shape};

/// Why a grammar's weights cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightError {
    kind: WeightErrorKind,
    productions: Vec<ProductionId>,
    /// What the productions are part of, each once.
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
    /// The total weight of the derivations of the empty word diverges.
    EmptyCycle,
    /// The total weight of the paths round a cycle that reads no input diverges.
    UnitCycle,
    /// Summing up the empty and unit productions takes more steps than the limit.
    TooLarge,
}

impl WeightError {
    pub(super) fn new(
        kind: WeightErrorKind,
        plain: &Plain,
        mut productions: Vec<ProductionId>,
    ) -> Self {
        sort_dedup(&mut productions);
        let mut rules = IndexSet::new();
        for &id in &productions {
            if let Some(name) = written_name(plain, id) {
                rules.insert(name);
            }
        }
        Self { kind, productions, rules: rules.into_vec() }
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
        let mut names = self.rules.clone();
        names.truncate(SHOWN);
        if self.rules.len() > SHOWN {
            names.push(format!("{} more", self.rules.len() - SHOWN));
        }
        match names.split_last() {
            Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
            _ => names.pop().unwrap_or_default(),
        }
    }
}

/// What a production is part of, as the user wrote it. Of the productions that spell out a
/// repetition, only the one that repeats is named.
fn written_name(plain: &Plain, id: ProductionId) -> Option<String> {
    let (grammar, production) = (&plain.grammar, plain.grammar.production(id));
    let head = &plain.nonterminals[production.head().index()];
    let own = Symbol::from(production.head());
    Some(match (head.role, head.shape, production.symbols()) {
        (Role::Repetition(_), _, &[first]) if first == own => "a repetition".to_owned(),
        (Role::Repetition(_), _, &[first, .., item]) if first == own => {
            format!("a repetition of `{}`", grammar.name(item))
        }
        (Role::Repetition(_), ..) => return None,
        (_, Shape::Node(kind), _) => format!("`{}`", plain.kinds[kind.index()]),
        _ => format!("`{}`", grammar.name(own)),
    })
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
