//! Finds the terminals that recovery must not supply, because an action would read their text or
//! their value, and a supplied token has neither.

use cfg_theory::analysis::nullable;
use cfg_theory::grammar::{ProductionId, Symbol, TerminalId};
use cfg_theory::plain::Role;

use crate::draft::Draft;
use crate::program::{Instruction, Value};

/// The terminals that `instructions` read: those that are written in an item whose text is read, and
/// those that can be all of such an item through other rules.
pub(super) fn read_terminals(draft: &Draft, instructions: &[Instruction]) -> Vec<TerminalId> {
    let grammar = &draft.plain.grammar;
    let (nullable, productions) = (nullable(grammar), draft.recipes.len());
    // Each production with whether all of its symbols count.
    let (mut pending, mut read) = (Vec::new(), Vec::new());
    for Instruction { codes, effect, push, .. } in instructions {
        if effect.as_ref().is_some_and(reads) || push.as_ref().is_some_and(|it| reads(&it.0)) {
            for &code in codes {
                match (code as usize).checked_sub(productions) {
                    Some(terminal) => read.push(TerminalId::new(terminal)),
                    None => pending.push((ProductionId(code), true)),
                }
            }
        }
    }
    let mut is_seen = vec![[false; 2]; productions];
    while let Some((id, takes_all)) = pending.pop() {
        if std::mem::replace(&mut is_seen[id.index()][usize::from(takes_all)], true) {
            continue;
        }
        let symbols = grammar.production(id).symbols();
        let solid = symbols.iter().filter(|&&symbol| !nullable.contains(symbol)).count();
        for &symbol in symbols {
            let is_whole = solid == usize::from(!nullable.contains(symbol));
            match symbol {
                Symbol::Terminal(terminal) if takes_all || is_whole => read.push(terminal),
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(inner) => {
                    let role = draft.plain.nonterminals[inner.index()].role;
                    let takes_all = takes_all && !matches!(role, Role::Rule(_));
                    if takes_all || is_whole {
                        for &id in grammar.productions_of(inner) {
                            pending.push((id, takes_all));
                        }
                    }
                }
            }
        }
    }
    read
}

/// Whether `value` looks at the input under its event.
fn reads(value: &Value) -> bool {
    match value {
        Value::Text | Value::Element | Value::Token(_) => true,
        Value::Tuple(parts) | Value::Action(_, parts) => parts.iter().any(reads),
        Value::Option(Some(part)) | Value::List(Some(part)) | Value::Append(part) => reads(part),
        _ => false,
    }
}
