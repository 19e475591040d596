//! The alphabet of a grammar that includes an ANTLR lexer. That lexer makes every token, so the
//! grammar's own rules may use its tokens, by name or by literal, and nothing else.

use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Grammar, TokenDefinition};
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::Matcher;

use super::{Terminals, canonical};
use crate::scope::Scope;
use crate::show;

impl Terminals {
    /// Takes in the lexer, if there is one, after its tokens.
    pub(super) fn add_modal(&mut self, scope: &Scope, errors: &mut Vec<Diagnostic>) {
        let grammars = || scope.sources.iter().map(|source| &source.grammar);
        let Some(lexer) = grammars().find_map(|grammar| grammar.modal.as_ref()) else { return };
        let known = errors.len();
        let mut refuse = |location: &Location, help: &str| {
            let error = Diagnostic::error(location, "an ANTLR lexer reads the input on its own");
            errors.push(error.with_help(help));
        };
        for grammar in grammars() {
            if let Some(location) = lexing_declaration(grammar) {
                refuse(location, "remove this, and change the lexer's rules instead");
            }
        }
        for token in grammars().filter(|it| it.modal.is_some()).flat_map(|it| &it.tokens) {
            if !scope.tokens.iter().any(|(kept, _)| std::ptr::eq(*kept, token)) {
                refuse(token.name.location(), "rename the rule that replaces this token");
            }
        }
        if errors.len() == known {
            self.alphabet.modal = Some(lexer.clone());
        }
        for (&(token, _), &id) in scope.tokens.iter().zip(&self.of_token) {
            if let (TokenDefinition::Modal { literal: Some(text) }, Some(id)) =
                (&token.definition, id)
            {
                let literal = canonical(text.as_bytes(), false);
                let terminal = &mut self.alphabet.terminals[id.index()];
                terminal.name = show::literal(&literal);
                terminal.matcher = Matcher::Literal(literal);
                self.anonymous.insert(terminal.matcher.clone(), id);
            }
        }
    }

    /// Refuses the literals and classes that are no tokens of the lexer.
    pub(crate) fn check_modal(&mut self, errors: &mut Vec<Diagnostic>) {
        let first = self.alphabet.modal.as_ref().map_or(usize::MAX, |_| self.of_token.len());
        for id in (first..self.locations.len()).map(TerminalId::new) {
            // Recovery makes the token of a `#[recover]`, whatever the lexer.
            if self.alphabet.stretches.contains(&id) {
                continue;
            }
            let name = &self.alphabet.terminals[id.index()].name;
            let message = format!("the ANTLR lexer has no token {name}");
            let error = Diagnostic::error(&self.locations[id.index()], message);
            errors.push(error.with_help("write the name of one of its tokens"));
        }
    }
}

/// The first declaration of `grammar` that is about another lexer.
fn lexing_declaration(grammar: &Grammar) -> Option<&Location> {
    let own_token = grammar.tokens.first().filter(|_| grammar.modal.is_none());
    let scoped = grammar.rules.iter().find_map(|rule| rule.attributes.skip.as_ref());
    (own_token.map(|token| token.name.location()))
        .or(grammar.input.as_ref().map(|input| &input.location))
        .or(grammar.skips.first().map(|skip| &skip.location))
        .or(grammar.comments.first().map(|comment| &comment.opener.location))
        .or(grammar.reserved.iter().chain(&grammar.soft).next().map(|word| &word.location))
        .or(grammar.reserved_keywords.as_ref())
        .or(grammar.soft_tokens.first().map(|token| &token.location))
        .or(scoped.map(|(_, location)| location))
}
