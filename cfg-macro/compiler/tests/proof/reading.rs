//! What tables accept, by a naive reading of them that uses no kernel.

use std::collections::BTreeSet;

use cfg_compiler::grammar::Grammar;
use cfg_runtime::engine::ids::{BodyId, ClassId, EntryId, NonterminalId};
use cfg_runtime::engine::tables::{Action, CnfTables, StateId, Tables};

/// Whether the chart and the LR table both agree with `grammar` on every text of up to five letters.
pub fn has_language(tables: &Tables, grammar: &Grammar, sentences: &[(String, bool)]) -> bool {
    let class = |letter: char| {
        let terminal = grammar.terminals().find(|&id| grammar.name(id.into()).starts_with(letter));
        let holds = |&class: &usize| tables.lexer.terminals.get(class).eq(terminal.map(|id| id.0));
        ClassId::new((0..tables.lexer.terminals.rows()).find(holds).unwrap())
    };
    sentences.iter().all(|(text, is_sentence)| {
        if text.is_empty() {
            return tables.cnf.accepts_empty(EntryId(0)) == *is_sentence;
        }
        let input: Vec<_> = text.chars().map(class).chain([ClassId::END]).collect();
        chart_accepts(&tables.cnf, &input) == *is_sentence
            && lr_accepts(tables, &input).is_none_or(|accepts| accepts == *is_sentence)
    })
}

/// Every text of up to five letters, and whether it is a sentence.
pub fn sentences(grammar: &Grammar) -> Vec<(String, bool)> {
    let judge = |text: String| (text.clone(), cfg_oracle::language::accepts(grammar, &text));
    cfg_oracle::random::strings("ab", 5).into_iter().map(judge).collect()
}

/// The Earley kernel's recurrence, with all three filters.
fn chart_accepts(cnf: &CnfTables, input: &[ClassId]) -> bool {
    let start = cnf.start(EntryId(0));
    let mut waiting: Vec<BTreeSet<(BodyId, usize)>> = vec![BTreeSet::new(); input.len()];
    let mut finished = Vec::new();
    for (end, &next) in input.iter().enumerate().skip(1) {
        finished = vec![(input[end - 1].body(), end - 1)];
        finished.retain(|&(body, _)| cnf.can_follow(body, next));
        let mut done = 0;
        while let Some(&(body, from)) = finished.get(done) {
            done += 1;
            for &(pair, origin) in &waiting[from] {
                let fits = cnf.has_head(body, cnf.right(pair)) && cnf.can_follow(pair, next);
                if fits && !finished.contains(&(pair, origin)) {
                    finished.push((pair, origin));
                }
            }
            let mut awaited: Vec<NonterminalId> =
                waiting[from].iter().map(|item| cnf.right(item.0)).collect();
            awaited.extend((from == 0).then_some(start));
            for pair in cnf.heads(body).flat_map(|head| cnf.pairs_from(head)) {
                if cnf.can_begin(cnf.right(pair), next)
                    && awaited.iter().any(|&id| cnf.predicts(id, pair))
                {
                    waiting[end].insert((pair, from));
                }
            }
        }
    }
    finished.iter().any(|&(body, from)| from == 0 && cnf.has_head(body, start))
}

/// The LR table's answer, unless it has a conflict.
fn lr_accepts(tables: &Tables, input: &[ClassId]) -> Option<bool> {
    let mut stack = vec![StateId(tables.lr.initial.iter().next()?)];
    if !tables.cnf.can_come_first(EntryId(0), input[0]) {
        return Some(false);
    }
    let mut extended = None;
    for tokens in input.windows(2) {
        let mut body = extended.take().unwrap_or(tokens[0].body());
        loop {
            let Some(&top) = stack.last() else { return Some(false) };
            if tables.lr.bases.get(top.index()) as usize + body.index() >= tables.lr.rows.len() {
                return Some(false);
            }
            match tables.lr.action(top, body, tokens[1]) {
                Action::ShiftReduce(pair, _) => break extended = Some(pair),
                Action::Conflict => return None,
                Action::Error => return Some(false),
                Action::Accept(_) => return Some(true),
                Action::Shift(state, _) => break stack.push(state),
                Action::Reduce(pair, _) => body = pair,
            }
            stack.pop();
        }
    }
    Some(false)
}
