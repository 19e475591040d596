//! Rules whose alternatives may be spread over a file.

use cfg_runtime::util::map::IndexMap;

use crate::surface::{Alternative, Grammar, Lint, LintLevel, Name, Rule};

/// Rules in the order of their first appearance.
#[derive(Default)]
pub(super) struct Rules {
    rules: Vec<Rule>,
    places: IndexMap<String, usize>,
}

impl Rules {
    /// Adds `alternatives` to the end of the rule `name`.
    pub fn add(&mut self, name: Name, alternatives: Vec<Alternative>) {
        match self.places.get(&name.text) {
            Some(&place) => self.rules[place].levels[0].alternatives.extend(alternatives),
            None => {
                self.places.insert(name.text.clone(), self.rules.len());
                self.rules.push(Rule::new(name, alternatives));
            }
        }
    }

    /// The grammar of these rules. Only the notation can allow a lint, so elsewhere none is an
    /// error.
    pub fn finish(self) -> Grammar {
        let lints = vec![(Lint::Unproductive, LintLevel::Warn)];
        Grammar { rules: self.rules, lints, ..Grammar::default() }
    }
}
