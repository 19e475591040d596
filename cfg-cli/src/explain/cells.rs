//! What is in each cell of the CYK table, and how it came there.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{NonterminalId, Symbol, TerminalId};
use cfg_runtime::CykTable;
use cfg_runtime::engine::ids::BodyId;
use cfg_runtime::engine::log::Meaning;

use crate::tree_format::Tree;

/// A range of tokens, and all that derives it.
pub struct Cell<'g> {
    pub tokens: Range<usize>,
    /// The user's rules.
    pub rules: Vec<&'g str>,
    /// The nonterminals of the normal form, ascending.
    pub heads: Vec<NonterminalId>,
    /// For a single token: the terminals that match it.
    pub terminals: Vec<TerminalId>,
    /// By the token at which their right half starts: the pairs that derive it.
    pub splits: BTreeMap<usize, Vec<BodyId>>,
}

impl<'g> Cell<'g> {
    pub fn new(compiled: &Compiled, table: &CykTable<'g>, tokens: Range<usize>) -> Self {
        let (cnf, lexer) = (&compiled.tables().cnf, &compiled.tables().lexer);
        let (mut heads, mut terminals) = (Vec::new(), Vec::new());
        let mut splits = BTreeMap::<_, Vec<_>>::new();
        for (body, places) in table.bodies(tokens.clone()) {
            heads.extend(cnf.heads(body));
            places.into_iter().for_each(|at| splits.entry(at as usize).or_default().push(body));
            if !cnf.is_pair(body) {
                terminals.extend(lexer.terminals.get(body.index()).map(TerminalId));
            }
        }
        heads.sort_unstable();
        heads.dedup();
        let rules = if heads.is_empty() { Vec::new() } else { table.cell(tokens.clone()) };
        Self { tokens, rules, heads, terminals, splits }
    }
}

/// The heads of the normal form's productions for `terminal`, among those of `cell`.
pub fn heads_of(compiled: &Compiled, cell: &Cell<'_>, terminal: TerminalId) -> Vec<NonterminalId> {
    let cnf = compiled.normalized().cnf();
    let derives = |&head: &_| cnf.find_production(head, &[Symbol::Terminal(terminal)]).is_some();
    cell.heads.iter().copied().filter(derives).collect()
}

/// The cells that `tree` has in the normal form, each with its split unless it is one token.
/// Those that go beyond `tokens` are left out.
///
/// Long productions are split leftwards, so each prefix of a node's children has a cell.
pub fn of_tree(
    compiled: &Compiled,
    tree: &Tree<'_>,
    tokens: &[Range<usize>],
) -> HashMap<Range<usize>, Option<usize>> {
    let index = |start: u32| tokens.partition_point(|token| token.start < start as usize);
    let limit = tokens.last().map_or(0, |last| last.end);
    let (mut cells, mut finished) = (HashMap::new(), Vec::<Range<u32>>::new());
    for event in tree.events() {
        let parts = match Meaning::of(event.code, &compiled.tables().names) {
            Meaning::Production(id) => {
                let length = compiled.plain().grammar.production(id).symbols().len();
                finished.split_off(finished.len() - length)
            }
            Meaning::Terminal(_) => Vec::from_iter(Some(event.start..event.end)),
        };
        let from = index(event.start);
        for part in parts.iter().filter(|part| !part.is_empty() && part.end as usize <= limit) {
            let split = Some(index(part.start)).filter(|&at| at > from);
            cells.entry(from..index(part.end)).or_insert(split);
        }
        finished.push(event.start..event.end);
    }
    cells
}
