//! Trees by brute force, for grammars whose terminals are single characters. A tree is written as
//! `Tree` displays it: `(S "(" (S) ")" (S))`.

use std::collections::{BTreeMap, HashMap};

use cfg_compiler::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

use crate::language::Spans;

/// A symbol over the characters `from..to`.
pub type Item = (Symbol, usize, usize);

/// A production, and the items that its symbols cover.
pub type Way = (ProductionId, Vec<Item>);

/// One derivation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Derivation {
    /// What it derives, and where.
    pub item: Item,
    /// The production at its root, or none for a leaf.
    pub production: Option<ProductionId>,
    /// One for each symbol of the production.
    pub children: Vec<Derivation>,
}

impl Derivation {
    /// As `Tree` displays it.
    pub fn display(&self, grammar: &Grammar) -> String {
        let name = grammar.name(self.item.0);
        if self.production.is_none() {
            return format!("{name:?}");
        }
        let children = self.children.iter().map(|child| format!(" {}", child.display(grammar)));
        format!("({name}{})", children.collect::<String>())
    }

    /// The code, start and end of each event, children first, as `Tree::events` gives them.
    pub fn events(&self, grammar: &Grammar) -> Vec<[usize; 3]> {
        let code = match (self.production, self.item.0) {
            (Some(production), _) => production.index(),
            (None, Symbol::Terminal(terminal)) => grammar.productions().len() + terminal.index(),
            (None, Symbol::Nonterminal(_)) => unreachable!("only terminals are leaves"),
        };
        let below = self.children.iter().flat_map(|child| child.events(grammar));
        below.chain([[code, self.item.1, self.item.2]]).collect()
    }
}

/// How many derivations there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// This many. `u128::MAX` stands for that or more.
    Finite(u128),
    /// A cycle can be used.
    Infinite,
}

impl Count {
    /// A parser's count, as the oracle would give it.
    pub fn of(count: &cfg_runtime::Count) -> Self {
        assert!(count.is_finite() != count.is_infinite(), "the count is {count}");
        match count.is_finite() {
            true => Self::Finite(count.to_u128().unwrap_or(u128::MAX)),
            false => Self::Infinite,
        }
    }
}

/// The derivations of one text from the first start symbol.
pub struct Derivations<'g> {
    grammar: &'g Grammar,
    spans: Spans<'g>,
    root: Item,
}

impl<'g> Derivations<'g> {
    /// Prepares to answer for `text`.
    pub fn new(grammar: &'g Grammar, text: &str) -> Self {
        let root = (Symbol::Nonterminal(grammar.starts()[0]), 0, text.chars().count());
        Self { grammar, spans: Spans::new(grammar, text), root }
    }

    /// The start symbol over the whole text.
    pub fn root(&self) -> Item {
        self.root
    }

    /// The preferred tree if there are no weights, or none if the text is no sentence.
    pub fn preferred(&self) -> Option<Derivation> {
        self.first(self.root, &[])
    }

    /// The number of derivations.
    pub fn count(&self) -> Count {
        self.count_of(self.root, &mut HashMap::new())
    }

    /// Every derivation with at most `max_nodes` nodes, leaves included.
    pub fn up_to(&self, max_nodes: usize) -> Vec<Derivation> {
        self.all(self.root, max_nodes).into_iter().map(|(derivation, _)| derivation).collect()
    }

    /// Each item that some derivation uses and that has several ways, with the production of each.
    pub fn ambiguities(&self) -> BTreeMap<Item, Vec<ProductionId>> {
        let several = self.all_ways().into_iter().filter(|(_, ways)| ways.len() > 1);
        several.map(|(item, ways)| (item, ways.iter().map(|way| way.0).collect())).collect()
    }

    /// The ways of the root, and of each item below it.
    pub(crate) fn all_ways(&self) -> BTreeMap<Item, Vec<Way>> {
        let (mut found, mut unseen) = (BTreeMap::new(), vec![self.root]);
        while let Some(item) = unseen.pop() {
            found.entry(item).or_insert_with(|| {
                let ways = self.ways(item);
                unseen.extend(ways.iter().flat_map(|(_, children)| children));
                ways
            });
        }
        found
    }

