//! A plain grammar under construction, with the origin and the value of each of its parts.

use cfg_engine::util::map::IndexMap;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_theory::grammar::{Grammar, NonterminalId, Symbol};
use cfg_theory::plain::{NonterminalInfo, Plain, ProductionInfo};

use crate::node::{Facts, NodeId, Nodes};
use crate::program::Value;

/// The most productions and symbols in them, together.
pub(super) const MAX_SIZE: usize = 1_000_000;

/// A plain grammar that observes no event yet.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) plain: Plain,
    /// By production.
    pub(super) recipes: Vec<Recipe>,
    /// By nonterminal: what it was made for.
    pub(super) nodes: Vec<NodeId>,
    /// By rule id.
    pub(super) rules: Vec<NonterminalId>,
    /// Whether it grew past the limit, so that some nonterminals lack their productions.
    pub(super) is_cut_short: bool,
    /// How many nonterminals have each name.
    names: IndexMap<String, usize>,
}

impl Draft {
    /// A draft with the same terminals, and nothing else of the grammar.
    pub(super) fn without_nonterminals(&self) -> Self {
        let mut grammar = Grammar::default();
        for id in self.plain.grammar.terminals() {
            grammar.add_terminal(self.plain.grammar.name(id.into()));
        }
        let (nonterminals, productions) = (Vec::new(), Vec::new());
        Self {
            plain: Plain { grammar, nonterminals, productions, ..self.plain.clone() },
            ..Self::default()
        }
    }

    /// Adds a nonterminal for `node`. Those after the first of its name are numbered.
    pub(super) fn add_nonterminal(
        &mut self,
        node: NodeId,
        nodes: &Nodes,
        info: NonterminalInfo,
    ) -> NonterminalId {
        let name = &nodes[node].name;
        let count = self.names.get_or_default(name.clone());
        *count += 1;
        self.plain.nonterminals.push(info);
        self.nodes.push(node);
        self.plain.grammar.add_nonterminal(if *count == 1 {
            name.clone()
        } else {
            format!("{name}'{count}")
        })
    }

    pub(super) fn add_production(
        &mut self,
        head: NonterminalId,
        symbols: &[Symbol],
        weight: f64,
        info: ProductionInfo,
        recipe: Recipe,
    ) {
        let id = self.plain.grammar.add_production(head, symbols);
        self.plain.grammar.set_weight(id, weight);
        self.plain.productions.push(info);
        self.recipes.push(recipe);
    }
}

/// How a production makes the value of its head. [`Value::Popped`] counts all its symbols.
pub(super) struct Recipe {
    pub(super) effect: Option<Value>,
    pub(super) value: Value,
    /// By symbol: the place of the item that it stands for.
    pub(super) places: Vec<usize>,
    pub(super) location: Location,
}

/// The error for a grammar that passes [`MAX_SIZE`] at `culprit`.
pub(super) fn too_large(culprit: &Facts) -> Diagnostic {
    let message = format!("written out, the grammar has more than {MAX_SIZE} symbols");
    Diagnostic::error(&culprit.origin.location, message)
        .with_help("use fewer precedence levels, arguments or large counts")
}
