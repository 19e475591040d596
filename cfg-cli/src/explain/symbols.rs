//! Symbols as the page shows them.

use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::plain::{Plain, Role};
use maud::{Markup, html};

use super::text;

/// The most names in a list.
pub const MAX_NAMES: usize = 24;

/// Names the symbols of a grammar that was made from a plain one.
#[derive(Clone, Copy)]
pub struct Symbols<'a> {
    pub plain: &'a Plain,
    pub grammar: &'a Grammar,
}

impl Symbols<'_> {
    pub fn name(self, symbol: Symbol) -> String {
        text::label(match symbol {
            Symbol::Terminal(id) => &self.plain.alphabet.terminals[id.index()].name,
            Symbol::Nonterminal(_) => self.grammar.name(symbol),
        })
    }

    /// Its name, styled by whether it is a terminal, a rule of the user's or a helper.
    pub fn show(self, symbol: Symbol) -> Markup {
        let role = |id: usize| self.plain.nonterminals.get(id).map(|info| info.role);
        let class = match symbol {
            Symbol::Terminal(_) => "terminal",
            Symbol::Nonterminal(id) if matches!(role(id.index()), Some(Role::Rule(_))) => "rule",
            Symbol::Nonterminal(_) => "helper",
        };
        html! { span class=(class) { (self.name(symbol)) } }
    }

    /// The first of `symbols`, with spaces between.
    pub fn list(self, symbols: &[Symbol]) -> Markup {
        html! {
            @for (place, &symbol) in symbols.iter().take(MAX_NAMES).enumerate() {
                @if place > 0 { " " }
                (self.show(symbol))
            }
            (text::more(MAX_NAMES, symbols.len()))
        }
    }
}
