//! Symbols, productions and derivations. Nothing here knows of Rust syntax.

use smallvec::SmallVec;

pub use cfg_runtime::ids::{NonterminalId, ProductionId, TerminalId};

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

/// `head -> symbols`.
#[derive(Clone, Debug, PartialEq)]
pub struct Production {
    head: NonterminalId,
    symbols: SmallVec<[Symbol; 2]>,
    weight: f64,
}

impl Production {
    /// The left-hand side.
    pub fn head(&self) -> NonterminalId {
        self.head
    }

    /// The right-hand side.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Its weight: 1 unless set.
    pub fn weight(&self) -> f64 {
        self.weight
    }
}

/// A context-free grammar with any number of start symbols.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grammar {
    nonterminal_names: Vec<String>,
    terminal_names: Vec<String>,
    productions: Vec<Production>,
    productions_of: Vec<Vec<ProductionId>>,
    starts: Vec<NonterminalId>,
}

impl Grammar {
    /// Adds a nonterminal without productions.
    pub fn add_nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        self.nonterminal_names.push(name.into());
        self.productions_of.push(Vec::new());
        NonterminalId::new(self.nonterminal_names.len() - 1)
    }

    /// Adds a terminal. Its name is the text that it stands for.
    pub fn add_terminal(&mut self, name: impl Into<String>) -> TerminalId {
        self.terminal_names.push(name.into());
        TerminalId::new(self.terminal_names.len() - 1)
    }

    /// Adds a production, as the last alternative of `head`.
    pub fn add_production(&mut self, head: NonterminalId, symbols: &[Symbol]) -> ProductionId {
        let id = ProductionId::new(self.productions.len());
        self.productions.push(Production {
            head,
            symbols: SmallVec::from_slice(symbols),
            weight: 1.0,
        });
        self.productions_of[head.index()].push(id);
        id
    }

    /// Sets the weight of a production.
    pub fn set_weight(&mut self, production: ProductionId, weight: f64) {
        self.productions[production.index()].weight = weight;
    }

    /// Adds a start symbol.
    pub fn add_start(&mut self, start: NonterminalId) {
        self.starts.push(start);
    }

    /// The start symbols, in the order they were added.
    pub fn starts(&self) -> &[NonterminalId] {
        &self.starts
    }

    /// All nonterminals.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.nonterminal_names.len()).map(NonterminalId::new)
    }

    /// All terminals.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.terminal_names.len()).map(TerminalId::new)
    }

    /// All productions, in the order they were added.
    pub fn productions(
        &self,
    ) -> impl ExactSizeIterator<Item = (ProductionId, &Production)> + Clone {
        self.productions
            .iter()
            .enumerate()
            .map(|(index, production)| (ProductionId::new(index), production))
    }

    /// One production.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    /// The alternatives of `head`, in order.
    pub fn productions_of(&self, head: NonterminalId) -> &[ProductionId] {
        &self.productions_of[head.index()]
    }

    /// The name of a symbol.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminal_names[id.index()],
            Symbol::Nonterminal(id) => &self.nonterminal_names[id.index()],
        }
    }
}
