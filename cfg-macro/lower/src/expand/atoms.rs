//! Literals, classes and tokens to nodes.

use std::ops::RangeInclusive;

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{ItemKind, Literal, Rule, TokenDefinition, TokenName};
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::{Lexing, Unit};

use super::Expander;
use super::items::Resolution;
use crate::node::{Branch, Lookahead, Node, NodeId, Origin};
use crate::types::{Type, TypeId};
use crate::{show, terminals};

impl Expander<'_, '_> {
    pub(super) fn literal(&mut self, literal: &Literal, origin: &Origin) -> Resolution {
        if let Some(index) = self.out.terminals.token_named(literal) {
            return self.token(index, origin);
        }
        let text = self.out.nodes.types.intern(Type::Text);
        let spelled = self.out.terminals.literal(literal)?;
        if let [terminal] = spelled[..] {
            return Ok(self.terminal(terminal, text, true, origin));
        }
        let name = show::literal(&terminals::plain(literal));
        Ok(self.out.nodes.leaf(Node::Spelled(spelled), text, &name, true, origin))
    }

    pub(super) fn class(
        &mut self,
        negated: bool,
        ranges: &[RangeInclusive<u32>],
        origin: &Origin,
    ) -> Resolution {
        let terminal = self.out.terminals.class(negated, ranges, &origin.location)?;
        let element = self.out.nodes.types.intern(Type::Element);
        Ok(self.terminal(terminal, element, false, origin))
    }

    /// The token with this index in the scope.
    pub(super) fn token(&mut self, index: usize, origin: &Origin) -> Resolution {
        self.out.token_is_reachable[index] |= self.is_reachable;
        let (token, source) = self.scope.tokens[index];
        let types = &mut self.out.nodes.types;
        let ty = match &token.definition {
            TokenDefinition::External { alias } => {
                return self.external(
                    &terminals::token_name(token, source),
                    alias.as_deref(),
                    origin,
                );
            }
            TokenDefinition::Pattern(pattern) => match &pattern.value {
                Some((ty, _)) => types.written(ty, &[]).0,
                None => types.intern(Type::Element),
            },
            TokenDefinition::Regex(_)
            | TokenDefinition::Layout
            | TokenDefinition::Modal { .. }
            | TokenDefinition::Invalid => types.intern(Type::Text),
        };
        let is_literal = matches!(token.name, TokenName::Literal(_));
        Ok(match self.out.terminals.of_token[index] {
            Some(terminal) => self.terminal(terminal, ty, is_literal, origin),
            None => self.missing(origin),
        })
    }

    /// The token of a `#[recover]` alternative. Each has its own, which adds no ambiguity.
    pub(super) fn stretch(&mut self, origin: &Origin) -> NodeId {
        let terminal = self.out.terminals.add_made("broken text", &origin.location);
        self.out.terminals.alphabet.stretches.push(terminal);
        let text = self.out.nodes.types.intern(Type::Text);
        self.terminal(terminal, text, true, origin)
    }

    /// `!item` or `&item`.
    pub(super) fn lookahead(&mut self, negated: bool, item: NodeId, origin: &Origin) -> Resolution {
        let (mut choices, mut pending, mut rules) = (Vec::new(), vec![item], Vec::new());
        while let Some(choice) = pending.pop() {
            match &self.out.nodes[choice].node {
                Node::Terminal(terminal) => choices.push(vec![*terminal]),
                Node::Spelled(terminals) if !terminals.is_empty() => {
                    choices.push(terminals.clone())
                }
                Node::Group { branches, .. } if branches.iter().all(|it| it.items.len() == 1) => {
                    pending.extend(branches.iter().map(|branch| branch.items[0]));
                }
                Node::Rule(id) if rules.contains(id) => {}
                &Node::Rule(id) if is_choice(self.out.instances[id.index()].rule) => {
                    rules.push(id);
                    for alternative in self.out.instances[id.index()].rule.alternatives() {
                        pending.extend(self.sequence(&alternative.items, id));
                    }
                }
                Node::Missing(_) => return Ok(choice),
                _ => {
                    let message = format!("`{}` is not one token", self.out.nodes[choice].name);
                    let help =
                        "a lookahead takes a literal, a class, a token, or a choice of those";
                    return Err(Diagnostic::error(&origin.location, message)
                        .with_help(help)
                        .into());
                }
            }
        }
        let nodes = &mut self.out.nodes;
        let name = format!("{}{}", if negated { '!' } else { '&' }, nodes[item].name);
        let unit = nodes.types.intern(Type::Unit);
        Ok(nodes.leaf(Node::Lookahead(Lookahead { negated, choices }), unit, &name, false, origin))
    }

    /// A token that is declared and not defined.
    fn external(&mut self, name: &str, alias: Option<&str>, origin: &Origin) -> Resolution {
        let alphabet = &self.out.terminals.alphabet;
        let (unit, lexing) = (alphabet.unit, alphabet.lexing);
        let literal = |text: &str| Literal::new(text, origin.location.clone());
        if lexing == Lexing::Words {
            let word = self.literal(&literal(name), origin)?;
            let alias = alias.and_then(|alias| self.literal(&literal(alias), origin).ok());
            let Some(alias) = alias.filter(|&alias| alias != word) else { return Ok(word) };
            let branch =
                |place, item| Branch { place, items: vec![item], weight_bits: 1f64.to_bits() };
            return Ok(self.out.nodes.group(vec![branch(0, word), branch(1, alias)], true, origin));
        }
        if let Some(Ok(node)) = alias.map(|alias| self.literal(&literal(alias), origin)) {
            return Ok(node);
        }
        if !self.is_reachable || !self.undefined.insert(name.to_owned()) {
            return Ok(self.missing(origin));
        }
        let definition = if unit == Unit::Token { "Pattern" } else { r#"r"..""# };
        Err(Diagnostic::error(&origin.location, format!("the token `{name}` has no definition"))
            .with_help(format!("write `token {name} = {definition};` beside the `include`"))
            .into())
    }

    fn terminal(
        &mut self,
        id: TerminalId,
        ty: TypeId,
        is_literal: bool,
        origin: &Origin,
    ) -> NodeId {
        let name = &self.out.terminals.alphabet.terminals[id.index()].name;
        self.out.nodes.leaf(Node::Terminal(id), ty, name, is_literal, origin)
    }
}

/// Whether each alternative is one item. A rule with a lookahead could be looking for itself.
fn is_choice(rule: &Rule) -> bool {
    rule.alternatives().all(|alternative| alternative.items.len() == 1)
        && !rule.items().any(|it| matches!(it.kind, ItemKind::Lookahead { .. } | ItemKind::Recover))
}
