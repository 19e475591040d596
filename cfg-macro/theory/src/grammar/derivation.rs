//! Derivation trees, as flat arrays of productions.

use std::fmt;

use cfg_runtime::Tree;

use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// The most steps in a derivation that this crate makes up. A grammar of 64 productions can need
/// 2^63 steps for the empty word.
const MAX_STEPS: usize = 50_000_000;

/// Which nonterminal each step of a derivation replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The first.
    Leftmost,
    /// The last.
    Rightmost,
}

/// How a nonterminal derives a word: a tree of productions, which is always valid in its grammar.
///
/// Nothing here recurses, so it may be any depth. `Display` prints it as a parser's tree prints.
///
/// ```
/// use cfg_compiler::grammar::{Derivation, Grammar, Order};
///
/// let grammar = Grammar::builder().rule("S", ["S + S", "1", "2"]).build();
/// let &[sum, one, two] = grammar.productions_of(grammar.starts()[0]) else { panic!() };
/// let derivation = Derivation::new(&grammar, Order::Leftmost, &[sum, one, two])?;
/// assert_eq!(derivation.to_string(), r#"(S (S "1") "+" (S "2"))"#);
/// assert_eq!(derivation.steps(Order::Rightmost), [sum, two, one]);
///
/// let spell = |form: Vec<_>| form.iter().map(|&symbol| grammar.name(symbol)).collect::<String>();
/// assert!(derivation.forms(Order::Rightmost).map(spell).eq(["S", "S+S", "S+2", "1+2"]));
/// # Ok::<(), cfg_compiler::grammar::DerivationError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Derivation {
    grammar: Grammar,
    postorder: Vec<ProductionId>,
}

/// Why there is no derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DerivationError {
    /// The step at this index is no production of the nonterminal whose turn it is.
    WrongStep(usize),
    /// The steps end while a nonterminal is left.
    Incomplete,
    /// The nonterminal derives no word.
    Unproductive,
    /// The derivation or tree is in another grammar.
    OtherGrammar,
    /// The derivation to be mapped does not begin at a start symbol.
    NotFromStart,
    /// It would have more steps than the limit.
    TooLong,
}

impl DerivationError {
    #[inline]
    #[doc(hidden)]
    pub fn check_steps(steps: u64) -> Result<(), Self> {
        if steps > MAX_STEPS as u64 { Err(Self::TooLong) } else { Ok(()) }
    }
}

impl fmt::Display for DerivationError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongStep(index) => {
                write!(f, "the step at index {index} is no production of the next nonterminal")
            }
            Self::Incomplete => f.write_str("the steps end while a nonterminal is left"),
            Self::Unproductive => f.write_str("the nonterminal derives no word"),
            Self::OtherGrammar => f.write_str("the derivation is in another grammar"),
            Self::NotFromStart => f.write_str("the derivation does not begin at a start symbol"),
            Self::TooLong => write!(f, "the derivation would have more than {MAX_STEPS} steps"),
        }
    }
}

impl std::error::Error for DerivationError {}

impl Derivation {
    /// The derivation that applies `steps` in `order`, from the head of the first.
    #[inline]
    pub fn new(
        grammar: &Grammar,
        order: Order,
        steps: &[ProductionId],
    ) -> Result<Self, DerivationError> {
        // The nonterminals that are left, the next one last.
        let mut pending = Vec::new();
        for (index, &id) in steps.iter().enumerate() {
            let wrong = DerivationError::WrongStep(index);
            let Some(production) = grammar.productions.all.get(id.index()) else {
                return Err(wrong);
            };
            if index > 0 && pending.pop() != Some(production.head()) {
                return Err(wrong);
            }
            match order {
                Order::Leftmost => pending.extend(production.nonterminals().rev()),
                Order::Rightmost => pending.extend(production.nonterminals()),
            }
        }
        if steps.is_empty() || !pending.is_empty() {
            return Err(DerivationError::Incomplete);
        }
        let postorder = match order {
            Order::Leftmost => children_first(grammar, steps.iter().copied()),
            Order::Rightmost => steps.iter().rev().copied().collect(),
        };
        Ok(Self::from_postorder(grammar, postorder))
    }

