//! Whether a nonterminal gives any sentence two trees.
//!
//! No algorithm settles that for every grammar, so [`check`] has three answers. It builds the LR(0)
//! automaton and finds the conflicts of canonical LR(1). From each it runs the two parsers side by
//! side on every input, shortest first. If they meet again, the input is ambiguous; if they always
//! come to a halt apart, the conflict is harmless. So grammars that are LR(1) are proved, and so
//! are many that need more lookahead, even an unbounded amount.
//!
//! The work is bounded by a count of steps, so the answer is the same on every machine.

mod automaton;
mod budget;
mod conflict;
mod decide;
mod items;
mod lookahead;
mod position;
mod report;
mod sample;
mod search;
mod trees;
mod verdict;

use std::collections::{BTreeMap, BTreeSet};

use cfg_runtime::engine::tables::LexerTables;

pub use verdict::{Doubt, Verdict, Witness};

use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::plain::Plain;
use items::Items;

/// The budget: a few seconds of an unoptimized build.
const STEPS: usize = 12_000_000;

/// Decides, as far as a fixed budget allows, whether `start` is ambiguous in `grammar`.
///
/// ```
/// use cfg_compiler::ambiguity::{self, Verdict};
/// use cfg_compiler::grammar::Grammar;
///
/// // S -> S S | a
/// let mut grammar = Grammar::default();
/// let (s, a) = (grammar.add_nonterminal("S"), grammar.add_terminal("a"));
/// grammar.add_production(s, &[s.into(), s.into()]);
/// grammar.add_production(s, &[a.into()]);
///
/// let Verdict::Ambiguous(witness) = ambiguity::check(&grammar, s) else { panic!() };
/// assert_eq!(witness.sentence(), r#""aaa""#);
/// assert_eq!(
///     witness.trees(),
///     [r#"(S (S (S "a") (S "a")) (S "a"))"#, r#"(S (S "a") (S (S "a") (S "a")))"#],
/// );
/// ```
pub fn check(grammar: &Grammar, start: NonterminalId) -> Verdict {
    // Terminals with one name stand for the same text.
    let mut classes: BTreeMap<&str, Vec<TerminalId>> = BTreeMap::new();
    for id in grammar.terminals() {
        classes.entry(grammar.name(id.into())).or_default().push(id);
    }
    check_classes(&Plain::of(grammar.clone()), classes.into_values().collect(), start, STEPS)
}

/// [`check`] over the classes of a lexer, in at most about `steps` steps.
#[doc(hidden)]
pub fn check_within(
    plain: &Plain,
    lexer: &LexerTables,
    start: NonterminalId,
    steps: usize,
) -> Verdict {
    let class = |class| lexer.terminals.get(class).map(TerminalId).collect();
    check_classes(plain, (0..lexer.terminals.rows()).map(class).collect(), start, steps)
}

fn check_classes(
    plain: &Plain,
    classes: BTreeSet<Vec<TerminalId>>,
    start: NonterminalId,
    steps: usize,
) -> Verdict {
    match Items::new(&plain.grammar, classes, start) {
        Some(items) => decide::decide(plain, &items, steps),
        None => Verdict::Unambiguous,
    }
}

impl crate::Compiled {
    /// [`check`] for a compiled grammar, whose terminals may overlap.
    ///
    /// It reasons about sequences of tokens. Under longest-match lexing, a witness may be one that
    /// no text is cut into; a proof holds for every text.
    pub fn ambiguity(&self, start: NonterminalId) -> Verdict {
        check_within(self.plain(), &self.tables().lexer, start, STEPS)
    }
}
