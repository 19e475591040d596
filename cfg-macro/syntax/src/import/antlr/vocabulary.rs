//! The types of tokens, and the literals that stand for them.

use cfg_engine::util::map::IndexSet;

use crate::diagnostic::Location;
use crate::surface::antlr::{Alternative, Element, ElementKind, Rule};
use crate::surface::{Literal, Name, Token, TokenDefinition, TokenName};

/// The types that the parser can meet or asks for. Their order is that of the terminals.
#[derive(Default)]
pub(super) struct Vocabulary {
    names: IndexSet<String>,
    /// By type.
    pub types: Vec<Name>,
}

impl Vocabulary {
    /// The number of the type `name`, which may be new.
    pub fn add(&mut self, name: &Name) -> usize {
        if self.names.insert(name.text.clone()) {
            self.types.push(name.clone());
        }
        self.names.intern(name.text.clone())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn into_tokens(self, rules: &[Rule]) -> Vec<Token> {
        let token = |name: Name| {
            let rule = rules.iter().find(|rule| rule.name.text == name.text);
            let is_its_own = |units: &&[u32]| {
                named_by(rules, units).is_ok_and(|it| it.is_some_and(|it| it.text == name.text))
            };
            let literal = rule.and_then(literal_of).filter(is_its_own).map(text);
            let definition = TokenDefinition::Modal { literal };
            Token { name: token_name(name), label: None, weak: None, definition }
        };
        self.types.into_iter().map(token).collect()
    }
}

/// How rules refer to the type `name`.
pub(super) fn token_name(name: Name) -> TokenName {
    match name.text.strip_prefix('\'') {
        Some(text) => TokenName::Literal(Literal::new(text, name.location.clone())),
        None => TokenName::Name(name),
    }
}

pub(super) fn text(units: &[u32]) -> String {
    units.iter().map(|&unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The literal that is all of a token's rule.
fn literal_of(rule: &Rule) -> Option<&[u32]> {
    let [Alternative { elements, .. }] = &rule.alternatives[..] else { return None };
    match &elements[..] {
        [Element { kind: ElementKind::Literal(units), .. }] if !rule.is_fragment => Some(units),
        _ => None,
    }
}

/// The token that a literal in a parser rule stands for, or two that it could.
pub(super) fn named_by<'r>(
    rules: &'r [Rule],
    units: &[u32],
) -> Result<Option<&'r Name>, [&'r Name; 2]> {
    let (mut own, mut retyped): (Option<&Rule>, _) = (None, None);
    for rule in rules.iter().filter(|rule| literal_of(rule) == Some(units)) {
        let commands = &rule.alternatives[0].commands;
        match own {
            _ if commands.iter().any(|(name, _)| matches!(&*name.text, "type" | "more")) => {
                retyped = retyped.or(Some(rule));
            }
            Some(first) if first.mode != rule.mode => return Err([&first.name, &rule.name]),
            _ => own = own.or(Some(rule)),
        }
    }
    Ok(own.or(retyped).map(|rule| &rule.name))
}

/// The rule that ANTLR makes for a literal in a combined grammar, if no rule is just that. Its
/// name is the literal after a quote, which no other can be.
pub(super) fn implicit_rule(units: &[u32], location: &Location) -> Rule {
    let kind = ElementKind::Literal(units.to_vec());
    let alternative = Alternative {
        elements: vec![Element { label: None, kind, location: location.clone() }],
        label: None,
        is_right: false,
        commands: Vec::new(),
        location: location.clone(),
    };
    Rule {
        name: Name::new(format!("'{}", text(units)), location.clone()),
        is_fragment: false,
        mode: super::parse::DEFAULT_MODE.to_owned(),
        ignores_case: None,
        alternatives: vec![alternative],
    }
}

/// Visits every element of `alternatives`, each before those inside it.
pub(super) fn for_each_element<'a>(
    alternatives: &'a [Alternative],
    visit: &mut dyn FnMut(&'a Element),
) {
    for mut element in alternatives.iter().flat_map(|alternative| &alternative.elements) {
        visit(element);
        while let ElementKind::Not(inner) | ElementKind::Repeat(inner, ..) = &element.kind {
            element = inner;
            visit(element);
        }
        if let ElementKind::Block(inner) = &element.kind {
            for_each_element(inner, visit);
        }
    }
}
