//! Parser rules to the rules of the surface grammar.

use super::super::cursor::{Read, fail};
use super::super::items::sequence;
use super::link::Whole;
use super::vocabulary::{self, Vocabulary, for_each_element};
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::antlr::{self, Element, ElementKind, Repetition, is_token};
use crate::surface::{
    Alternative, Associativity, Binding, Item, ItemKind, Level, Literal, Name, Rule, TokenName,
};

/// The rules of `parser`, and the one to start at. `vocabulary` gets the tokens that they ask for
/// and the lexer never makes.
pub(super) fn rules(
    parser: &Whole,
    lexer: &Whole,
    vocabulary: &mut Vocabulary,
    has_ast: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Rule>, Option<Name>) {
    let (made, mut used) = (vocabulary.types.clone(), Vec::new());
    for rule in &parser.rules {
        for_each_element(&rule.alternatives, &mut |element| {
            if let ElementKind::Reference(name) = &element.kind
                && !is_token(&name.text)
            {
                used.push(&*name.text);
            }
        });
    }
    let mut translator = Translator { parser, lexer, made, vocabulary, has_ast, diagnostics };
    let (mut rules, mut start) = (Vec::new(), None);
    for rule in &parser.rules {
        let is_outermost = !used.contains(&&*rule.name.text);
        let mut has_end = false;
        for_each_element(&rule.alternatives, &mut |element| has_end |= is_end(element));
        if is_outermost && has_end && start.is_none() {
            start = Some(rule.name.clone());
        }
        rules.push(translator.rule(rule, is_outermost).unwrap_or_else(|error| {
            translator.diagnostics.push(*error);
            Rule::placeholder(rule.name.clone())
        }));
    }
    (rules, start)
}

fn is_end(element: &Element) -> bool {
    is_reference(element, "EOF")
}

fn is_reference(element: &Element, wanted: &str) -> bool {
    matches!(&element.kind, ElementKind::Reference(name) if name.text == wanted)
}

