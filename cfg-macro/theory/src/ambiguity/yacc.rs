//! The one kind of conflict that yacc does not settle two actions at a time.

use cfg_engine::tables::Resolution;

use super::automaton::{Automaton, StateId};
use super::budget::Budget;
use super::items::{Items, Label};
use super::lookahead::{Lookaheads, common};
use crate::bits::ones;
use crate::grammar::{NonterminalId, ProductionId};
use crate::plain::Plain;

/// Finds two productions that one LALR(1) state can reduce before a token that it can also shift,
/// where the first is the earlier, and only the second beats the token. Each of the three actions
/// then beats one other. As much is searched as the budget allows.
#[doc(hidden)]
pub fn three_way_conflict(plain: &Plain, start: NonterminalId) -> Option<[ProductionId; 2]> {
    let tokens = plain.precedences().terminals;
    if tokens.iter().all(|token| token.level() == 0) {
        return None;
    }
    let classes = plain.grammar.terminals().map(|id| vec![id]).collect();
    let items = Items::new(&plain.grammar, classes, start)?;
    let automaton = Automaton::new(&items, &mut Budget::new(super::STEPS));
    let mut lookaheads = None;
    for (index, state) in automaton.states.iter().enumerate() {
        let mut ranked = Vec::new();
        for &item in &state.reductions {
            if let Some(id) = items.item(item).production
                && let Some(rank) = plain.rank(id)
            {
                ranked.push((item, id, rank));
            }
        }
        for &(early_item, early, early_rank) in &ranked {
            for &(late_item, late, late_rank) in &ranked {
                let is_circular = |class: Label| {
                    let Some(terminal) = items.terminals(class).first() else { return false };
                    let token = tokens[terminal.index()];
                    token.against(early_rank.level) == Resolution::Shift
                        && token.against(late_rank.level) == Resolution::Reduce
                };
                let shifts = &state.edges[..state.first_goto];
                if early_rank.order >= late_rank.order || !shifts.iter().any(|it| is_circular(it.0))
                {
                    continue;
                }
                let lookaheads = lookaheads.get_or_insert_with(|| Lookaheads::new(&automaton));
                let after = |item| lookaheads.after(StateId::new(index), item);
                for class in ones(&common(after(early_item), after(late_item)).unwrap_or_default())
                {
                    if shifts.iter().any(|it| it.0.index() == class && is_circular(it.0)) {
                        return Some([early, late]);
                    }
                }
            }
        }
    }
    None
}
