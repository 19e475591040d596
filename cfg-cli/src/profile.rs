//! The report of `parse --profile`: where the LR table could not parse alone, rule by rule.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use cfg_runtime::engine::Detour;
use cfg_runtime::{KindId, Tree, Visit};

use crate::subject::Subject;

/// The detours of one rule by one method.
#[derive(Default)]
struct Tally {
    count: usize,
    bytes: usize,
    longest: Range<usize>,
}

pub fn report(subject: Subject<'_>, tree: &Tree<'_, KindId, [u8]>, detours: &[Detour]) -> String {
    let mut tallies: BTreeMap<(&str, bool), Tally> = BTreeMap::new();
    for (rule, span, took_chart) in attribute(tree, detours) {
        let tally = tallies.entry((rule, took_chart)).or_default();
        (tally.count, tally.bytes) = (tally.count + 1, tally.bytes + span.len());
        if tally.count == 1 || span.len() > tally.longest.len() {
            tally.longest = span;
        }
    }
    let mut rows = Vec::from_iter(tallies);
    rows.sort_by_key(|((_, took_chart), tally)| Reverse((*took_chart, tally.bytes)));

    let place = subject.place();
    let usual = match subject.compiled.tables().lr.is_empty() {
        true => "GLR, since the grammar is too large for an LR table",
        false => "the LR table",
    };
    if rows.is_empty() {
        return format!("{place}: all was parsed by {usual}");
    }
    let width = rows.iter().map(|((rule, _), _)| rule.chars().count()).fold(4, usize::max);
    let mut report = format!("{place}: all but this was parsed by {usual}\n");
    _ = write!(report, "{:width$}  method  {:>9}  {:>9}  longest at", "rule", "times", "bytes");
    for ((rule, took_chart), Tally { count, bytes, longest }) in rows {
        let method = if took_chart { "chart" } else { "GLR" };
        let before = String::from_utf8_lossy(&subject.input[..longest.start]);
        let line = before.matches('\n').count() + 1;
        let column = before.rsplit('\n').next().map_or(0, |last| last.chars().count()) + 1;
        _ = write!(report, "\n{rule:width$}  {method:6}  {count:>9}  {bytes:>9}  {line}:{column}");
    }
    report
}

/// Each detour, with the innermost rule of `tree` that holds all of it.
fn attribute<'a>(
    tree: &Tree<'a, KindId, [u8]>,
    detours: &[Detour],
) -> Vec<(&'a str, Range<usize>, bool)> {
    let (mut detours, mut open, mut found) = (detours.iter().peekable(), Vec::new(), Vec::new());
    let mut leaves = tree.leaves().skip(1);
    for visit in tree.walk() {
        match visit {
            Visit::Leaf(leaf) => {
                // A detour ends where a token starts, so this is its last if the next is not in it.
                let next = leaves.next().map_or(usize::MAX, |next| next.span().start);
                while let Some(detour) = detours.next_if(|detour| detour.span.end <= next) {
                    open.push((detour.span.start..leaf.span().end, detour.took_chart));
                }
            }
            Visit::Leave(node) => {
                while let Some((span, took_chart)) =
                    open.pop_if(|it| it.0.start >= node.span().start)
                {
                    found.push((node.name(), span, took_chart));
                }
            }
            _ => {}
        }
    }
    found
}