    /// Each production and split that derives `item`, in the order of preference.
    pub fn ways(&self, (symbol, from, to): Item) -> Vec<Way> {
        let Symbol::Nonterminal(head) = symbol else { return Vec::new() };
        let ways_of = |&production: &ProductionId| {
            let splits = self.splits(self.grammar.production(production).symbols(), from, to);
            splits.into_iter().map(move |children| (production, children))
        };
        self.grammar.productions_of(head).iter().flat_map(ways_of).collect()
    }

    fn splits(&self, symbols: &[Symbol], from: usize, to: usize) -> Vec<Vec<Item>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return if from == to { vec![Vec::new()] } else { Vec::new() };
        };
        let mut splits = Vec::new();
        for middle in (from..=to).rev().filter(|&end| self.spans.derive(&[first], from, end)) {
            for rest in self.splits(rest, middle, to) {
                splits.push([(first, from, middle)].into_iter().chain(rest).collect());
            }
        }
        splits
    }

    /// The first derivation in which none of `above`, all over the same span, comes again.
    fn first(&self, item: Item, above: &[NonterminalId]) -> Option<Derivation> {
        let Symbol::Nonterminal(head) = item.0 else { return Some(leaf(item)) };
        if above.contains(&head) {
            return None;
        }
        let above = [above, &[head]].concat();
        self.ways(item).into_iter().find_map(|(production, children)| {
            let first = |child: Item| {
                self.first(child, if (child.1, child.2) == (item.1, item.2) { &above } else { &[] })
            };
            let children = children.into_iter().map(first).collect::<Option<_>>()?;
            Some(Derivation { item, production: Some(production), children })
        })
    }

    fn count_of(&self, item: Item, known: &mut HashMap<Item, Count>) -> Count {
        if let Symbol::Terminal(_) = item.0 {
            return Count::Finite(1);
        }
        // An item that is met again before its count is known lies beneath itself.
        if let Some(&count) = known.get(&item) {
            return count;
        }
        known.insert(item, Count::Infinite);
        let mut sum = 0_u128;
        for (_, children) in self.ways(item) {
            let mut product = 1_u128;
            for child in children {
                let Count::Finite(count) = self.count_of(child, known) else {
                    return Count::Infinite;
                };
                product = product.saturating_mul(count);
            }
            sum = sum.saturating_add(product);
        }
        known.insert(item, Count::Finite(sum));
        Count::Finite(sum)
    }

    /// Each derivation with at most `max_nodes` nodes, and how many it has.
    fn all(&self, item: Item, max_nodes: usize) -> Vec<(Derivation, usize)> {
        if max_nodes == 0 {
            return Vec::new();
        }
        if let Symbol::Terminal(_) = item.0 {
            return vec![(leaf(item), 1)];
        }
        let mut all = Vec::new();
        for (production, children) in self.ways(item) {
            let mut partial = vec![(Derivation { production: Some(production), ..leaf(item) }, 1)];
            for (place, &child) in children.iter().enumerate() {
                let later = &children[place + 1..];
                let reserved: usize = later.iter().map(|(_, from, to)| 1.max(to - from)).sum();
                let mut longer = Vec::new();
                for (parent, nodes) in partial {
                    for (child, more) in self.all(child, max_nodes.saturating_sub(nodes + reserved))
                    {
                        let mut parent = parent.clone();
                        parent.children.push(child);
                        longer.push((parent, nodes + more));
                    }
                }
                partial = longer;
            }
            all.extend(partial);
        }
        all
    }
}

fn leaf(item: Item) -> Derivation {
    Derivation { item, production: None, children: Vec::new() }
}

/// The number of derivations of `text`.
pub fn count(grammar: &Grammar, text: &str) -> Count {
    Derivations::new(grammar, text).count()
}
