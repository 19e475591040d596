//! From the nonterminals that the parser expects to the terminals and labels that users know.
//!
//! This computes FIRST sets by walking the left-corner relation, rather than looking them up,
//! because a terminal goes by the outermost `#[label]` on the way to it.

use alloc::string::String;
use alloc::vec::Vec;

use cfg_engine::chart::Expected;
use cfg_engine::ids::{NonterminalId, TerminalId};
use cfg_engine::tables::{NameTables, Supply, Tables};
use cfg_engine::util::sort::sort_dedup;

/// Every terminal that can come next, once with each outermost label that it can come under.
pub(crate) fn terminals<'t>(
    Tables { names, lexer, .. }: &'t Tables,
    expected: &Expected,
) -> Vec<(TerminalId, Option<&'t str>)> {
    let mut search = Search {
        names,
        visited_in: alloc::vec![0; names.first_terminals.rows()],
        pass: 0,
        labelled: Vec::new(),
        found_in: alloc::vec![0; names.terminals.len()],
        found: Vec::new(),
    };
    search.run(&expected.awaited, None);
    // That pass only marks its terminals. They are most, and in order they leave little to sort.
    for (terminal, &pass) in (0..).zip(&search.found_in) {
        if pass != 0 {
            search.found.push((TerminalId(terminal), None));
        }
    }
    while let Some(nonterminal) = search.labelled.pop() {
        search.run(&[nonterminal], names.label(nonterminal));
    }
    search.found.retain(|&(terminal, _)| lexer.supply(terminal) != Supply::Stretch);
    sort_dedup(&mut search.found);
    search.found
}

/// A search of the left-corner relation, in one pass for each outermost label.
struct Search<'t> {
    names: &'t NameTables,
    /// By nonterminal: the last pass that reached it.
    visited_in: Vec<u32>,
    /// By terminal: the last pass that found it.
    found_in: Vec<u32>,
    pass: u32,
    /// The labelled nonterminals at which the pass without a label stopped.
    labelled: Vec<NonterminalId>,
    found: Vec<(TerminalId, Option<&'t str>)>,
}

impl<'t> Search<'t> {
    fn run(&mut self, roots: &[NonterminalId], label: Option<&'t str>) {
        self.pass += 1;
        let mut pending = roots.to_vec();
        while let Some(nonterminal) = pending.pop() {
            if core::mem::replace(&mut self.visited_in[nonterminal.index()], self.pass) == self.pass
            {
                continue;
            }
            if label.is_none() && self.names.label(nonterminal).is_some() {
                self.labelled.push(nonterminal);
                continue;
            }
            for terminal in self.names.first_terminals.get(nonterminal.index()) {
                let last = &mut self.found_in[terminal as usize];
                if core::mem::replace(last, self.pass) != self.pass && label.is_some() {
                    self.found.push((TerminalId(terminal), label));
                }
            }
            for first in self.names.first_nonterminals.get(nonterminal.index()) {
                pending.push(NonterminalId(first));
            }
        }
    }
}

/// What a syntax error lists: labels in place of their terminals, sorted, and then the end of
/// input.
pub(crate) fn names(
    names: &NameTables,
    terminals: &[(TerminalId, Option<&str>)],
    is_sentence: bool,
) -> Vec<String> {
    let mut found = Vec::new();
    for &(terminal, label) in terminals {
        found.push(label.unwrap_or_else(|| names.terminals.get(terminal.index())));
    }
    // A natural language expects hundreds of words, for which the shared sort is too slow.
    found.sort_unstable();
    found.dedup();
    let mut found: Vec<String> = found.into_iter().map(String::from).collect();
    if is_sentence {
        found.push("end of input".into());
    }
    found
}

/// Removes from `expected` what lies inside a rule that a label covers, as the inside of a token would.
/// If nothing else can come, the error is inside such rules, and this gives their labels.
pub(super) fn uncover(names: &NameTables, expected: &mut Expected) -> Vec<String> {
    let mut labels = Vec::new();
    for within in expected.uses.iter().filter_map(|it| it.within) {
        labels.push(String::from(names.label(within).unwrap_or_default()));
    }
    if !labels.is_empty() {
        expected.uses.retain(|it| it.within.is_none());
        expected.awaited = expected.uses.iter().map(|it| it.awaited).collect();
    }
    if expected.is_sentence || !expected.awaited.is_empty() {
        labels.clear();
    }
    sort_dedup(&mut labels);
    labels
}

/// What the outermost phrase expects. That ends the phrases inside it, and all else extends them.
pub(super) fn outermost(expected: &Expected) -> Expected {
    let (first, mut outermost) =
        (expected.uses.iter().map(|it| it.start).min(), Expected::default());
    for found in expected.uses.iter().filter(|it| Some(it.start) == first) {
        outermost.awaited.push(found.awaited);
    }
    outermost
}
