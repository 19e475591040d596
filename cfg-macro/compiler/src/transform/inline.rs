//! Inlining deterministic nonterminals (Hofmann, chapter 8).

use crate::grammar::{Grammar, NonterminalId, Production, Symbol};
use crate::normalize::{Conversion, Draft, Refinement, TooLarge};
use cfg_runtime::util::scc::components;
use cfg_theory::analysis::on_cycles;

/// Removes those of `candidates` that have exactly one production, and writes its right-hand side
/// wherever they were used.
///
/// A candidate stays if it is a start symbol, or if inlining it would never end. Every nonterminal
/// that stays keeps its language. It keeps trees and weights. The result can be exponentially
/// larger.
///
/// ```
/// use cfg_compiler::grammar::Grammar;
/// use cfg_compiler::transform::inline;
///
/// let grammar = Grammar::builder().rule("S", ["A S A", ""]).rule("A", ["a b"]).build();
/// let inlined = inline(&grammar, grammar.nonterminals())?.into_grammar();
/// assert_eq!(inlined.to_string(), "pub S = \"a\" \"b\" S \"a\" \"b\" | ();\n");
/// # Ok::<(), cfg_compiler::normalize::TooLarge>(())
/// ```
pub fn inline(
    grammar: &Grammar,
    candidates: impl IntoIterator<Item = NonterminalId>,
) -> Result<Conversion, TooLarge> {
    let definitions = Definitions::new(grammar, candidates);
    let mut draft = Draft::new("Inline deterministic nonterminals", grammar);
    let mut kept = Vec::new();
    for (id, production) in grammar.productions() {
        if definitions.of(production.head().into()).is_none() {
            let Definition { length, weight, .. } = definitions.measure(production);
            draft.check_room(1, length)?;
            draft.add_weighted(production.head(), &definitions.expand(production), weight)?;
            kept.push(id);
        }
    }
    Ok(Conversion::of(draft, Refinement::keeping(kept)))
}

/// By nonterminal: what replaces it, if it is inlined.
struct Definitions<'g>(Vec<Option<Definition<'g>>>);

/// A right-hand side, with its length and weight after inlining.
#[derive(Clone, Copy)]
struct Definition<'g> {
    symbols: &'g [Symbol],
    length: usize,
    weight: f64,
}

impl<'g> Definitions<'g> {
    fn new(grammar: &'g Grammar, candidates: impl IntoIterator<Item = NonterminalId>) -> Self {
        let mut only = vec![None; grammar.nonterminals().len()];
        for candidate in candidates {
            if let &[id] = grammar.productions_of(candidate) {
                only[candidate.index()] = Some(grammar.production(id));
            }
        }
        grammar.starts().iter().for_each(|start| only[start.index()] = None);
        let used = |only: &Option<&Production>| {
            only.iter().flat_map(|it| it.nonterminals()).map(NonterminalId::index).collect()
        };
        let successors: Vec<Vec<usize>> = only.iter().map(used).collect();
        on_cycles(grammar, &successors).iter().for_each(|endless| only[endless.index()] = None);

        let mut definitions = Self(vec![None; only.len()]);
        for index in components(&successors).into_iter().flatten() {
            definitions.0[index] = only[index].map(|production| definitions.measure(production));
        }
        definitions
    }

    fn of(&self, symbol: Symbol) -> Option<Definition<'g>> {
        self.0[symbol.nonterminal()?.index()]
    }

    fn measure(&self, production: &'g Production) -> Definition<'g> {
        let (symbols, mut length, mut weight) =
            (production.symbols(), 0_usize, production.weight());
        for inner in symbols.iter().map(|&symbol| self.of(symbol)) {
            length = length.saturating_add(inner.map_or(1, |inner| inner.length));
            weight *= inner.map_or(1.0, |inner| inner.weight);
        }
        Definition { symbols, length, weight }
    }

    fn expand(&self, production: &Production) -> Vec<Symbol> {
        let mut expanded = Vec::new();
        let mut pending: Vec<_> = production.symbols().iter().rev().collect();
        while let Some(&symbol) = pending.pop() {
            match self.of(symbol) {
                None => expanded.push(symbol),
                // Spelling out the empty word can take exponentially many steps.
                Some(Definition { length: 0, .. }) => {}
                Some(inner) => pending.extend(inner.symbols.iter().rev()),
            }
        }
        expanded
    }
}
