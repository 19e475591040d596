//! Symbols, productions and derivations. Nothing here knows of Rust syntax.

mod builder;
mod derivation;
mod fresh;

use std::sync::Arc;

use smallvec::SmallVec;

pub use cfg_engine::ids::{NonterminalId, ProductionId, TerminalId};

pub use builder::Builder;
pub use derivation::{Derivation, DerivationError, Order};
#[doc(hidden)]
pub use fresh::FreshNames;

/// A terminal or a nonterminal. By definition there is no third kind, so a `match` needs no `_`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(id) => Some(id),
            Self::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if it is one.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(id) => Some(id),
        }
    }
}

impl From<TerminalId> for Symbol {
    fn from(id: TerminalId) -> Self {
        Self::Terminal(id)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(id: NonterminalId) -> Self {
        Self::Nonterminal(id)
    }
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

    /// The nonterminals of the right-hand side, in order.
    pub fn nonterminals(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + Clone {
        self.symbols.iter().filter_map(|symbol| symbol.nonterminal())
    }

    /// `B`, if this is `A -> B α`.
    #[doc(hidden)]
    pub fn leading(&self) -> Option<NonterminalId> {
        self.symbols.first()?.nonterminal()
    }

    /// `B`, if this is a unit production `A -> B`.
    pub fn unit(&self) -> Option<NonterminalId> {
        match *self.symbols() {
            [Symbol::Nonterminal(id)] => Some(id),
            _ => None,
        }
    }
}

/// A context-free grammar with any number of start symbols.
///
/// Its sentences are those of all its start symbols, so a grammar without one has none. Make one
/// with [`Grammar::builder`], or symbol by symbol. Cloning is cheap, and `Display` prints `.cyk`
/// notation.
///
/// An id is a place in one grammar's lists. It holds for every grammar that a pass makes of that
/// one, production ids aside. In any other grammar it names whatever has that place, and a method
/// panics if nothing has.
///
/// ```
/// use cfg_compiler::grammar::Grammar;
///
/// let mut grammar = Grammar::default();
/// let list = grammar.add_nonterminal("List");
/// let item = grammar.add_terminal("x");
/// grammar.add_production(list, &[list.into(), item.into()]);
/// grammar.add_production(list, &[]);
/// grammar.add_start(list);
/// assert_eq!(grammar.to_string(), "pub List = List \"x\" | ();\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    names: Arc<Names>,
    productions: Arc<Productions>,
    starts: Vec<NonterminalId>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Names {
    nonterminals: Vec<String>,
    terminals: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Productions {
    all: Vec<Production>,
    by_head: Vec<Vec<ProductionId>>,
}

impl PartialEq for Grammar {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        // Each derivation holds a clone of its grammar, so clones must compare in constant time.
        fn equal<T: PartialEq>(left: &Arc<T>, right: &Arc<T>) -> bool {
            Arc::ptr_eq(left, right) || left == right
        }
        self.starts == other.starts
            && equal(&self.productions, &other.productions)
            && equal(&self.names, &other.names)
    }
}

impl Grammar {
    /// Begins a grammar that is written with names.
    #[inline]
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Adds a nonterminal without productions.
    pub fn add_nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        Arc::make_mut(&mut self.names).nonterminals.push(name.into());
        Arc::make_mut(&mut self.productions).by_head.push(Vec::new());
        NonterminalId::new(self.names.nonterminals.len() - 1)
    }

    /// Adds a terminal. Its name is the text that it stands for.
    pub fn add_terminal(&mut self, name: impl Into<String>) -> TerminalId {
        Arc::make_mut(&mut self.names).terminals.push(name.into());
        TerminalId::new(self.names.terminals.len() - 1)
    }

    /// Adds a production, as the last alternative of `head`.
    ///
    /// # Panics
    ///
    /// If the grammar lacks one of the symbols.
    pub fn add_production(&mut self, head: NonterminalId, symbols: &[Symbol]) -> ProductionId {
        self.assert_has(Symbol::Nonterminal(head));
        for &symbol in symbols {
            self.assert_has(symbol);
        }
        let productions = Arc::make_mut(&mut self.productions);
        let id = ProductionId::new(productions.all.len());
        productions.all.push(Production {
            head,
            symbols: SmallVec::from_slice(symbols),
            weight: 1.0,
        });
        productions.by_head[head.index()].push(id);
        id
    }

    /// Sets the weight of a production.
    pub fn set_weight(&mut self, production: ProductionId, weight: f64) {
        Arc::make_mut(&mut self.productions).all[production.index()].weight = weight;
    }

    /// Adds a start symbol.
    ///
    /// # Panics
    ///
    /// If the grammar lacks the symbol.
    pub fn add_start(&mut self, start: NonterminalId) {
        self.assert_has(start.into());
        self.starts.push(start);
    }

    /// Replaces the start symbols.
    ///
    /// # Panics
    ///
    /// If the grammar lacks one of the symbols.
    pub fn set_starts(&mut self, starts: &[NonterminalId]) {
        self.starts.clear();
        for &start in starts {
            self.add_start(start);
        }
    }

    /// The start symbols, in the order they were added.
    pub fn starts(&self) -> &[NonterminalId] {
        &self.starts
    }

    /// All nonterminals.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.names.nonterminals.len()).map(NonterminalId::new)
    }

