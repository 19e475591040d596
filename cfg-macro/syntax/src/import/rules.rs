//! Rules whose alternatives may be spread over a file.

use cfg_engine::util::map::IndexMap;

use crate::diagnostic::Location;
use crate::surface::{Alternative, Grammar, Item, ItemKind, Lint, LintLevel, Name, Rule};

/// Rules in the order of their first appearance.
#[derive(Default)]
pub(super) struct Rules {
    rules: Vec<Rule>,
    places: IndexMap<String, usize>,
}

impl Rules {
    /// Adds `alternatives` to the end of the rule `name`.
    pub fn add(&mut self, name: Name, mut alternatives: Vec<Alternative>) -> &mut Rule {
        let place = *self.places.get_or_insert(name.text.clone(), self.rules.len());
        if place == self.rules.len() {
            self.rules.push(Rule::new(name, Vec::new()));
        }
        self.rules[place].levels[0].alternatives.append(&mut alternatives);
        &mut self.rules[place]
    }

    /// The grammar of these rules. Only the notation can allow a lint, so elsewhere none is an
    /// error.
    pub fn finish(self) -> Grammar {
        let lints = vec![(Lint::Unproductive, LintLevel::Warn)];
        Grammar { rules: self.rules, lints, ..Grammar::default() }
    }
}

/// The hidden rule with this `number` for a part of the rule `owner`, and a use of it. No one can
/// write its name.
pub(super) fn part(
    owner: &str,
    number: usize,
    alternatives: Vec<Alternative>,
    location: &Location,
) -> (Rule, Item) {
    let name = Name::new(format!("{owner}@{number}"), location.clone());
    let mut rule = Rule::new(name.clone(), alternatives);
    rule.attributes.hidden = Some(location.clone());
    rule.attributes.lints.push((Lint::Unreachable, LintLevel::Allow));
    (rule, Item::reference(name))
}

/// A text that only equal `alternatives` share, however they are laid out.
pub(super) fn spelling(alternatives: &[Alternative]) -> String {
    fn spell(item: &Item, text: &mut String) {
        match &item.kind {
            ItemKind::Literal(literal) => {
                *text += if literal.ignore_case { "i'" } else { "'" };
                *text += &String::from_utf8_lossy(&literal.bytes);
            }
            ItemKind::Class { ranges, .. } => *text += &format!("{ranges:?}"),
            ItemKind::Reference { name, .. } => *text += &name.text,
            ItemKind::Prose(prose) => *text += &format!("<{prose}>"),
            ItemKind::Group(alternatives) => *text += &format!("({})", spelling(alternatives)),
            ItemKind::Optional(item) => {
                *text += "?";
                spell(item, text);
            }
            ItemKind::Repeat { item, min, max, separator, .. } => {
                *text += &format!("{min}*{max:?}{}", separator.is_some());
                spell(item, text);
            }
            _ => {}
        }
        text.push('\n');
    }
    let mut text = String::new();
    for alternative in alternatives {
        for item in &alternative.items {
            spell(item, &mut text);
        }
        text.push('|');
    }
    text
}
