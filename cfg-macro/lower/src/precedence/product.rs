//! The product of the grammar and the tree automaton: a variant for each nonterminal in each state
//! that the rules can put it in.

use cfg_engine::tables::Decision;
use cfg_engine::util::map::IndexMap;
use cfg_theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use cfg_theory::plain::Role;

use super::context::{Bounds, Context, Edge, Extent};
use super::table::Table;
use crate::draft::{Draft, MAX_SIZE};
use crate::program::Value;

/// Some of the trees of a nonterminal. The first variants are the nonterminals themselves, in order.
pub(super) struct Variant {
    pub(super) original: NonterminalId,
    /// Whether it is of a rule with levels.
    pub(super) has_levels: bool,
    /// Each with the production that it copies.
    pub(super) productions: Vec<(ProductionId, Vec<Child>)>,
}

/// What stands in place of a symbol.
#[derive(Clone, Copy)]
pub(super) enum Child {
    /// A terminal, or the variant with this id.
    Symbol(Symbol),
    /// Nothing: an option or a list that can only be empty, by this production. An empty
    /// nonterminal before an operand would make the parser guess.
    Absent(ProductionId),
}

/// Each nonterminal as a variant that has all of its trees.
pub(super) fn originals(grammar: &Grammar) -> Vec<Variant> {
    let mut variants = Vec::new();
    for original in grammar.nonterminals() {
        let copy = |&id: &ProductionId| (id, children(grammar, id));
        let productions = grammar.productions_of(original).iter().map(copy).collect();
        variants.push(Variant { original, has_levels: false, productions });
    }
    variants
}

/// The symbols of a production, as they are.
pub(super) fn children(grammar: &Grammar, id: ProductionId) -> Vec<Child> {
    grammar.production(id).symbols().iter().map(|&symbol| Child::Symbol(symbol)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Rule(Bounds),
    Helper(Context),
}

/// A nonterminal, the index of a table, and a state of that table's automaton.
type Key = (NonterminalId, usize, State);

/// The variants, or the rule at which they grew too many.
pub(super) fn variants(draft: &Draft, tables: &[Table]) -> Result<Vec<Variant>, NonterminalId> {
    let variants = originals(&draft.plain.grammar);
    let mut product = Product { draft, tables, variants, ids: IndexMap::new() };
    for (index, table) in tables.iter().enumerate() {
        let key = (table.rule, index, State::Rule(table.unbounded()));
        product.variants[table.rule.index()].has_levels = true;
        product.ids.insert(key, table.rule);
    }
    let (mut size, mut next) = (0, 0);
    while let Some(&key) = product.ids.keys().get(next) {
        let id = product.ids.values()[next];
        next += 1;
        let productions = product.productions(key);
        size += productions.iter().map(|(_, children)| 1 + children.len()).sum::<usize>();
        if size > MAX_SIZE {
            return Err(tables[key.1].rule);
        }
        product.variants[id.index()].productions = productions;
    }
    Ok(product.variants)
}

struct Product<'a> {
    draft: &'a Draft,
    tables: &'a [Table<'a>],
    variants: Vec<Variant>,
    ids: IndexMap<Key, NonterminalId>,
}

impl Product<'_> {
    fn productions(&mut self, (head, index, state): Key) -> Vec<(ProductionId, Vec<Child>)> {
        let (table, mut productions) = (&self.tables[index], Vec::new());
        for (place, &id) in self.draft.plain.grammar.productions_of(head).iter().enumerate() {
            let context = match state {
                State::Rule(bounds) => table.context(&table.operators[place], bounds),
                State::Helper(context) => context,
            };
            'cases: for mut case in table.cases(id, &context) {
                let symbols = table.symbols(id);
                // All are checked first, so that a case that is ruled out asks for no variant.
                for (&symbol, context) in symbols.iter().zip(&mut case) {
                    let Some(restricted) = table.restrict(symbol, *context) else {
                        continue 'cases;
                    };
                    *context = restricted;
                }
                let mut children = Vec::new();
                for (&symbol, context) in symbols.iter().zip(case) {
                    children.push(self.child(head, index, symbol, context));
                }
                productions.push((id, children));
            }
        }
        productions
    }

    fn child(
        &mut self,
        head: NonterminalId,
        index: usize,
        symbol: Symbol,
        context: Context,
    ) -> Child {
        let table = &self.tables[index];
        let key = if symbol == table.rule.into() {
            let is_rule = matches!(self.draft.plain.nonterminals[head.index()].role, Role::Rule(_));
            match (context.left, context.right) {
                // `Alias = E` adds no text, so it is no operator.
                _ if context.is_whole && is_rule && head != table.rule => None,
                (Edge::Bounded(bounds), _) | (_, Edge::Bounded(bounds)) => {
                    Some((table.rule, index, State::Rule(bounds)))
                }
                _ => None,
            }
        } else {
            let helper = table.corners.helper(symbol).filter(|_| context != Context::default());
            if let Some(helper) = helper.filter(|_| context.extent == Extent::Empty)
                && let Some(production) = self.absence(table, helper)
            {
                return Child::Absent(production);
            }
            helper.map(|helper| (helper, index, State::Helper(context)))
        };
        Child::Symbol(key.map_or(symbol, |key| self.variant(key).into()))
    }

    /// The production of `None` or of an empty list, if `helper` has no other way to be empty.
    fn absence(&self, table: &Table, helper: NonterminalId) -> Option<ProductionId> {
        let productions = table.corners.grammar.productions_of(helper).iter();
        let mut empty = productions.filter(|&&id| table.corners.are_nullable(table.symbols(id)));
        let (Some(&only), None) = (empty.next(), empty.next()) else { return None };
        let value = &self.draft.recipes[only.index()].value;
        let is_constant = matches!(value, Value::Option(None) | Value::List(None));
        let is_rule = matches!(self.draft.plain.nonterminals[helper.index()].role, Role::Rule(_));
        // ANTLR's decisions are compared one by one, so none may be left out.
        let decides = self.draft.plain.productions[only.index()].decision != Decision::None;
        (is_constant && !is_rule && !decides).then_some(only)
    }

    fn variant(&mut self, key: Key) -> NonterminalId {
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let id = NonterminalId::new(self.variants.len());
        let has_levels = matches!(key.2, State::Rule(_));
        self.variants.push(Variant { original: key.0, has_levels, productions: Vec::new() });
        self.ids.insert(key, id);
        id
    }
}