struct Translator<'a> {
    parser: &'a Whole,
    lexer: &'a Whole,
    /// The tokens that the lexer can make.
    made: Vec<Name>,
    vocabulary: &'a mut Vocabulary,
    /// Whether there is a typed tree. Without one, labels name nothing.
    has_ast: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Translator<'_> {
    fn rule(&mut self, written: &antlr::Rule, is_outermost: bool) -> Read<Rule> {
        let is_operand =
            |it: Option<&Element>| it.is_some_and(|it| is_reference(it, &written.name.text));
        let climbs = written.alternatives.iter().any(|it| is_operand(it.elements.first()));
        let mut rule = Rule::new(written.name.clone(), Vec::new());
        (rule.attributes.climbs, rule.attributes.is_opaque) = (climbs, climbs);
        for alternative in &written.alternatives {
            let mut elements = &alternative.elements[..];
            if climbs && (is_operand(elements.first()) || is_operand(elements.last())) {
                let side =
                    if alternative.is_right { Associativity::Right } else { Associativity::Left };
                let location = alternative.location.clone();
                let associativity = Some((side, location.clone()));
                rule.levels.retain(|level| !level.alternatives.is_empty());
                rule.levels.push(Level { associativity, alternatives: Vec::new(), location });
            }
            // A parse always takes the whole input.
            if is_outermost && elements.last().is_some_and(is_end) {
                elements = &elements[..elements.len() - 1];
            }
            let mut translated = self.alternative(elements, &alternative.location)?;
            // ANTLR bounds no operand in brackets, so an empty item keeps `(e)` from becoming `e`.
            if let Some(Item { kind: ItemKind::Group(inner), binding: None, .. }) =
                translated.items.last_mut()
                && let ([only], true) = (&mut inner[..], climbs)
            {
                only.items.push(sequence(Vec::new(), only.location.clone()));
            }
            translated.node = alternative.label.clone();
            let last = rule.levels.len() - 1;
            rule.levels[last].alternatives.push(translated);
        }
        Ok(rule)
    }

    fn alternative(&mut self, elements: &[Element], location: &Location) -> Read<Alternative> {
        let mut items = Vec::new();
        for element in elements {
            let label = element.label.as_ref().filter(|_| self.has_ast && !is_end(element));
            let binding = label.map(|label| Binding {
                name: label.identifier(),
                mutable: false,
                location: label.location.clone(),
            });
            items.push(Item { binding, ..self.item(element)? });
        }
        Ok(Alternative::new(items, location.clone()))
    }

    fn item(&mut self, element: &Element) -> Read<Item> {
        let location = &element.location;
        let kind = match &element.kind {
            _ if is_end(element) => {
                let item = Box::new(Item::new(self.any_but(&[], location)?, location.clone()));
                ItemKind::Lookahead { negated: true, item }
            }
            ElementKind::Reference(name) => {
                if is_token(&name.text) {
                    self.token(element)?;
                }
                return Ok(Item::reference(name.clone()));
            }
            ElementKind::Literal(units) => {
                self.token(element)?;
                ItemKind::Literal(Literal::new(&vocabulary::text(units), location.clone()))
            }
            ElementKind::Set(_) => return fail(location, "only a lexer rule can match characters"),
            ElementKind::Any => self.any_but(&[], location)?,
            ElementKind::Not(inner) => {
                let mut excluded = Vec::new();
                match &inner.kind {
                    ElementKind::Block(choices)
                        if choices.iter().all(|it| it.elements.len() == 1) =>
                    {
                        for choice in choices {
                            excluded.push(self.token(&choice.elements[0])?);
                        }
                    }
                    _ => excluded.push(self.token(inner)?),
                }
                self.any_but(&excluded, location)?
            }
            ElementKind::Block(written) => {
                let mut alternatives = Vec::new();
                for antlr::Alternative { elements, location, .. } in written {
                    alternatives.push(self.alternative(elements, location)?);
                }
                ItemKind::Group(alternatives)
            }
            &ElementKind::Repeat(ref inner, repetition, is_lazy) => {
                let (item, min) = (self.item(inner)?, u32::from(repetition == Repetition::Plus));
                let choice = |items| Alternative::new(items, location.clone());
                match (repetition, is_lazy) {
                    (Repetition::Optional, false) => ItemKind::Optional(Box::new(item)),
                    (Repetition::Optional, true) => {
                        ItemKind::Group(vec![choice(Vec::new()), choice(vec![item])])
                    }
                    _ => {
                        let item = Box::new(item);
                        ItemKind::Repeat { item, min, max: None, separator: None, is_lazy }
                    }
                }
            }
        };
        Ok(Item::new(kind, location.clone()))
    }

    /// The name of the token that `element` stands for, which is then in the vocabulary.
    fn token(&mut self, element: &Element) -> Read<String> {
        let location = &element.location;
        let name = match &element.kind {
            _ if is_end(element) => return Ok(String::new()),
            ElementKind::Reference(name) if is_token(&name.text) => name,
            ElementKind::Literal(units) => match vocabulary::named_by(&self.lexer.tokens, units) {
                Ok(Some(name)) => name,
                Ok(None) => {
                    let error = Diagnostic::error(location, "no rule of the lexer is this literal");
                    return Err(error.with_help("add one, or write the name of a token").into());
                }
                Err([Name { text: one, .. }, Name { text: other, .. }]) => {
                    return fail(location, format!("this literal could be `{one}` or `{other}`"));
                }
            },
            _ => return fail(location, "`~` takes a token, or a choice of tokens"),
        };
        let text = &name.text;
        if !self.vocabulary.contains(text) {
            let why = match self.lexer.has_token(text) || self.parser.has_token(text) {
                true => format!("the lexer never gives the parser a `{text}`"),
                false => format!("the lexer has no token `{text}`"),
            };
            let message = format!("{why}, so this matches nothing");
            self.diagnostics.push(Diagnostic::warning(location, message));
            self.vocabulary.add(name);
        }
        Ok(text.clone())
    }

    fn any_but(&self, excluded: &[String], location: &Location) -> Read<ItemKind> {
        let mut choices = Vec::new();
        for name in self.made.iter().filter(|name| !excluded.contains(&name.text)) {
            let item = match vocabulary::token_name(Name::new(&name.text, location.clone())) {
                TokenName::Name(name) => Item::reference(name),
                TokenName::Literal(literal) => Item::literal(literal),
            };
            choices.push(Alternative::new(vec![item], location.clone()));
        }
        if choices.is_empty() {
            return fail(location, "the lexer makes no token that this could stand for");
        }
        Ok(ItemKind::Group(choices))
    }
}
