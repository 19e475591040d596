//! Weights by brute force: each answer is iterated from zero until it stops changing. Weights are
//! plain numbers here, not logarithms, so texts must be short.

use std::collections::BTreeMap;

use cfg_compiler::grammar::{Grammar, ProductionId, Symbol};
use fastrand::Rng;

use crate::trees::{Derivation, Derivations, Item, Way};

/// [`random::grammar`](crate::random::grammar) with weights. The seed also decides whether they
/// often tie, and whether some are zero or above 1. Some of these grammars diverge.
pub fn grammar(seed: u64) -> Grammar {
    let mut grammar = crate::random::grammar(seed);
    let mut rng = Rng::with_seed(!seed);
    let palettes: [&[f64]; 5] =
        [&[0.3], &[0.1, 0.2, 0.4], &[0.0, 0.2, 0.2, 0.6], &[0.05, 0.3, 0.9, 1.0, 3.0], &[]];
    let palette = palettes[rng.usize(..palettes.len())];
    let productions = grammar.productions().len();
    for id in (0..productions).map(ProductionId::new) {
        let weight = rng.choice(palette).copied().unwrap_or_else(|| 0.7 * rng.f64());
        grammar.set_weight(id, weight);
    }
    grammar
}

/// The weights of the derivations of one text from the first start symbol.
pub struct Weights<'g> {
    grammar: &'g Grammar,
    derivations: Derivations<'g>,
    /// The ways of each item below the root, in the order of preference.
    ways: BTreeMap<Item, Vec<Way>>,
}

impl<'g> Weights<'g> {
    /// Prepares to answer for `text`.
    pub fn new(grammar: &'g Grammar, text: &str) -> Self {
        let derivations = Derivations::new(grammar, text);
        Self { grammar, ways: derivations.all_ways(), derivations }
    }

    /// What all derivations weigh together, or none if that does not settle. It must not be asked
    /// to tell a sum that diverges from one that converges very slowly.
    pub fn total(&self) -> Option<f64> {
        let update = |ways: &[Way], totals: &BTreeMap<Item, f64>| {
            ways.iter().map(|way| self.product(way, totals)).sum()
        };
        let total = self.settle(1.0, update)?[&self.derivations.root()];
        total.is_finite().then_some(total)
    }

    /// The weights of the `k` heaviest derivations, heaviest first.
    pub fn heaviest(&self, k: usize) -> Vec<f64> {
        let keep_heaviest = |mut weights: Vec<f64>| {
            weights.sort_by(|one, other| other.total_cmp(one));
            weights.truncate(k);
            weights
        };
        let update = |ways: &[Way], lists: &BTreeMap<Item, Vec<f64>>| {
            let weights = ways.iter().flat_map(|(production, children)| {
                children.iter().fold(vec![self.weight(*production)], |products, child| {
                    let with_child = |product| lists[child].iter().map(move |more| product * more);
                    keep_heaviest(products.into_iter().flat_map(with_child).collect())
                })
            });
            keep_heaviest(weights.collect())
        };
        self.settle(vec![1.0], update).expect("cycles weigh less than 1")[&self.derivations.root()]
            .clone()
    }

    /// The preferred tree, or none if the text is no sentence.
    pub fn preferred(&self) -> Option<Derivation> {
        let update = |ways: &[Way], bests: &BTreeMap<Item, f64>| {
            ways.iter().map(|way| self.product(way, bests)).fold(0.0, f64::max)
        };
        let bests = self.settle(1.0, update).expect("cycles weigh less than 1");
        match bests[&self.derivations.root()] {
            0.0 => self.derivations.preferred(),
            _ => Some(self.first_best(self.derivations.root(), &bests)),
        }
    }

    /// The weight of the tree with these codes, starts and ends, children first, or none if that is
    /// no derivation of the text.
    pub fn weigh(&self, events: &[[usize; 3]]) -> Option<f64> {
        let (mut stack, mut weight) = (Vec::<Item>::new(), 1.0);
        for &[code, from, to] in events {
            if let Some(terminal) = code.checked_sub(self.grammar.productions().len()) {
                stack.push((Symbol::Terminal(self.grammar.terminals().nth(terminal)?), from, to));
                continue;
            }
            let id = ProductionId::new(code);
            let production = self.grammar.production(id);
            let children = stack.split_off(stack.len().checked_sub(production.symbols().len())?);
            let item = (Symbol::Nonterminal(production.head()), from, to);
            self.ways.get(&item)?.contains(&(id, children)).then(|| stack.push(item))?;
            weight *= production.weight();
        }
        (stack == [self.derivations.root()]).then_some(weight)
    }

    fn first_best(&self, item: Item, bests: &BTreeMap<Item, f64>) -> Derivation {
        let is_best = |way: &&Way| self.product(way, bests) >= bests[&item] * (1.0 - 1e-11);
        let way = self.ways[&item].iter().find(is_best);
        let children = way.iter().flat_map(|(_, children)| children);
        Derivation {
            item,
            production: way.map(|&(production, _)| production),
            children: children.map(|&child| self.first_best(child, bests)).collect(),
        }
    }

    fn weight(&self, production: ProductionId) -> f64 {
        self.grammar.production(production).weight()
    }

    fn product(&self, (production, children): &Way, values: &BTreeMap<Item, f64>) -> f64 {
        children.iter().fold(self.weight(*production), |product, child| product * values[child])
    }

    /// The value of each item once `update` changes none. Narrow items are settled first.
    fn settle<T: Clone + Default + PartialEq>(
        &self,
        leaf: T,
        update: impl Fn(&[Way], &BTreeMap<Item, T>) -> T,
    ) -> Option<BTreeMap<Item, T>> {
        const MAX_ROUNDS: usize = 2_000;
        let mut values = BTreeMap::new();
        let mut by_span = BTreeMap::<_, Vec<Item>>::new();
        for &item @ (symbol, from, to) in self.ways.keys() {
            if let Symbol::Terminal(_) = symbol {
                values.insert(item, leaf.clone());
            } else {
                values.insert(item, T::default());
                by_span.entry((to - from, from)).or_default().push(item);
            }
        }
        for items in by_span.values() {
            (0..MAX_ROUNDS).find(|_| {
                items.iter().fold(true, |is_settled, item| {
                    let value = update(&self.ways[item], &values);
                    let old = values.insert(*item, value.clone());
                    is_settled && old == Some(value)
                })
            })?;
        }
        Some(values)
    }
}
