//! Items to nodes.

use cfg_syntax::diagnostic::{Diagnostic, Severity, did_you_mean};
use cfg_syntax::surface::{Alternative, Item, ItemKind, Name, Rule};
use cfg_theory::plain::RuleId;

use super::{Expander, Instance};
use crate::node::{Branch, Node, NodeId, Origin, Repeat};
use crate::scope::{Meaning, underscored};
use crate::types::Type;

/// The greatest count in a bounded repetition. Each count takes a nonterminal.
const MAX_REPEAT: u32 = 10_000;
/// How many undefined names get a suggestion. Each takes a search through all names.
const MAX_SUGGESTIONS: usize = 20;

/// A node, or why there is none.
pub(super) type Resolution = Result<NodeId, Box<Diagnostic>>;

impl Expander<'_, '_> {
    pub(super) fn sequence(&mut self, items: &[Item], within: RuleId) -> Vec<NodeId> {
        items.iter().map(|item| self.item(item, within)).collect()
    }

    fn item(&mut self, item: &Item, within: RuleId) -> NodeId {
        let Instance { definition, source, .. } = self.out.instances[within.index()];
        let origin = &Origin { location: item.location.clone(), definition };
        let resolution = match &item.kind {
            ItemKind::Literal(literal) => self.literal(literal, origin).map_err(|mut error| {
                // A treebank may have words that no input can match.
                if source.grammar.tolerates_undefined {
                    error.severity = Severity::Warning;
                }
                error
            }),
            ItemKind::Class { negated, ranges } => self.class(*negated, ranges, origin),
            ItemKind::Reference { name, arguments } => {
                self.reference(name, arguments, within, origin)
            }
            ItemKind::Group(alternatives) => Ok(self.group(alternatives, false, within, origin)),
            ItemKind::Text(alternatives) => Ok(self.group(alternatives, true, within, origin)),
            ItemKind::Optional(inner) => {
                let inner = self.item(inner, within);
                Ok(self.out.nodes.optional(inner, origin))
            }
            ItemKind::Repeat { item: inner, min, max, separator, is_lazy } => {
                let (item, separator) = match max {
                    Some(0) => (self.out.nodes.constant(Node::Empty, origin), None),
                    _ => (
                        self.item(inner, within),
                        separator.as_ref().map(|it| self.item(it, within)),
                    ),
                };
                let (min, max, is_lazy) = (*min, *max, *is_lazy);
                self.repeat(Repeat { item, separator, min, max, is_lazy }, origin)
            }
            ItemKind::Lookahead { negated, item: inner } => {
                let inner = self.item(inner, within);
                self.lookahead(*negated, inner, origin)
            }
            ItemKind::Recover => Ok(self.stretch(origin)),
            ItemKind::Span => Ok(self.out.nodes.constant(Node::Span, origin)),
            ItemKind::Comments(side) => Ok(self.out.nodes.constant(Node::Comments(*side), origin)),
            ItemKind::Prose(prose) if self.is_reachable => {
                let name = self.scope.rule_name(definition);
                let message = format!("`{name}` is only described in words: <{prose}>");
                let help = how_to_supply(&name);
                Err(Diagnostic::error(&item.location, message).with_help(help).into())
            }
            ItemKind::Prose(_) | ItemKind::Invalid => Ok(self.missing(origin)),
        };
        resolution.unwrap_or_else(|error| {
            self.report(definition, &item.location, *error);
            self.missing(origin)
        })
    }

    fn repeat(&mut self, repeat: Repeat, origin: &Origin) -> Resolution {
        if repeat.max.unwrap_or(repeat.min) > MAX_REPEAT {
            let message = format!("a repetition can count to {MAX_REPEAT} at most");
            let help = "repeat without a bound, and check the length in an action";
            return Err(Diagnostic::error(&origin.location, message).with_help(help).into());
        }
        Ok(self.out.nodes.repeat(repeat, origin))
    }

    fn group(
        &mut self,
        alternatives: &[Alternative],
        is_text: bool,
        within: RuleId,
        origin: &Origin,
    ) -> NodeId {
        let branch = |(place, alternative): (u32, &Alternative)| Branch {
            place,
            items: self.sequence(&alternative.items, within),
            weight_bits: alternative.weight().to_bits(),
        };
        let branches: Vec<_> = (0..).zip(alternatives).map(branch).collect();
        let nodes = &mut self.out.nodes;
        match &branches[..] {
            [] => return self.missing(origin),
            [only] if alternatives[0].weight.is_none() => match only.items[..] {
                [] if !is_text => return nodes.constant(Node::Empty, origin),
                // Brackets around one item need no nonterminal, unless they change its value.
                [item] if !nodes[item].is_literal => {
                    let is_own_text = nodes.types[nodes[item].ty] == Type::Text
                        && matches!(nodes[item].node, Node::Terminal(_));
                    if !is_text || is_own_text {
                        return item;
                    }
                }
                _ => {}
            },
            _ => {}
        }
        let is_choice = branches.len() > 1;
        nodes.group(branches, is_text || is_choice, origin)
    }

