//! The grammar after each step of normalization, with what changed.

use std::collections::HashMap;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{Grammar, NonterminalId, Production};
use cfg_compiler::normalize::chomsky;
use maud::{Markup, html};

use super::lessons::{self, Lesson};
use super::symbols::Symbols;
use super::text;
use crate::prose::counted;

const MAX_NONTERMINALS: usize = 100;
/// For each nonterminal.
const MAX_PRODUCTIONS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    Kept,
    Added,
    Removed,
}

/// A nonterminal's productions, from before a step and after it.
struct Row<'g> {
    head: NonterminalId,
    productions: Vec<(Change, &'g Production)>,
}

/// One grammar on the way to the normal form.
struct Stage<'g> {
    title: &'g str,
    lesson: Lesson,
    grammar: &'g Grammar,
    rows: Vec<Row<'g>>,
    is_step: bool,
}

pub fn section(compiled: &Compiled) -> Markup {
    let plain = compiled.plain();
    let conversion = chomsky(&plain.grammar);
    let mut stages = vec![Stage::at_rest("The grammar", lessons::SOURCE, &plain.grammar)];
    for step in conversion.iter().flat_map(|conversion| conversion.steps()) {
        let (grammar, rows) = (step.grammar(), rows(step.source(), step.grammar()));
        let (title, lesson) = (step.name(), Lesson::of(step));
        stages.push(Stage { title, lesson, grammar, rows, is_step: true });
    }
    let cnf = compiled.normalized().cnf();
    stages.push(Stage::at_rest("Chomsky normal form", lessons::RESULT, cnf));
    html! {
        p.lead {
            "CYK needs each production to be two nonterminals or one terminal. These steps get "
            "there, and none changes the language."
        }
        @if let Err(error) = &conversion { p.note { "The steps are left out: " (error) "." } }
        div.stages {
            div.tabs role="tablist" aria-label="Steps" aria-orientation="vertical" {
                @for (number, stage) in stages.iter().enumerate() {
                    button.step[stage.is_step] role="tab" aria-controls={ "stage-" (number) } {
                        span { (stage.title) } " " small { (stage.tally()) }
                    }
                }
            }
            @for (number, stage) in stages.iter().enumerate() {
                article.stage.card id={ "stage-" (number) }
                    role="tabpanel" aria-label=(stage.title)
                {
                    (stage.panel(Symbols { plain, grammar: stage.grammar }))
                }
            }
        }
        p.legend {
            span { code.rule { "A" } " your rule" }
            span { code.helper { "A_1" } " a helper" }
            span { code.terminal { "\"a\"" } " a terminal" }
            span { "▸ a start symbol" }
            span { ins { "added" } " " del { "removed" } }
        }
    }
}

impl<'g> Stage<'g> {
    fn at_rest(title: &'g str, text: &'static str, grammar: &'g Grammar) -> Self {
        let (lesson, rows) = (Lesson::new(text), rows(grammar, grammar));
        Self { title, lesson, grammar, rows, is_step: false }
    }

    fn count(&self, change: Change) -> usize {
        self.rows.iter().flat_map(|row| &row.productions).filter(|it| it.0 == change).count()
    }

    fn tally(&self) -> Markup {
        let (added, removed) = (self.count(Change::Added), self.count(Change::Removed));
        html! {
            @if !self.is_step {
                (counted(self.count(Change::Kept), "production"))
            } @else if added + removed == 0 {
                "no change"
            } @else {
                @if added > 0 { span.added { "+" (added) } " " }
                @if removed > 0 { span.removed { "−" (removed) } }
            }
        }
    }

    fn panel(&self, symbols: Symbols<'_>) -> Markup {
        let is_changed = |row: &Row<'_>| row.productions.iter().any(|it| it.0 != Change::Kept);
        let rows = choose(&self.rows, MAX_NONTERMINALS, is_changed);
        html! {
            h3 { (self.title) }
            p.lesson { (self.lesson.text) }
            @for (title, found) in &self.lesson.findings {
                p.finding { (title) ": " code { (symbols.list(found)) } }
            }
            dl.grammar { @for row in &rows { (row.show(symbols)) } }
            (text::cut_note(rows.len(), self.rows.len(), "nonterminals"))
        }
    }
}

impl Row<'_> {
    fn show(&self, symbols: Symbols<'_>) -> Markup {
        let shown = choose(&self.productions, MAX_PRODUCTIONS, |it| it.0 != Change::Kept);
        html! {
            dt.start[symbols.grammar.starts().contains(&self.head)] {
                (symbols.show(self.head.into()))
            }
            dd {
                @for (place, (change, production)) in shown.into_iter().enumerate() {
                    @if place > 0 { " " span.bar { "|" } " " }
                    @let right = right_side(production, symbols);
                    @match change {
                        Change::Kept => span.kept { (right) },
                        Change::Added => ins { (right) },
                        Change::Removed => del { (right) },
                    }
                }
                (text::more(MAX_PRODUCTIONS, self.productions.len()))
            }
        }
    }
}

fn right_side(production: &Production, symbols: Symbols<'_>) -> Markup {
    html! {
        @if production.symbols().is_empty() { "ε" }
        (symbols.list(production.symbols()))
        @if production.weight() != 1.0 {
            " " small { "[" (text::exponential(production.weight().ln())) "]" }
        }
    }
}

/// The nonterminals that have productions `before` or `after`, the start symbols first.
fn rows<'g>(before: &'g Grammar, after: &'g Grammar) -> Vec<Row<'g>> {
    let row = |head: NonterminalId| {
        let of = |grammar: &'g Grammar| {
            let is_known = head.index() < grammar.nonterminals().len();
            let ids = if is_known { grammar.productions_of(head) } else { &[] };
            ids.iter().map(|&id| grammar.production(id)).collect::<Vec<_>>()
        };
        let (old, new) = (of(before), of(after));
        let removed = marked(&old, &new, Change::Removed).filter(|it| it.0 == Change::Removed);
        Row { head, productions: removed.chain(marked(&new, &old, Change::Added)).collect() }
    };
    let mut rows: Vec<_> = after.nonterminals().map(row).collect();
    rows.retain(|row| !row.productions.is_empty());
    rows.sort_by_cached_key(|row| !after.starts().contains(&row.head));
    rows
}

/// Each of `these`, as kept if one of `those` is its match, and else as `change`.
fn marked<'g>(
    these: &[&'g Production],
    those: &[&'g Production],
    change: Change,
) -> impl Iterator<Item = (Change, &'g Production)> {
    let mut unmatched = HashMap::<_, usize>::new();
    those.iter().for_each(|production| *unmatched.entry(production.symbols()).or_default() += 1);
    these.iter().map(move |&production| match unmatched.get_mut(production.symbols()) {
        Some(count @ 1..) => {
            *count -= 1;
            (Change::Kept, production)
        }
        _ => (change, production),
    })
}

/// At most `most` of `items`, in order. Those that have changed are the last to be left out.
fn choose<T>(items: &[T], most: usize, is_changed: impl Fn(&T) -> bool) -> Vec<&T> {
    let mut room = most.saturating_sub(items.iter().filter(|item| is_changed(item)).count());
    let fits =
        |item: &&T| is_changed(item) || room.checked_sub(1).map(|left| room = left).is_some();
    items.iter().filter(fits).take(most).collect()
}
