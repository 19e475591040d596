//! The page of `cfg-cyk explain`.
//!
//! Every section is cut to a size that a person can read, and says what it left out. Text from the
//! grammar or the input reaches the page only through `maud`, which escapes it, and the script
//! writes only text nodes.

mod cells;
mod drawing;
mod lessons;
mod steps;
mod symbols;
mod table;
mod text;
mod trees;

use cfg_compiler::Compiled;
use cfg_runtime::Limits;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::status::Status;
use crate::subject::{Complaint, Subject};
use crate::tree_format::Tree;

/// The most bytes of the input that the head of the page shows.
const MAX_INPUT: usize = 600;

/// Lets the page run its own style and script, and fetch nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// An input, and what the parser made of it.
pub struct Trial<'a> {
    pub subject: Subject<'a>,
    pub outcome: Result<Tree<'a>, Complaint>,
    /// What each of the table and the forest may spend.
    pub limits: Limits,
}

/// The page for the grammar called `name`, and for an input if there is one.
pub fn page(name: &str, compiled: &Compiled, trial: Option<&Trial<'_>>) -> String {
    let grammar = &compiled.plain().grammar;
    let start = grammar.starts()[0];
    let name = text::label(name);
    let mut sections = vec![("normal-form", "Normal form", steps::section(compiled))];
    if let Some(trial) = trial {
        sections.push(("table", "CYK table", table::section(trial)));
        sections.push(("trees", "Trees", trees::section(trial)));
    }
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (name) " · cfg-cyk explain" }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                header {
                    p.eyebrow { "cfg-cyk explain" }
                    h1 { (name) }
                    @match trial {
                        Some(trial) => (verdict(trial, &text::label(grammar.name(start.into())))),
                        None => p.note { "Give an input to see its CYK table and its trees too." },
                    }
                    nav aria-label="Sections" {
                        @for (id, title, _) in &sections { a href={ "#" (id) } { (title) } }
                    }
                }
                main {
                    @for (id, title, content) in &sections {
                        section id=(id) { h2 { (title) } (content) }
                    }
                }
                script { (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string() + "\n"
}

fn verdict(Trial { subject, outcome, .. }: &Trial<'_>, start: &str) -> Markup {
    let (class, word, relation) = match outcome.as_ref().map_err(|complaint| complaint.status) {
        Ok(_) => ("accepted", "Accepted", "The input is a sentence of "),
        Err(Status::Rejected) => ("rejected", "Rejected", "The input is not a sentence of "),
        Err(_) => ("unknown", "Unknown", "A limit stopped the parse of "),
    };
    let shown = text::prefix(subject.input, MAX_INPUT);
    html! {
        p.verdict { strong class=(class) { (word) } " " (relation) code { (start) } "." }
        pre.input {
            @if shown.is_empty() { i { "the empty input" } }
            // In an element, since `pre` would drop a newline that came first.
            span { (text::lines(shown)) }
        }
        (text::cut_note(shown.len(), subject.input.len(), "bytes of the input"))
        @if let Err(complaint) = outcome { pre.complaint { (complaint.message) } }
    }
}
