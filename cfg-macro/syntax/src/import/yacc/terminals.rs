//! Yacc's three ways to write a terminal: a name, a character and a string.

use cfg_engine::util::map::{IndexMap, IndexSet};

use super::scan::Symbol;
use super::sections::{Mention, Sections};
use crate::surface::{Item, Literal, Name, Token, TokenDefinition, TokenName};

pub(super) struct Terminals {
    /// By alias: the token that it stands for.
    aliases: IndexMap<String, Symbol>,
    /// By name: the token's alias.
    names: IndexMap<String, Option<String>>,
    ends: IndexSet<Symbol>,
    /// The tokens that rules have used, in order. The others exist only for `%prec`, or the lexer.
    used: Vec<Token>,
    seen: IndexSet<String>,
}

impl Terminals {
    pub fn new(sections: &Sections) -> Self {
        let (mut aliases, mut names) = (IndexMap::new(), IndexMap::new());
        let mut ends = IndexSet::new();
        ends.insert(Symbol::Name("YYEOF".to_owned()));
        for token in &sections.tokens {
            let symbol = &token.mention.symbol;
            if let Symbol::Name(name) = symbol {
                let alias: &mut Option<String> = names.get_or_default(name.clone());
                *alias = alias.take().or(token.alias.clone().filter(|it| !it.is_empty()));
            }
            if let Some(alias) = &token.alias {
                aliases.insert(alias.clone(), symbol.clone());
            }
            if token.is_end {
                ends.insert(symbol.clone());
            }
        }
        Self { aliases, names, ends, used: Vec::new(), seen: IndexSet::new() }
    }

    /// The symbol that `mention` means, through an alias if it is one.
    pub fn resolve<'a>(&'a self, mention: &'a Mention) -> &'a Symbol {
        match &mention.symbol {
            Symbol::String(text) => self.aliases.get(text).unwrap_or(&mention.symbol),
            symbol => symbol,
        }
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    pub fn is_terminal(&self, mention: &Mention) -> bool {
        match &mention.symbol {
            Symbol::Name(name) => self.has_name(name),
            symbol => *symbol != Symbol::Action,
        }
    }

    /// Whether `mention` is one of the tokens that stand for a fault in the input.
    pub fn is_error(&self, mention: &Mention) -> bool {
        matches!(&mention.symbol, Symbol::Name(name) if matches!(&**name, "error" | "YYerror" | "YYUNDEF"))
    }

    pub fn is_end(&self, mention: &Mention) -> bool {
        self.ends.contains(self.resolve(mention))
    }

    /// None for an action.
    pub fn item(&mut self, mention: &Mention) -> Option<Item> {
        let location = mention.location.clone();
        let (name, alias) = match self.resolve(mention).clone() {
            Symbol::Name(name) => match self.names.get(&name) {
                Some(alias) => (name, alias.clone()),
                None => return Some(Item::reference(Name::new(name, location))),
            },
            Symbol::String(text) if text.is_empty() => {
                return Some(Item::reference(Name::new("\"\"", location)));
            }
            // Among words, white space can be written only by name: `\n`.
            Symbol::Character(text) if text.trim().is_empty() && !self.names.is_empty() => {
                (text.escape_default().to_string().replace(' ', r"\x20"), Some(text))
            }
            Symbol::Character(text) | Symbol::String(text) => {
                return Some(Item::literal(Literal::new(&text, location)));
            }
            Symbol::Action => return None,
        };
        let name = Name::new(name, location);
        if self.seen.insert(name.text.clone()) {
            let definition = TokenDefinition::External { alias };
            self.used.push(Token {
                name: TokenName::Name(name.clone()),
                label: None,
                weak: None,
                definition,
            });
        }
        Some(Item::reference(name))
    }

    pub fn into_tokens(self) -> Vec<Token> {
        self.used
    }
}
