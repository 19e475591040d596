//! Greibach normal form.

use std::collections::BTreeSet;

use cfg_theory::normalize::{Part, binarize_where, separate_terminals_where};

use super::substitute::substitute_where;
use super::{left_corner, left_to_right_recursion, substitute_leading};
use crate::analysis::{NonterminalSet, nullable};
use crate::grammar::{Grammar, NonterminalId, Production, Symbol};
use crate::normalize::{
    Conversion, TooLarge, remove_duplicates, remove_empty, remove_units, remove_units_where_used,
    remove_useless,
};

/// The textbook construction is exponential, so it is given up beyond this many productions.
const TEXTBOOK_PRODUCTIONS: usize = 200;

/// A production with more nullable symbols than this is split before its variants are made.
const NULLABLE_SYMBOLS: usize = 3;

/// Converts to Greibach normal form, and keeps the steps that change something.
///
/// It follows the textbook (as Barthwal and Norrish do) while no step has more than 200
/// productions, and is [`greibach_by_left_corners`] otherwise. The result keeps the empty word, and
/// has no useless or duplicate production and no weights.
///
/// ```
/// use cfg_compiler::grammar::Grammar;
/// use cfg_compiler::transform::{greibach, is_greibach};
///
/// let grammar = Grammar::builder().rule("S", ["S + n", "n"]).build();
/// let gnf = greibach(&grammar)?.into_grammar();
/// assert!(is_greibach(&gnf));
/// assert_eq!(
///     gnf.to_string(),
///     r#"pub S = "n" | "n" S_tail;
/// S_tail = "+" T_n | "+" T_n S_tail;
/// T_n = "n";
/// "#,
/// );
/// # Ok::<(), cfg_compiler::normalize::TooLarge>(())
/// ```
pub fn greibach(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let nonempty = without_empty(grammar)?;
    finish(match by_substitution(nonempty.clone()) {
        Some(conversion) => conversion,
        None => by_left_corners(nonempty)?,
    })
}

/// Like [`greibach`], always by the [`left_corner`] transform. The result is polynomial in the size
/// of the grammar.
pub fn greibach_by_left_corners(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    finish(by_left_corners(without_empty(grammar)?)?)
}

/// Whether each production is a terminal and then any number of nonterminals, or `S -> ()` for a
/// start symbol that no right-hand side holds.
pub fn is_greibach(grammar: &Grammar) -> bool {
    let starts = NonterminalSet::of(grammar, grammar.starts().iter().copied());
    let nullable = nullable(grammar);
    grammar.productions().all(|(_, production)| match production.symbols() {
        [] => starts.contains(production.head()),
        [Symbol::Terminal(_), rest @ ..] => {
            rest.iter().all(|symbol| symbol.nonterminal().is_some_and(|id| !nullable.contains(id)))
        }
        _ => false,
    })
}

fn without_empty(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    // Splitting every production would multiply the places where a nonterminal comes first.
    let nullable = nullable(grammar);
    let explodes = |production: &Production| {
        production.nonterminals().filter(|&id| nullable.contains(id)).count() > NULLABLE_SYMBOLS
    };
    Conversion::new(grammar)
        .then_if_needed(remove_useless)?
        .then_if_needed(|it| {
            let name = "Split productions with many nullable symbols";
            binarize_where(name, it, Part::Prefix, &explodes).map(Conversion::adding_helpers)
        })?
        .then_if_needed(remove_empty)?
        .then_if_needed(remove_useless)
}

/// Puts a terminal first in every production, if the grammar stays small.
fn by_substitution(nonempty: Conversion) -> Option<Conversion> {
    fn is_small(so_far: &Conversion) -> bool {
        so_far.grammar().productions().len() <= TEXTBOOK_PRODUCTIONS
    }
    fn apply(
        so_far: Conversion,
        pass: impl FnOnce(&Grammar) -> Result<Conversion, TooLarge>,
    ) -> Option<Conversion> {
        so_far.then_if_needed(pass).ok().filter(is_small)
    }
    fn leading(so_far: &Conversion, head: NonterminalId) -> Vec<NonterminalId> {
        let grammar = so_far.grammar();
        let firsts =
            grammar.productions_of(head).iter().filter_map(|&id| grammar.production(id).leading());
        firsts.collect::<BTreeSet<_>>().into_iter().collect()
    }

    let nonempty = Some(nonempty).filter(is_small)?;
    let mut so_far = apply(apply(nonempty, remove_units)?, remove_useless)?;
    let old: Vec<_> = so_far.grammar().nonterminals().collect();
    // Make each nonterminal begin only with later ones.
    for &head in &old {
        while let Some(&first) = leading(&so_far, head).first().filter(|&&first| first <= head) {
            so_far = match first < head {
                true => apply(so_far, |it| substitute_leading(it, head, &[first]))?,
                false => apply(so_far, |it| left_to_right_recursion(it, head))?,
            };
        }
    }
    // The last then begins with terminals. Work back from it, and do the tails last.
    let tails = so_far.grammar().nonterminals().skip(old.len());
    for head in old.iter().rev().copied().chain(tails) {
        let firsts = leading(&so_far, head);
        if !firsts.is_empty() {
            so_far = apply(so_far, |it| substitute_leading(it, head, &firsts))?;
        }
    }
    Some(so_far)
}

/// Puts a terminal first in every production.
fn by_left_corners(nonempty: Conversion) -> Result<Conversion, TooLarge> {
    // Old unit productions become empty and unit productions of tails. Once those are gone, old
    // nonterminals begin with terminals, and tails with terminals or old nonterminals.
    nonempty
        .then_if_needed(left_corner)?
        .then_if_needed(remove_empty)?
        .then_if_needed(remove_useless)?
        .then_if_needed(remove_units_where_used)?
        .then_if_needed(|it| substitute_where("Substitute leading nonterminals", it, |_, _| true))
}

fn finish(conversion: Conversion) -> Result<Conversion, TooLarge> {
    fn after_first(symbols: &mut [Symbol]) -> &mut [Symbol] {
        symbols.get_mut(1..).unwrap_or_default()
    }
    conversion.then_if_needed(remove_useless)?.then_if_needed(remove_duplicates)?.then_if_needed(
        |it| {
            separate_terminals_where("Separate later terminals", it, after_first)
                .map(Conversion::adding_helpers)
        },
    )
}
