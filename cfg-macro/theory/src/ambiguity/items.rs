//! The LR(0) items of a grammar, over an alphabet of token classes.
//!
//! Terminals may overlap, so the input is not made of them. A class is the set of terminals that
//! match one token, and it moves the dot past any of them.

use crate::analysis::Shortest;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

cfg_engine::__define_ids! {
    /// A production with a dot. Those of one production are consecutive.
    pub(super) struct ItemId;
    /// What an edge reads: the end of input, then the other classes, then the nonterminals.
    pub(super) struct Label;
}

/// Lengths only steer the search, and stop growing here so that their sums cannot overflow.
const LONG: u64 = 1 << 12;

impl ItemId {
    /// The first item of the added production, whose symbols are the start and the end of input.
    pub const START: Self = Self(0);

    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub fn previous(self) -> Self {
        Self(self.0 - 1)
    }
}

pub(super) struct Item {
    /// None for the added production.
    pub production: Option<ProductionId>,
    pub head: NonterminalId,
    pub dot: usize,
    /// The length of the shortest input for the symbols after the dot.
    pub remaining: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

/// Only productions that derive a word have items, so useless ones cause no conflict.
pub(super) struct Items<'a> {
    pub grammar: &'a Grammar,
    items: Vec<Item>,
    /// By class. The end of input has one more terminal than the grammar.
    terminals: Vec<Vec<TerminalId>>,
    /// By terminal.
    classes: Vec<Vec<Label>>,
    /// By nonterminal.
    labels: Vec<Label>,
    /// By label: the first item of each production.
    initial: Vec<Vec<ItemId>>,
    /// A terminal without a class matches nothing.
    shortest: Shortest,
}

impl<'a> Items<'a> {
    /// The items for `start`, or nothing if it has no sentence.
    pub fn new(
        grammar: &'a Grammar,
        alphabet: Vec<Vec<TerminalId>>,
        start: NonterminalId,
    ) -> Option<Self> {
        let end = TerminalId::new(grammar.terminals().len());
        let mut terminals = vec![vec![end]];
        for members in alphabet {
            if !members.is_empty() {
                terminals.push(members);
            }
        }
        let mut classes = vec![Vec::new(); end.index() + 1];
        for (class, members) in terminals.iter().enumerate() {
            for id in members {
                classes[id.index()].push(Label::new(class));
            }
        }
        let labels = terminals.len()..terminals.len() + grammar.nonterminals().len();
        let mut this = Self {
            grammar,
            items: Vec::new(),
            initial: vec![Vec::new(); labels.end],
            labels: labels.map(Label::new).collect(),
            shortest: Shortest::over(grammar, &|id| !classes[id.index()].is_empty()),
            terminals,
            classes,
        };
        this.shortest.length(start)?;
        this.add(None, start, &[start.into(), end.into()]);
        for (id, production) in grammar.productions() {
            let is_productive = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(id) => !this.classes[id.index()].is_empty(),
                Symbol::Nonterminal(id) => this.shortest.length(id).is_some(),
            };
            if production.symbols().iter().all(is_productive) {
                let label = this.label(production.head());
                this.initial[label.index()].push(ItemId::new(this.items.len()));
                this.add(Some(id), production.head(), production.symbols());
            }
        }
        Some(this)
    }

    fn add(&mut self, production: Option<ProductionId>, head: NonterminalId, symbols: &[Symbol]) {
        let mut remaining = symbols.iter().map(|&symbol| self.length(symbol)).sum();
        for dot in 0..=symbols.len() {
            let next = symbols.get(dot).copied();
            self.items.push(Item { production, head, dot, remaining, next });
            remaining -= next.map_or(0, |symbol| self.length(symbol));
        }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// How many labels are classes.
    #[inline(always)]
    pub fn classes(&self) -> usize {
        self.terminals.len()
    }

    pub fn labels(&self) -> usize {
        self.initial.len()
    }

    #[inline(always)]
    pub fn item(&self, id: ItemId) -> &Item {
        &self.items[id.index()]
    }

    #[inline(always)]
    pub fn label(&self, nonterminal: NonterminalId) -> Label {
        self.labels[nonterminal.index()]
    }

    /// The terminals that match a class; none for the end of input.
    pub fn terminals(&self, class: Label) -> &[TerminalId] {
        if class.0 == 0 { &[] } else { &self.terminals[class.index()] }
    }

    /// The items that the closure adds for a dot before `label`.
    #[inline(always)]
    pub fn initial(&self, label: Label) -> &[ItemId] {
        &self.initial[label.index()]
    }

    /// The labels that move the dot of an item.
    pub fn next_labels(&self, id: ItemId) -> &[Label] {
        match self.item(id).next {
            Some(Symbol::Terminal(id)) => &self.classes[id.index()],
            Some(Symbol::Nonterminal(id)) => std::slice::from_ref(&self.labels[id.index()]),
            None => &[],
        }
    }

    /// The symbol before the dot.
    pub fn passed(&self, id: ItemId) -> Symbol {
        self.item(id.previous()).next.expect("the dot is not at the start")
    }

    /// The length of the shortest input for a symbol of an item.
    pub fn length(&self, symbol: Symbol) -> usize {
        let length = symbol.nonterminal().map_or(Some(1), |id| self.shortest.length(id));
        length.expect("the symbols of items are productive").min(LONG) as usize
    }

    /// The production at the root of the shortest tree of a nonterminal of an item.
    pub fn shortest(&self, nonterminal: NonterminalId) -> ProductionId {
        self.shortest.root(nonterminal).expect("the symbols of items are productive")
    }
}
