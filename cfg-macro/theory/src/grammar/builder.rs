//! Grammars written with names.

use cfg_engine::util::map::IndexMap;

use super::{Grammar, NonterminalId, Symbol};

/// Makes a [`Grammar`] from names, in any order.
///
/// An alternative is words with spaces between them. A word that names a rule is a nonterminal, and
/// any other is a terminal. The first rule is the start symbol, unless [`Builder::start`] names
/// one.
///
/// ```
/// use cfg_compiler::grammar::Grammar;
///
/// let grammar = Grammar::builder()
///     .rule("List", ["Item GAP List", ""])
///     .weighted("Item", "x", 0.5)
///     .terminal("GAP", " ")
///     .build();
/// assert_eq!(
///     grammar.to_string(),
///     "pub List = Item \" \" List | ();\nItem = #[weight(0.5)] \"x\";\n",
/// );
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    /// The nonterminals and start symbols so far.
    grammar: Grammar,
    nonterminals: IndexMap<String, NonterminalId>,
    texts: IndexMap<String, String>,
    productions: Vec<(NonterminalId, String, f64)>,
}

impl Builder {
    /// Adds alternatives, or none, to the nonterminal `head`. An empty one derives the empty word.
    pub fn rule<'a>(mut self, head: &str, alternatives: impl IntoIterator<Item = &'a str>) -> Self {
        let head = self.nonterminal(head);
        self.productions.extend(alternatives.into_iter().map(|words| (head, words.into(), 1.0)));
        self
    }

    /// Adds one alternative with a weight.
    #[inline]
    pub fn weighted(mut self, head: &str, alternative: &str, weight: f64) -> Self {
        let head = self.nonterminal(head);
        self.productions.push((head, alternative.into(), weight));
        self
    }

    /// Makes `word` stand for the terminal `text`, which may hold spaces or be the name of a rule.
    #[inline]
    pub fn terminal(mut self, word: &str, text: &str) -> Self {
        self.texts.insert(word.into(), text.into());
        self
    }

    /// Adds a start symbol.
    #[inline]
    pub fn start(mut self, name: &str) -> Self {
        let start = self.nonterminal(name);
        self.grammar.add_start(start);
        self
    }

    /// The grammar. Its symbols are numbered in the order they were first defined or used.
    #[inline]
    pub fn build(self) -> Grammar {
        let mut grammar = self.grammar;
        let mut terminals = IndexMap::new();
        for (head, words, weight) in &self.productions {
            let symbol = |word| match (self.texts.get(word), self.nonterminals.get(word)) {
                (None, Some(&id)) => Symbol::Nonterminal(id),
                (text, _) => {
                    let text = text.map_or(word, String::as_str);
                    Symbol::Terminal(
                        *terminals.get_or_insert_with(text, || grammar.add_terminal(text)),
                    )
                }
            };
            let symbols: Vec<Symbol> = words.split_whitespace().map(symbol).collect();
            let id = grammar.add_production(*head, &symbols);
            grammar.set_weight(id, *weight);
        }
        if let ([], Some(first)) = (grammar.starts(), grammar.nonterminals().next()) {
            grammar.add_start(first);
        }
        grammar
    }

    #[inline]
    fn nonterminal(&mut self, name: &str) -> NonterminalId {
        *self.nonterminals.get_or_insert_with(name.into(), || self.grammar.add_nonterminal(name))
    }
}
