//! Terminals beside other symbols.

use super::draft::{Draft, TooLarge};
use crate::grammar::{Grammar, Symbol};

pub fn separate_terminals(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new("separate terminals", grammar);
    let mut wrapper_of = vec![None; grammar.terminals().len()];
    let mut wrappers = Vec::new();
    let mut symbols = Vec::new();
    for (_, production) in grammar.productions() {
        symbols.clear();
        symbols.extend_from_slice(production.symbols());
        if symbols.len() > 1 {
            for symbol in &mut symbols {
                let Symbol::Terminal(id) = *symbol else { continue };
                *symbol = Symbol::Nonterminal(*wrapper_of[id.index()].get_or_insert_with(|| {
                    let wrapper = draft.fresh(format!("T_{}", id.index()));
                    wrappers.push((wrapper, id));
                    wrapper
                }));
            }
        }
        draft.add_weighted(production.head(), &symbols, production.weight())?;
    }
    for (wrapper, terminal) in wrappers {
        draft.add(wrapper, &[terminal.into()])?;
    }
    Ok(draft.grammar)
}
