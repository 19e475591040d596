//! Regular rules to regexes, and back.

use cfg_syntax::diagnostic::Location;
use cfg_syntax::surface::{Alternative, Item, ItemKind, Literal, MAX_NESTING, TokenDefinition};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::difference::difference;
use crate::scope::{DefinitionId, Meaning, Scope, Source};

/// The most bytes of regex that one grammar's rules may come to, with the rules they use filled in.
const MAX_BYTES: usize = 16 << 20;

/// Why a rule has no regex.
#[derive(Clone)]
pub(super) enum Irregular {
    /// This rule uses itself.
    Recursive(String),
    /// It uses prose or an undefined name, which lowering reports.
    Undefined,
    /// It uses something that a regex cannot say.
    Unsupported,
    /// A difference matches nothing.
    Empty,
    TooLarge,
}

impl Irregular {
    pub(super) fn text(&self) -> String {
        match self {
            Self::Recursive(name) => format!("`{name}` is recursive"),
            Self::Undefined | Self::Unsupported => "it has a part that is no plain regex".into(),
            Self::Empty => "it leaves nothing to match".into(),
            Self::TooLarge => "as a regex it is too large".into(),
        }
    }
}

type Regex = Result<String, Irregular>;

pub(super) struct Regexes<'a, 's> {
    scope: &'a Scope<'s>,
    /// By definition. While a rule is being read, it counts as recursive.
    known: Vec<Option<Regex>>,
    /// By definition and by token: whether it is a part of a regex that was asked for.
    pub(super) has_rule: Vec<bool>,
    pub(super) has_token: Vec<bool>,
    depth: usize,
    bytes: usize,
}

impl<'a, 's> Regexes<'a, 's> {
    pub(super) fn new(scope: &'a Scope<'s>) -> Self {
        let (has_rule, has_token) =
            (vec![false; scope.rules.len()], vec![false; scope.tokens.len()]);
        Self { scope, known: vec![None; has_rule.len()], has_rule, has_token, depth: 0, bytes: 0 }
    }

    pub(super) fn of_rule(&mut self, id: DefinitionId) -> Regex {
        if let Some(known) = &self.known[id.index()] {
            return known.clone();
        }
        let (rule, source) = self.scope.rules[id.index()];
        self.known[id.index()] = Some(Err(Irregular::Recursive(rule.name.text.clone())));
        let regex = match &rule.levels[..] {
            [level] if rule.attributes.is_difference => {
                self.difference(&level.alternatives, source)
            }
            [level] if rule.parameters.is_empty() => self.choice(&level.alternatives, source),
            _ => Err(Irregular::Unsupported),
        };
        self.known[id.index()] = Some(regex.clone());
        // The rules that it uses have been read, and their own parts are marked.
        for item in rule.items().filter(|_| regex.is_ok()) {
            if let ItemKind::Reference { name, .. } = &item.kind {
                match self.scope.find(&name.text, source) {
                    Some(Meaning::Rule(part)) => self.has_rule[part.index()] = true,
                    Some(Meaning::Token(part)) => self.has_token[part] = true,
                    None => {}
                }
            }
        }
        regex
    }

    fn difference(&mut self, operands: &[Alternative], source: &Source) -> Regex {
        difference(&self.choice(&operands[..1], source)?, &self.choice(&operands[1..], source)?)
    }

    fn choice(&mut self, alternatives: &[Alternative], source: &Source) -> Regex {
        let mut regex = String::from("(?:");
        for (index, alternative) in alternatives.iter().enumerate() {
            regex += if index == 0 { "" } else { "|" };
            for item in &alternative.items {
                regex += &self.part(item, source)?;
            }
        }
        Ok(regex + ")")
    }

    fn part(&mut self, item: &Item, source: &Source) -> Regex {
        if self.depth > MAX_NESTING || self.bytes > MAX_BYTES {
            return Err(Irregular::TooLarge);
        }
        self.depth += 1;
        let regex = self.of_item(item, source);
        self.depth -= 1;
        self.bytes += regex.as_ref().map_or(0, String::len);
        regex
    }

    fn of_item(&mut self, item: &Item, source: &Source) -> Regex {
        Ok(match &item.kind {
            ItemKind::Literal(literal) => {
                let text = regex_syntax::escape(&String::from_utf8_lossy(&literal.bytes));
                if literal.ignore_case { format!("(?i:{text})") } else { text }
            }
            ItemKind::Class { negated, ranges } => {
                let mut class = String::from(if *negated { "[^" } else { "[" });
                for range in ranges {
                    // No regex can name a surrogate, and no text has one.
                    let avoid =
                        |end: u32, other| if end >> 11 == 0xD800 >> 11 { other } else { end };
                    let (first, last) =
                        (avoid(*range.start(), 0xE000), avoid(*range.end(), 0xD7FF));
                    if first <= last {
                        class += &format!(r"\x{{{first:X}}}-\x{{{last:X}}}");
                    }
                }
                // A regex has no `[]`.
                class + if ranges.is_empty() { "a&&b]" } else { "]" }
            }
            ItemKind::Group(alternatives) | ItemKind::Text(alternatives) => {
                self.choice(alternatives, source)?
            }
            ItemKind::Optional(item) => format!("(?:{})?", self.part(item, source)?),
            ItemKind::Repeat { item, min, max, separator: None, .. } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}", self.part(item, source)?)
            }
            ItemKind::Reference { name, .. } => match self.scope.find(&name.text, source) {
                Some(Meaning::Rule(id)) => self.of_rule(id)?,
                Some(Meaning::Token(index)) => match &self.scope.tokens[index].0.definition {
                    TokenDefinition::Regex(regex) => format!("(?:{})", regex.text),
                    _ => return Err(Irregular::Unsupported),
                },
                None => return Err(Irregular::Undefined),
            },
            ItemKind::Prose(_) | ItemKind::Invalid => return Err(Irregular::Undefined),
            _ => return Err(Irregular::Unsupported),
        })
    }
}

/// The item that matches what a `regex` of [`difference`] does, unless that nests too deep.
pub(super) fn item(regex: &str, location: &Location) -> Option<Item> {
    Some(of_hir(&regex_syntax::parse(regex).ok()?, location))
}

fn of_hir(hir: &Hir, location: &Location) -> Item {
    let sequence = |parts: &[Hir]| {
        Alternative::new(parts.iter().map(|it| of_hir(it, location)).collect(), location.clone())
    };
    let kind = match hir.kind() {
        HirKind::Literal(text) => {
            ItemKind::Literal(Literal::new(&String::from_utf8_lossy(&text.0), location.clone()))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|it| it.start().into()..=it.end().into()).collect();
            ItemKind::Class { negated: false, ranges }
        }
        HirKind::Repetition(repeat) => {
            ItemKind::repeat(of_hir(&repeat.sub, location), repeat.min, repeat.max, None)
        }
        HirKind::Alternation(parts) => ItemKind::Group(parts.chunks(1).map(sequence).collect()),
        HirKind::Concat(parts) => ItemKind::Group(vec![sequence(parts)]),
        _ => ItemKind::Group(vec![sequence(&[])]),
    };
    Item::new(kind, location.clone())
}
