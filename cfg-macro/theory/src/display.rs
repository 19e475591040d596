//! From a grammar to `.cyk` text that loads as the same language.

use std::fmt::{self, Display};

use crate::analysis::{NonterminalSet, cyclic, productive};
use crate::grammar::{FreshNames, Grammar, NonterminalId, ProductionId, Symbol};

/// A rule that is wider than this gets a line for each alternative.
const WIDTH: usize = 100;

/// Identifiers that mean something else in the notation or in the module made of it.
const RESERVED: [&str; 9] =
    ["context", "include", "input", "reserved", "skip", "soft", "token", "Kind", "gen"];

/// Prints `.cyk` notation, start symbols first.
///
/// It declares `input words` if every terminal is a word and some are longer than a character.
/// Otherwise a sentence is its terminals run together. A name that is taken or is no identifier is
/// changed. A nonterminal without productions is left out, or is `A = A` where something needs it.
impl Display for Grammar {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = self.terminals().map(|id| self.name(id.into()));
        let is_word = |text: &str| !text.is_empty() && !text.contains(char::is_whitespace);
        if texts.clone().all(is_word) && texts.clone().any(|text| text.chars().count() > 1) {
            f.write_str("input words;\n\n")?;
        }
        self.display_with(texts.map(|text| format!("{text:?}")).collect()).fmt(f)
    }
}

impl Grammar {
    /// Prints the rules alone, with each terminal as the item at its index in `terminals`. No rule
    /// is named like one of those.
    #[inline]
    #[doc(hidden)]
    pub fn display_with(&self, terminals: Vec<String>) -> impl Display + use<> {
        assert!(terminals.len() >= self.terminals().len(), "each terminal needs an item");
        let mut grammar = self.clone();
        if grammar.starts().is_empty() {
            // The first rule would be taken for the start symbol.
            let start = grammar.add_nonterminal("Nothing");
            grammar.add_start(start);
        }
        Rules::new(grammar, terminals)
    }
}

struct Rules {
    grammar: Grammar,
    terminals: Vec<String>,
    /// The nonterminals to print: the distinct start symbols, and then the others.
    order: Vec<NonterminalId>,
    starts: usize,
    /// By nonterminal that is printed: its identifier.
    names: Vec<String>,
}

impl Rules {
    #[inline]
    fn new(mut grammar: Grammar, terminals: Vec<String>) -> Self {
        let mut listed = NonterminalSet::none_of(&grammar);
        let mut order = grammar.starts().to_vec();
        order.retain(|&start| listed.insert(start));
        let starts = order.len();
        let needed = grammar.productions().flat_map(|(_, it)| it.nonterminals().chain([it.head()]));
        order.extend(NonterminalSet::of(&grammar, needed).iter().filter(|&id| listed.insert(id)));
        for &id in &order {
            if grammar.productions_of(id).is_empty() {
                grammar.add_production(id, &[id.into()]);
            }
        }

        let mut taken = FreshNames::default();
        for word in terminals.iter().map(String::as_str).chain(RESERVED) {
            taken.try_take(word);
        }
        // Names that can stay go first, so that no changed name takes theirs.
        let mut names = vec![String::new(); grammar.nonterminals().len()];
        let mut changed = Vec::new();
        for &id in &order {
            match grammar.name(id.into()) {
                name if is_identifier(name) && taken.try_take(name) => {
                    names[id.index()] = name.into()
                }
                name => changed.push((id, identifier_like(name))),
            }
        }
        for (id, name) in changed {
            names[id.index()] = taken.take(&name);
        }
        Self { grammar, terminals, order, starts, names }
    }

    #[inline]
    fn alternative(&self, id: ProductionId) -> String {
        let production = self.grammar.production(id);
        let attribute = match production.weight() {
            1.0 => String::new(),
            weight => format!("#[weight({weight:?})] "),
        };
        let item = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(id) => self.terminals[id.index()].as_str(),
            Symbol::Nonterminal(id) => self.names[id.index()].as_str(),
        };
        let items: Vec<&str> = production.symbols().iter().map(item).collect();
        if items.is_empty() { attribute + "()" } else { attribute + &items.join(" ") }
    }
}

impl Display for Rules {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (productive, cyclic) = (productive(&self.grammar), cyclic(&self.grammar));
        for (place, &id) in self.order.iter().enumerate() {
            match (productive.contains(id), cyclic.contains(id)) {
                (true, _) => {}
                (false, false) => f.write_str("#[allow(unproductive)]\n")?,
                (false, true) => f.write_str("#[allow(unproductive, cyclic)]\n")?,
            }
            let visibility = if place < self.starts { "pub " } else { "" };
            let head = format!("{visibility}{} =", self.names[id.index()]);
            let alternatives =
                self.grammar.productions_of(id).iter().map(|&id| self.alternative(id));
            let alternatives: Vec<String> = alternatives.collect();
            let line = format!("{head} {};", alternatives.join(" | "));
            match alternatives.len() == 1 || line.chars().count() <= WIDTH {
                true => writeln!(f, "{line}")?,
                false => writeln!(f, "{head}\n      {};", alternatives.join("\n    | "))?,
            }
        }
        Ok(())
    }
}

/// The words that Rust takes for a name only after `r#`, if at all.
const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for if impl in let loop macro match mod move mut override priv pub \
    ref return Self self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";

#[inline]
fn is_identifier(name: &str) -> bool {
    name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && name
            .chars()
            .all(|c| c == '_' || c.is_alphanumeric() && unicode_ident::is_xid_continue(c))
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// `List<Expr, ",">` becomes `List_Expr`, `S'` becomes `S_prime`, and `if` becomes `rule_if`.
#[inline]
fn identifier_like(name: &str) -> String {
    let name = name.replace('\'', " prime ");
    let words = name.split(|c: char| match c.is_ascii() {
        true => !c.is_ascii_alphanumeric(),
        false => !is_identifier(&format!("_{c}")),
    });
    let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if is_identifier(&joined) { joined } else { format!("rule_{joined}") }
}
