//! The CYK table, and the data from which the script shows a cell's splits.

use std::collections::HashMap;
use std::ops::Range;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{NonterminalId, Symbol};
use cfg_runtime::engine::ids::{BodyId, EntryId};
use maud::{Markup, html};
use serde_json::{Value, json};

use super::Trial;
use super::cells::{self, Cell};
use super::symbols::{MAX_NAMES, Symbols};
use super::text;

const MAX_TOKENS: usize = 40;
/// In the triangle, for each of the user's rules and the other nonterminals.
const MAX_IN_CELL: usize = 4;
const MAX_PAIRS_IN_SPLIT: usize = 8;

pub fn section(Trial { subject, outcome, limits }: &Trial<'_>) -> Markup {
    let (compiled, input) = (subject.compiled, subject.input);
    if subject.check_encoding().is_err() {
        return html! { p.note { "The input is not text, so it has no tokens." } };
    }
    let mut parser = compiled.parser_at(EntryId(0)).limits(*limits);
    // One token more tells whether there are more.
    let table = match parser.chart_of_first(MAX_TOKENS + 1, input) {
        Ok(table) => table,
        Err(error) => return text::limit_note("The table is", &error),
    };
    let tokens: Vec<_> = table.tokens().take(MAX_TOKENS).collect();
    let count = tokens.len();
    if count == 0 {
        return html! { p.lead {
            "An input without tokens has no cells. It is a sentence if the start symbol has the "
            "production ε."
        } };
    }

    let row = |length: usize| {
        let cell = |from| Cell::new(compiled, &table, from..from + length);
        (0..=count - length).map(cell).collect::<Vec<_>>()
    };
    let rows: Vec<_> = (1..=count).rev().map(row).collect();
    let preferred = outcome.as_ref().map(|tree| cells::of_tree(compiled, tree, &tokens));
    let symbols = Symbols { plain: compiled.plain(), grammar: compiled.normalized().cnf() };
    let view = View { compiled, symbols, preferred: preferred.unwrap_or_default() };
    let fault = outcome.as_ref().err().and_then(|complaint| complaint.offset);
    html! {
        p.lead {
            "Each cell holds what derives the tokens beneath it. CYK fills the bottom row from the "
            "input, and every other cell by trying each split into two shorter ones. The input is "
            "a sentence if the top cell has the start symbol."
        }
        @if table.tokens().len() > count {
            p.note { "The table is cut to the first " (count) " tokens of the input." }
        }
        div.chart data-table=(view.data(&rows, &tokens, input)) {
            div.triangle.card style={ "--tokens: " (count) } {
                div role="grid" aria-label="CYK table" {
                    @for row in &rows {
                        div role="row" { @for cell in row { (view.cell(cell)) } }
                    }
                }
                div.tokens {
                    @for token in &tokens {
                        @let shown = text::token(&input[token.clone()]);
                        @let is_fault = fault.is_some_and(|at| token.contains(&at));
                        span.fault[is_fault] title=(shown) { (shown) }
                    }
                }
            }
            aside.details.card aria-live="polite" {
                noscript { "Showing the splits of a cell needs JavaScript." }
            }
        }
        p.legend {
            span { code.rule { "A" } " your rules" }
            span { code.helper { "A_1" } " helpers of the normal form" }
            @if outcome.is_ok() { span { i.swatch.preferred {} " in the preferred tree" } }
            span { i.swatch.left {} " " i.swatch.right {} " the halves of a split" }
            span { "Arrow keys move; Enter goes to the next split." }
        }
    }
}

struct View<'a> {
    compiled: &'a Compiled,
    symbols: Symbols<'a>,
    preferred: HashMap<Range<usize>, Option<usize>>,
}

impl View<'_> {
    fn cell(&self, cell: &Cell<'_>) -> Markup {
        let is_helper = |name: &&str| !cell.rules.contains(name);
        let heads = cell.heads.iter().map(|&head| self.symbols.grammar.name(head.into()));
        let line = |names: Vec<&str>| {
            let shown: Vec<_> = names.iter().take(MAX_IN_CELL).map(text::label).collect();
            shown.join(",") + if names.len() > MAX_IN_CELL { ",…" } else { "" }
        };
        let Range { start, end } = cell.tokens;
        html! {
            button.cell.filled[!cell.heads.is_empty()]
                .preferred[self.preferred.contains_key(&cell.tokens)]
                id={ "cell-" (start) "-" (end) } role="gridcell" tabindex="-1"
            {
                @if !cell.rules.is_empty() { span.rule { (line(cell.rules.clone())) } }
                @let helpers = line(heads.filter(is_helper).take(MAX_IN_CELL + 1).collect());
                @if !helpers.is_empty() { span.helper { (helpers) } }
            }
        }
    }

    /// What `page.js` reads. A pair is in many splits, so they name it by its place in one list.
    fn data(&self, rows: &[Vec<Cell<'_>>], tokens: &[Range<usize>], input: &[u8]) -> Value {
        let (mut places, mut pairs) = (HashMap::new(), Vec::new());
        let mut place_of = |&pair: &BodyId| {
            *places.entry(pair).or_insert_with(|| {
                pairs.push(self.pair(pair));
                pairs.len() - 1
            })
        };
        let mut describe = |cell: &Cell<'_>| {
            let splits = cell.splits.iter().map(|(at, pairs)| {
                let shown: Vec<_> =
                    pairs.iter().take(MAX_PAIRS_IN_SPLIT).map(&mut place_of).collect();
                json!([at, shown, pairs.len() - shown.len()])
            });
            let terminals = cell.terminals.iter().filter_map(|&terminal| {
                let heads = cells::heads_of(self.compiled, cell, terminal);
                (!heads.is_empty()).then(|| self.production(&heads, &[terminal.into()]))
            });
            let Range { start, end } = cell.tokens;
            json!({
                "from": start,
                "to": end,
                "text": text::token(&input[tokens[start].start..tokens[end - 1].end]),
                "rules": names(cell.rules.iter().map(text::label)),
                "heads": self.heads(&cell.heads),
                "terminals": terminals.take(MAX_NAMES).collect::<Value>(),
                "splits": splits.collect::<Value>(),
                "preferred": self.preferred.get(&cell.tokens),
            })
        };
        let cells: Value = rows.iter().flatten().map(&mut describe).collect();
        json!({ "cells": cells, "pairs": pairs })
    }

    fn pair(&self, pair: BodyId) -> Value {
        let cnf = &self.compiled.tables().cnf;
        let heads: Vec<_> = cnf.heads(pair).collect();
        self.production(&heads, &[cnf.left(pair).into(), cnf.right(pair).into()])
    }

    fn production(&self, heads: &[NonterminalId], body: &[Symbol]) -> Value {
        let body: Value = body.iter().map(|&symbol| self.symbols.name(symbol)).collect();
        json!([self.heads(heads), body])
    }

    fn heads(&self, heads: &[NonterminalId]) -> String {
        names(heads.iter().map(|&head| self.symbols.name(head.into())))
    }
}

fn names(names: impl ExactSizeIterator<Item = String>) -> String {
    let left_out = names.len().saturating_sub(MAX_NAMES);
    let list = names.take(MAX_NAMES).collect::<Vec<_>>().join(", ");
    if left_out == 0 { list } else { format!("{list} and {left_out} more") }
}