    /// The derivation that a tree stands for, where its parser was compiled from `grammar`.
    ///
    /// ```
    /// use cfg_compiler::Compiled;
    /// use cfg_compiler::grammar::{Derivation, Grammar};
    ///
    /// let grammar = Grammar::builder().rule("S", ["( S ) S", ""]).build();
    /// let compiled = Compiled::new(grammar.clone()).unwrap();
    /// let tree = compiled.parser().tree("()")?;
    /// assert_eq!(Derivation::from_tree(&grammar, &tree)?.to_string(), tree.to_string());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_tree<K, I: ?Sized>(
        grammar: &Grammar,
        tree: &Tree<'_, K, I>,
    ) -> Result<Self, DerivationError> {
        // The codes after those of the productions are leaves.
        let codes = tree.events().iter().rev().map(|event| ProductionId(event.code));
        let steps: Vec<_> = codes.filter(|id| id.index() < grammar.productions().len()).collect();
        Self::new(grammar, Order::Rightmost, &steps).map_err(|_| DerivationError::OtherGrammar)
    }

    /// Trusts that `postorder` is a tree of `grammar`.
    #[inline]
    #[doc(hidden)]
    pub fn from_postorder(grammar: &Grammar, postorder: Vec<ProductionId>) -> Self {
        Self { grammar: grammar.clone(), postorder }
    }

    /// Its productions, each after those of its children.
    #[inline]
    #[doc(hidden)]
    pub fn postorder(&self) -> &[ProductionId] {
        &self.postorder
    }

    /// The grammar that it is in.
    #[inline]
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The nonterminal that it begins at.
    #[inline]
    pub fn root(&self) -> NonterminalId {
        self.grammar.production(self.postorder[self.postorder.len() - 1]).head()
    }

    /// The start symbol of `other` that has the place of its root, which is a start symbol.
    #[inline]
    #[doc(hidden)]
    pub fn start_in(&self, other: &Grammar) -> NonterminalId {
        let place = self.grammar.starts().iter().position(|&start| start == self.root());
        other.starts()[place.expect("it derives a sentence")]
    }

    /// Its productions, in the order they are applied.
    #[inline]
    pub fn steps(&self, order: Order) -> Vec<ProductionId> {
        let rightmost = self.postorder.iter().rev().copied();
        match order {
            Order::Rightmost => rightmost.collect(),
            Order::Leftmost => children_first(&self.grammar, rightmost).into_iter().rev().collect(),
        }
    }

    /// Its sentential forms, from the root to the word.
    #[inline]
    pub fn forms(&self, order: Order) -> impl Iterator<Item = Vec<Symbol>> {
        let mut steps = self.steps(order).into_iter();
        std::iter::successors(Some(vec![self.root().into()]), move |form: &Vec<Symbol>| {
            let production = self.grammar.production(steps.next()?);
            let is_head = |&symbol: &Symbol| symbol == production.head().into();
            let at = match order {
                Order::Leftmost => form.iter().position(is_head)?,
                Order::Rightmost => form.iter().rposition(is_head)?,
            };
            Some([&form[..at], production.symbols(), &form[at + 1..]].concat())
        })
    }

    /// The word that it derives.
    #[inline]
    pub fn leaves(&self) -> Vec<TerminalId> {
        self.walk().flatten().filter_map(Symbol::terminal).collect()
    }

    /// The product of the weights of its productions.
    #[inline]
    pub fn weight(&self) -> f64 {
        self.postorder.iter().map(|&id| self.grammar.production(id).weight()).product()
    }

    /// Its symbols from the root down and left to right, with `None` where a node ends.
    #[inline]
    fn walk(&self) -> impl Iterator<Item = Option<Symbol>> {
        let mut steps = self.steps(Order::Leftmost).into_iter();
        let mut pending = vec![Some(self.root().into())];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            if let Some(Symbol::Nonterminal(_)) = next {
                let symbols = self.grammar.production(steps.next()?).symbols();
                pending.push(None);
                pending.extend(symbols.iter().rev().copied().map(Some));
            }
            Some(next)
        })
    }
}

/// Moves each production of a tree from before its children to after them.
fn children_first(
    grammar: &Grammar,
    parents_first: impl Iterator<Item = ProductionId>,
) -> Vec<ProductionId> {
    let (mut done, mut open) = (Vec::new(), Vec::new());
    for id in parents_first {
        open.push((id, grammar.production(id).nonterminals().count()));
        while let Some((id, _)) = open.pop_if(|(_, children_left)| *children_left == 0) {
            done.push(id);
            if let Some((_, children_left)) = open.last_mut() {
                *children_left -= 1;
            }
        }
    }
    done
}

impl fmt::Display for Derivation {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, next) in self.walk().enumerate() {
            let gap = if index == 0 { "" } else { " " };
            match next {
                Some(leaf @ Symbol::Terminal(_)) => write!(f, " {:?}", self.grammar.name(leaf))?,
                Some(node) => write!(f, "{gap}({}", self.grammar.name(node))?,
                None => f.write_str(")")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Derivation {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
