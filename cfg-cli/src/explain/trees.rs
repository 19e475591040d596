//! The trees of the input: how many, where they part, and the first few side by side.

use std::collections::HashSet;
use std::f64::consts::LN_10;

use cfg_runtime::Error;
use cfg_runtime::engine::ids::{EntryId, KindId};
use maud::{Markup, html};

use super::Trial;
use super::drawing::{Drawing, Node};
use super::text;
use crate::tree_format::Tree;

const MAX_TREES: usize = 6;
const MAX_AMBIGUITIES: usize = 6;
/// A longer count is rounded.
const MAX_DIGITS: usize = 30;

type Forest<'a> = cfg_runtime::Forest<'a, KindId, [u8]>;

pub fn section(Trial { subject, outcome, limits }: &Trial<'_>) -> Markup {
    let Ok(preferred) = outcome else {
        return html! { p.lead { "Only an input that is accepted has trees." } };
    };
    let mut parser = subject.compiled.parser_at(EntryId(0)).limits(*limits);
    let is_weighted = subject.compiled.plain().is_weighted();
    let all = parser.forest(subject.input).and_then(|it| all_trees(&it, preferred, is_weighted));
    all.unwrap_or_else(|error| {
        html! {
            (text::limit_note("The count and any other trees are", &error))
            div.gallery { (figure(html! { b { "Preferred tree" } }, preferred, |_| false)) }
        }
    })
}

fn all_trees(
    forest: &Forest<'_>,
    preferred: &Tree<'_>,
    is_weighted: bool,
) -> Result<Markup, Error> {
    let count = forest.try_count()?;
    let mut best = forest.best(MAX_TREES);
    let trees: Vec<_> = best.by_ref().collect();
    best.error().map_or(Ok(()), Err)?;

    let total = is_weighted.then(|| forest.inside());
    let identity = |node: Node<'_, '_>| (node.kind(), node.alternative(), node.span());
    let is_ambiguous = trees.len() > 1;
    let shared: HashSet<_> = preferred.nodes().filter(|_| is_ambiguous).map(identity).collect();
    let differs = |node: Node<'_, '_>| is_ambiguous && !shared.contains(&identity(node));
    Ok(html! {
        p.lead {
            "The input has "
            strong {
                @if count.is_infinite() { "infinitely many trees" }
                @else if is_ambiguous { (rounded(&count.to_string())) " trees" }
                @else { "one tree" }
            }
            @if count.is_infinite() { ", since it can use a cycle of the grammar" }
            "."
            @if let Some(total) = total.filter(|_| is_ambiguous) {
                " Their total weight is " (text::exponential(total)) "."
            }
            " Trees are in your own grammar: normalization leaves no trace in them."
        }
        @if is_ambiguous { (ambiguities(forest, preferred.input())) }
        @if count.to_u64() != Some(trees.len() as u64) {
            @let which = if is_weighted { "heaviest" } else { "first" };
            p.note { "Showing the " (which) " " (trees.len()) "." }
        }
        div.gallery {
            @for (number, (tree, log_weight)) in (1..).zip(&trees) {
                @let caption = html! {
                    b { "Tree " (number) }
                    @if is_ambiguous && tree == preferred { " " span.badge { "preferred" } }
                    @if let Some(total) = total { " " (weight(*log_weight, total)) }
                };
                (figure(caption, tree, differs))
            }
        }
        @if is_ambiguous {
            p.legend {
                span { i.swatch.differs {} " not in the preferred tree" }
                span {
                    "Trees look alike if they differ only in a group, a repeat or a hidden rule."
                }
            }
        }
    })
}

fn ambiguities(forest: &Forest<'_>, input: &[u8]) -> Markup {
    let mut found = forest.ambiguities();
    let shown: Vec<_> = found.by_ref().take(MAX_AMBIGUITIES).collect();
    html! {
        ul.ambiguities {
            @for ambiguity in &shown {
                @let (span, alternatives) = (ambiguity.span(), ambiguity.alternatives());
                @let numbers: Vec<_> = alternatives.iter().map(|it| (it + 1).to_string()).collect();
                li {
                    code.rule { (text::label(ambiguity.name())) } " matches "
                    @if span.is_empty() { "the empty text" }
                    @else { code.terminal { (text::token(&input[span.clone()])) } }
                    " at byte " (span.start)
                    @match &numbers[..] {
                        [only] => { " in more than one way by alternative " (only) "." }
                        _ => { " by alternatives " (text::label(numbers.join(", "))) "." }
                    }
                }
            }
            @if found.next().is_some() || found.error().is_some() { li.more { "and more" } }
        }
    }
}

fn figure(caption: Markup, tree: &Tree<'_>, differs: impl Fn(Node<'_, '_>) -> bool) -> Markup {
    let drawing = Drawing::new(tree, differs);
    html! {
        figure.card {
            figcaption { (caption) }
            div.drawing tabindex="0" { (drawing.svg()) }
            @if drawing.is_cut() { p.note { "The tree is cut where it shows ⋯." } }
        }
    }
}

fn weight(log_weight: f64, log_total: f64) -> Markup {
    html! {
        span.weight title={ "log weight " (log_weight) } {
            "weight " (text::exponential(log_weight))
            @if log_total.is_finite() {
                " · " (format_args!("{:.1}", 100.0 * (log_weight - log_total).exp())) "%"
            }
        }
    }
}

fn rounded(digits: &str) -> String {
    if digits.len() <= MAX_DIGITS {
        return digits.to_owned();
    }
    let (high, low) = digits.split_at(MAX_DIGITS);
    let ln = high.parse::<f64>().expect("they are digits").ln() + low.len() as f64 * LN_10;
    format!("about {}", text::exponential(ln))
}