    /// All terminals.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.names.terminals.len()).map(TerminalId::new)
    }

    /// All productions, in the order they were added.
    pub fn productions(
        &self,
    ) -> impl ExactSizeIterator<Item = (ProductionId, &Production)> + Clone {
        self.productions
            .all
            .iter()
            .enumerate()
            .map(|(index, production)| (ProductionId::new(index), production))
    }

    /// One production.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions.all[id.index()]
    }

    /// The alternatives of `head`, in order.
    pub fn productions_of(&self, head: NonterminalId) -> &[ProductionId] {
        &self.productions.by_head[head.index()]
    }

    /// The name of a symbol.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.names.terminals[id.index()],
            Symbol::Nonterminal(id) => &self.names.nonterminals[id.index()],
        }
    }

    /// The first nonterminal with this name.
    #[inline]
    pub fn find_nonterminal(&self, name: &str) -> Option<NonterminalId> {
        self.names.nonterminals.iter().position(|known| known == name).map(NonterminalId::new)
    }

    /// The first terminal with this name.
    #[inline]
    pub fn find_terminal(&self, name: &str) -> Option<TerminalId> {
        self.names.terminals.iter().position(|known| known == name).map(TerminalId::new)
    }

    /// The first production `head -> symbols`.
    #[inline]
    pub fn find_production(&self, head: NonterminalId, symbols: &[Symbol]) -> Option<ProductionId> {
        let mut alternatives = self.productions_of(head).iter().copied();
        alternatives.find(|&id| self.production(id).symbols() == symbols)
    }

    /// The same symbols and start symbols, and no productions.
    #[doc(hidden)]
    pub fn without_productions(&self) -> Self {
        let by_head = vec![Vec::new(); self.names.nonterminals.len()];
        let productions = Arc::new(Productions { all: Vec::new(), by_head });
        Self { productions, ..self.clone() }
    }

    /// The same symbols and start symbols, and the productions that are `kept`, with their weights.
    #[doc(hidden)]
    pub fn filtered(&self, kept: &dyn Fn(&Production) -> bool) -> Self {
        let mut filtered = self.without_productions();
        for production in &self.productions.all {
            if kept(production) {
                let id = filtered.add_production(production.head, &production.symbols);
                filtered.set_weight(id, production.weight);
            }
        }
        filtered
    }

    fn assert_has(&self, symbol: Symbol) {
        let known = match symbol {
            Symbol::Terminal(id) => id.index() < self.names.terminals.len(),
            Symbol::Nonterminal(id) => id.index() < self.names.nonterminals.len(),
        };
        assert!(known, "{symbol:?} is a symbol of another grammar");
    }
}
