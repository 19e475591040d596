//! Whether a nonterminal gives any sentence two trees.
//!
//! That is undecidable, so [`check`] has three answers. It builds the LR(0) automaton and finds the
//! conflicts of canonical LR(1). From each it runs two parsers side by side on every input,
//! shortest first, as in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts",
//! 2015. If their stacks become equal again, the input is ambiguous; if they never can, the
//! conflict is harmless. So grammars that are LR(1) are proved, and so are many that need more
//! lookahead, even an unbounded amount.
//!
//! The work is bounded by a count of steps, so the answer is the same on every machine.

mod automaton;
mod budget;
mod configuration;
mod conflict;
mod decide;
mod inline;
mod items;
mod lookahead;
mod report;
mod sample;
mod search;
mod soft;
mod trees;
mod verdict;
mod yacc;

use cfg_engine::tables::LexerTables;
use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort_dedup;

pub use verdict::{Doubt, Verdict, Witness};
#[doc(hidden)]
pub use yacc::three_way_conflict;

use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::plain::Plain;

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
#[inline]
pub fn check(grammar: &Grammar, start: NonterminalId) -> Verdict {
    // Terminals with one name stand for the same text.
    let mut classes: IndexMap<&str, Vec<TerminalId>> = IndexMap::new();
    for id in grammar.terminals() {
        classes.get_or_default(grammar.name(id.into())).push(id);
    }
    check_classes(&Plain::of(grammar.clone()), classes.into_values(), start, STEPS)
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
    let mut classes = (0..lexer.terminals.rows()).map(class).collect();
    if !lexer.has_soft_tokens() {
        return check_classes(plain, classes, start, steps);
    }
    match soft::spell_out(plain, lexer, &mut classes) {
        Ok(spelled) => check_classes(&spelled, classes, start, steps),
        Err(token) => match check_classes(plain, classes, start, steps) {
            Verdict::Unambiguous => Verdict::Unknown(Doubt { choice: None, soft: Some(token) }),
            verdict => verdict,
        },
    }
}

fn check_classes(
    plain: &Plain,
    mut classes: Vec<Vec<TerminalId>>,
    start: NonterminalId,
    steps: usize,
) -> Verdict {
    // No input has the token of a `#[recover]` alternative.
    let alphabet = &plain.alphabet;
    classes.retain(|class| !class.iter().any(|&it| alphabet.is_stretch(it)));
    sort_dedup(&mut classes);
    decide::decide(plain, &classes, start, steps)
}

impl crate::Compiled {
    /// [`check`] for a compiled grammar, whose terminals may overlap.
    ///
    /// It reasons about sequences of tokens. Under longest-match lexing, a witness may be one that
    /// no text is cut into; a proof holds for every text.
    #[inline]
    pub fn ambiguity(&self, start: NonterminalId) -> Verdict {
        check_within(self.plain(), &self.tables().lexer, start, STEPS)
    }
}
