//! What each step of normalization removes, and why.

use cfg_compiler::analysis::{cyclic, nullable, productive, useful};
use cfg_compiler::grammar::{Grammar, NonterminalId, Symbol};
use cfg_compiler::normalize::Step;

/// The words that go with a grammar.
#[derive(Default)]
pub struct Lesson {
    pub text: &'static str,
    /// The nonterminals that a step turns on, by what is true of them.
    pub findings: Vec<(&'static str, Vec<Symbol>)>,
}

pub const SOURCE: &str = "Your grammar, with its shorthands spelled out: each repeat, group and \
    precedence level is a nonterminal of its own.";

pub const RESULT: &str = "Each production is now two nonterminals or one terminal, and only a \
    start symbol may be empty. The language is the same. This is the grammar that fills the table.";

impl Lesson {
    pub fn new(text: &'static str) -> Self {
        Self { text, findings: Vec::new() }
    }

    pub fn of(step: &Step) -> Self {
        let source = step.source();
        match step.name() {
            "Remove useless symbols" => {
                let (productive, useful) = (productive(source), useful(source));
                Self::new(
                    "Removes each symbol that derives no text or that no sentence can reach, and \
                     the productions that hold it. No tree has them, so they could only clutter \
                     the table.",
                )
                .finding("Derive no text", source, |id| !productive.contains(id))
                .finding("Out of reach", source, |id| {
                    productive.contains(id) && !useful.contains(id)
                })
            }
            "Add a new start symbol" => Self::new(
                "Removes recursion through the start symbol, by putting a new one above it. That \
                 one is on no right-hand side, so it alone can stay empty without harm.",
            ),
            "Split long productions" => Self::new(
                "Removes right-hand sides of more than two symbols, by naming their prefixes. CYK \
                 then only ever cuts a span in two. Coming before the removal of empty \
                 productions, this also keeps that step from growing exponentially.",
            ),
            "Separate terminals" => Self::new(
                "Removes terminals from pairs, by giving each a nonterminal of its own. Only the \
                 bottom row of the table then looks at the input; the others look at cells.",
            ),
            "Remove empty productions" => {
                let nullable = nullable(source);
                Self::new(
                    "Removes each A → ε. A production with a symbol that can be empty gains a \
                     copy without it. Both halves of a split then hold at least one token, so a \
                     cell depends only on shorter ones. Trees can merge from here on, so any \
                     weights are kept aside.",
                )
                .finding("Can be empty", source, |id| nullable.contains(id))
            }
            "Remove unit productions" => {
                let cyclic = cyclic(source);
                Self::new(
                    "Removes each A → B, and gives A the other productions of all that it reaches \
                     that way. Nothing in a cell then depends on the same cell, so one pass \
                     fills it.",
                )
                .finding("On a cycle", source, |id| cyclic.contains(id))
            }
            _ => Self::default(),
        }
    }

    /// Adds the nonterminals that `holds` for, among those that still have productions.
    fn finding(
        mut self,
        title: &'static str,
        grammar: &Grammar,
        holds: impl Fn(NonterminalId) -> bool,
    ) -> Self {
        let present = grammar.nonterminals().filter(|&id| !grammar.productions_of(id).is_empty());
        let found: Vec<Symbol> = present.filter(|&id| holds(id)).map(Symbol::from).collect();
        self.findings.extend((!found.is_empty()).then_some((title, found)));
        self
    }
}