    fn reference(
        &mut self,
        name: &Name,
        arguments: &[Item],
        within: RuleId,
        origin: &Origin,
    ) -> Resolution {
        let arguments = self.sequence(arguments, within);
        let instance = &self.out.instances[within.index()];
        let text = instance.source.spelling(&name.text);
        let error = |message: String| Diagnostic::error(&origin.location, message);
        let takes_none = |what: &str| match arguments.is_empty() {
            true => Ok(()),
            false => Err(error(format!("`{text}` is a {what}, so it takes no arguments"))),
        };
        if let Some(place) = instance.rule.parameters.iter().position(|it| it.text == name.text) {
            takes_none("parameter")?;
            return Ok(instance.arguments[place]);
        }
        match self.scope.find(&name.text, instance.source) {
            Some(Meaning::Token(index)) => {
                takes_none("token")?;
                self.token(index, origin)
            }
            Some(Meaning::Rule(definition)) => {
                let (rule, _) = self.scope.rules[definition.index()];
                if rule.parameters.len() == arguments.len() {
                    return Ok(self.apply(definition, arguments, origin));
                }
                if rule.is_placeholder() {
                    return Ok(self.missing(origin));
                }
                let wanted = match rule.parameters.len() {
                    0 => "no arguments".to_owned(),
                    1 => "1 argument".to_owned(),
                    count => format!("{count} arguments"),
                };
                let parameters: Vec<_> = rule.parameters.iter().map(|it| &*it.text).collect();
                let form = format!("{text}<{}>", parameters.join(", "));
                Err(error(format!("`{text}` takes {wanted}, but is given {}", arguments.len()))
                    .with_help(format!("it is defined as `{}`", form.trim_end_matches("<>")))
                    .into())
            }
            None => Ok(self.undefined(name, within, origin)),
        }
    }

    fn undefined(&mut self, name: &Name, within: RuleId, origin: &Origin) -> NodeId {
        let Instance { rule, source, .. } = self.out.instances[within.index()];
        let text = source.spelling(&name.text).into_owned();
        let is_new = self.undefined.insert(text.clone());
        // In a macro call, an editor underlines each use. In a file, the first is enough.
        if (is_new || name.location.file().is_none()) && !self.scope.is_incomplete() {
            let (severity, message) = match source.grammar.tolerates_undefined {
                true => {
                    (Severity::Warning, format!("`{text}` is not defined, so it matches nothing"))
                }
                false => (Severity::Error, format!("`{text}` is not defined")),
            };
            let mut diagnostic = Diagnostic::new(severity, &name.location, message);
            if self.undefined.len() <= MAX_SUGGESTIONS {
                let names = self.scope.names();
                let parameters = rule.parameters.iter().map(|parameter| &*parameter.text);
                let candidates = parameters.chain(names.iter().map(AsRef::as_ref));
                diagnostic.help = did_you_mean(&text, candidates);
            }
            if diagnostic.is_error() && !source.grammar.is_notation {
                // A published grammar leaves such names to its reader, who cannot edit it.
                let supply = how_to_supply(&text);
                let help =
                    diagnostic.help.map_or(supply.clone(), |it| format!("{it} If not, {supply}"));
                diagnostic.help = Some(help);
            } else if self.out.terminals.alphabet.skip_infos.iter().any(|skip| skip.name == text) {
                let help = "a skip is never an item; declare it with `token`, and name it in `#[skip(..)]`";
                diagnostic = diagnostic.with_help(help);
            } else if diagnostic.is_error()
                && let Some(help) = built_in_elsewhere(&text, rule)
            {
                diagnostic = diagnostic.with_help(help);
            } else if diagnostic.is_error() && diagnostic.help.is_none() {
                let help =
                    "define a rule or a token of that name, or put it in quotes if it is text";
                diagnostic = diagnostic.with_help(help);
            }
            self.report(origin.definition, &name.location, diagnostic);
        }
        self.out.nodes.constant(Node::Missing(text), origin)
    }
}

/// The help for a name that pest or lalrpop has built in.
fn built_in_elsewhere(name: &str, rule: &Rule) -> Option<&'static str> {
    Some(match name {
        "SOI" | "EOI" => "remove it: the whole input must match",
        "ANY" => "any character is `[_]`",
        "L" | "R" if rule.items().any(|item| matches!(item.kind, ItemKind::Span)) => {
            "there is no `@L` or `@R`: `span:@` is the `Range<usize>` of the whole alternative"
        }
        _ if name.starts_with("ASCII_") => "write a class, such as `['0'..='9' | 'a'..='f']`",
        _ => return None,
    })
}

/// The help for a name that a file in another format does not define.
fn how_to_supply(name: &str) -> String {
    let token = format!(r#"token {} = "[a-z]+";"#, underscored(name));
    format!(
        "define it as a rule or a token, beside the `include` or on the command line: --with '{token}'"
    )
}
