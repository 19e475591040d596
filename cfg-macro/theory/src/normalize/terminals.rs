//! Terminals beside other symbols.

use super::{Draft, TooLarge};
use crate::grammar::{Grammar, Symbol, TerminalId};

/// Replaces each terminal `a` that stands beside another symbol with a new `T_a -> a`.
pub fn separate_terminals(grammar: &Grammar) -> Result<Draft<'_>, TooLarge> {
    separate_terminals_where("Separate terminals", grammar, |symbols| match symbols {
        [_] => &mut [],
        _ => symbols,
    })
}

/// Separates the terminals in the chosen part of each right-hand side.
pub fn separate_terminals_where<'g>(
    name: &str,
    grammar: &'g Grammar,
    chosen: fn(&mut [Symbol]) -> &mut [Symbol],
) -> Result<Draft<'g>, TooLarge> {
    let mut draft = Draft::new(name, grammar);
    let (mut helper_of, mut helpers) = (vec![None; grammar.terminals().len()], Vec::new());
    let mut symbols = Vec::new();
    for (_, production) in grammar.productions() {
        production.symbols().clone_into(&mut symbols);
        for symbol in chosen(&mut symbols) {
            let Symbol::Terminal(id) = *symbol else { continue };
            *symbol = Symbol::Nonterminal(*helper_of[id.index()].get_or_insert_with(|| {
                let helper = draft.fresh(&helper_name(grammar, id));
                helpers.push((helper, id));
                helper
            }));
        }
        draft.add_weighted(production.head(), &symbols, production.weight())?;
    }
    for (helper, terminal) in helpers {
        draft.add(helper, &[terminal.into()])?;
    }
    Ok(draft)
}

/// `T_if` for a word, quoted or not, and `T7` for anything else.
fn helper_name(grammar: &Grammar, terminal: TerminalId) -> String {
    let text = grammar.name(terminal.into()).trim_matches('"');
    match !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_') {
        true => format!("T_{text}"),
        false => format!("T{}", terminal.index()),
    }
}
