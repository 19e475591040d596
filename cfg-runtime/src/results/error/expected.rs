//! From the nonterminals that a parse awaits to the terminals and labels that users know.

use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use crate::engine::chart::Outlook;
use crate::engine::ids::{NonterminalId, TerminalId};
use crate::engine::tables::NameTables;

/// Every terminal that can come next, once with each outermost label that it can come under.
pub(crate) fn terminals<'t>(
    names: &'t NameTables,
    outlook: &Outlook,
) -> Vec<(TerminalId, Option<&'t str>)> {
    let mut pending: Vec<_> = outlook.awaited.iter().map(|&awaited| (awaited, None)).collect();
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    while let Some((nonterminal, outer)) = pending.pop() {
        let label = outer.or_else(|| names.label(nonterminal));
        if seen.insert((nonterminal, label)) {
            let terminals = names.first_terminals.get(nonterminal.index());
            found.extend(terminals.map(|terminal| (TerminalId(terminal), label)));
            let firsts = names.first_nonterminals.get(nonterminal.index());
            pending.extend(firsts.map(|first| (NonterminalId(first), label)));
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// What a syntax error lists: labels in place of their terminals, sorted, and then the end of input.
pub(crate) fn names(
    names: &NameTables,
    terminals: &[(TerminalId, Option<&str>)],
    is_sentence: bool,
) -> Vec<String> {
    let name = |&(terminal, label): &(TerminalId, Option<&str>)| {
        String::from(label.unwrap_or_else(|| names.terminals.get(terminal.index())))
    };
    let mut found: Vec<String> = terminals.iter().map(name).collect();
    found.sort_unstable();
    found.dedup();
    found.extend(is_sentence.then(|| "end of input".into()));
    found
}
