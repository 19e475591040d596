//! What each name means, once all files are put together.

use std::borrow::Cow;

use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Context, Grammar, ItemKind, Name, Rule, Token, TokenName};

cfg_engine::__define_ids! {
    /// An index into [`Scope::rules`].
    pub(super) struct DefinitionId;
}

/// A macro call or a file.
pub struct Source {
    pub grammar: Grammar,
    /// How many `include`s lead to it. Its definitions replace those of deeper sources.
    pub depth: usize,
}

impl Source {
    /// A name of this source as the whole grammar knows it.
    pub(super) fn spelling<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if self.depth > 0 { underscored(name) } else { name.into() }
    }
}

pub(super) fn underscored(name: &str) -> Cow<'_, str> {
    if name.contains(['-', ' ']) { name.replace(['-', ' '], "_").into() } else { name.into() }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Rule(DefinitionId),
    /// An index into [`Scope::tokens`].
    Token(usize),
}

/// A meaning, and where it was given.
#[derive(Clone, Copy)]
struct Defined<'s> {
    meaning: Meaning,
    name: &'s Name,
    depth: usize,
}

pub(super) struct Scope<'s> {
    pub(super) sources: &'s [Source],
    /// The rules that nothing replaces, in order.
    pub(super) rules: Vec<(&'s Rule, &'s Source)>,
    /// The tokens that nothing replaces, in order.
    pub(super) tokens: Vec<(&'s Token, &'s Source)>,
    exact: IndexMap<Cow<'s, str>, Defined<'s>>,
    /// By lower-case name: the rules whose case does not matter, or what replaces them.
    caseless: IndexMap<String, Defined<'s>>,
    /// By lower-case name: the rest, if some source ignores case.
    cased: IndexMap<String, Defined<'s>>,
    /// The names that are used where case matters, if some source ignores case.
    used: IndexSet<Cow<'s, str>>,
    /// The names that several ABNF files define, each with one of those files, where it holds.
    local: Vec<(&'s Source, Defined<'s>)>,
}

impl<'s> Scope<'s> {
    pub(super) fn new(sources: &'s [Source], errors: &mut Vec<Diagnostic>) -> Self {
        let mut scope = Self {
            sources,
            rules: Vec::new(),
            tokens: Vec::new(),
            exact: IndexMap::new(),
            caseless: IndexMap::new(),
            cased: IndexMap::new(),
            used: IndexSet::new(),
            local: Vec::new(),
        };
        if scope.mixes_case() {
            for source in sources {
                if !source.grammar.names_ignore_case {
                    add_names_used(source, &mut scope.used);
                }
            }
        }
        for source in sources {
            for token in &source.grammar.tokens {
                let meaning = Meaning::Token(scope.tokens.len());
                if match &token.name {
                    TokenName::Name(name) => scope.define(name, meaning, source, errors),
                    TokenName::Literal(_) => true,
                } {
                    scope.tokens.push((token, source));
                }
            }
            for rule in source.grammar.rules.iter().filter(|rule| !rule.fallback) {
                scope.define_rule(rule, source, errors);
            }
        }
        for source in sources {
            for rule in source.grammar.rules.iter().filter(|rule| rule.fallback) {
                scope.define_rule(rule, source, &mut Vec::new());
            }
        }
        scope.check_local_names(errors);
        scope
    }

    /// Refuses a name that several files define, where it is used outside them and its spelling
    /// does not tell which is meant.
    fn check_local_names(&self, errors: &mut Vec<Diagnostic>) {
        for source in self.sources.iter().filter(|_| !self.local.is_empty()) {
            let mut used = IndexSet::new();
            add_names_used(source, &mut used);
            for export in &source.grammar.exports {
                used.insert(source.spelling(&export.name.text));
            }
            for name in used.as_slice() {
                let Some(first) = self.caseless.get(&name.to_ascii_lowercase()) else { continue };
                let is_it = |it: &Defined| underscored(&it.name.text).eq_ignore_ascii_case(name);
                let Some((_, other)) = self.local.iter().find(|(_, it)| is_it(it)) else {
                    continue;
                };
                let is_own = |rule: &Rule| underscored(&rule.name.text).eq_ignore_ascii_case(name);
                let is_spelled =
                    first.name.text != other.name.text && self.exact.contains_key(name);
                if !is_spelled && !source.grammar.rules.iter().any(is_own) {
                    let help = "a file that defines neither uses it; rename one, or replace both";
                    errors.push(defined_twice(
                        name,
                        &other.name.location,
                        &first.name.location,
                        help,
                    ));
                }
            }
        }
    }

    pub(super) fn root(&self) -> &'s Source {
        &self.sources[0]
    }

    pub(super) fn context(&self) -> Option<&'s Context> {
        self.sources.iter().find_map(|source| source.grammar.context.as_ref())
    }

    /// Whether an earlier error may have hidden definitions.
    pub(super) fn is_incomplete(&self) -> bool {
        self.sources.iter().any(|source| source.grammar.incomplete)
    }

    pub(super) fn definitions(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.rules.len()).map(DefinitionId::new)
    }

    /// Whether a rule is written in the grammar itself, as opposed to included or built in.
    pub(super) fn is_own(&self, id: DefinitionId) -> bool {
        let (rule, source) = self.rules[id.index()];
        source.depth == 0 && !rule.fallback
    }

    pub(super) fn own_definitions(&self) -> impl Iterator<Item = DefinitionId> {
        self.definitions().filter(|&id| self.is_own(id))
    }

    /// The name of a rule in trees and messages.
    pub(super) fn rule_name(&self, id: DefinitionId) -> Cow<'s, str> {
        let (rule, source) = self.rules[id.index()];
        source.spelling(&rule.name.text)
    }

    /// The names of all rules, then of all tokens.
    pub(super) fn names(&self) -> Vec<Cow<'s, str>> {
        let tokens = self.tokens.iter().filter_map(|(token, source)| match &token.name {
            TokenName::Name(name) => Some(source.spelling(&name.text)),
            TokenName::Literal(_) => None,
        });
        let mut names: Vec<_> =
            self.definitions().map(|id| self.rule_name(id)).chain(tokens).collect();
        // Those that a reader made cannot be written.
        names.retain(|name| !name.contains('@'));
        names
    }

    /// What `name` means in `source`.
    pub(super) fn find(&self, name: &str, source: &Source) -> Option<Meaning> {
        let name = source.spelling(name);
        let exact = || self.exact.get(&*name);
        let caseless = || self.caseless.get(&name.to_ascii_lowercase());
        let found = if source.grammar.names_ignore_case {
            let is_it = |it: &Defined| underscored(&it.name.text).eq_ignore_ascii_case(&name);
            let local =
                self.local.iter().find(|(file, it)| std::ptr::eq(*file, source) && is_it(it));
            local
                .map(|(_, defined)| defined)
                .or_else(caseless)
                .or_else(exact)
                .or_else(|| self.cased.get(&name.to_ascii_lowercase()))
        } else {
            exact().or_else(caseless)
        };
        found.map(|defined| defined.meaning)
    }

    fn mixes_case(&self) -> bool {
        self.sources.iter().any(|source| source.grammar.names_ignore_case)
    }

    fn define_rule(&mut self, rule: &'s Rule, source: &'s Source, errors: &mut Vec<Diagnostic>) {
        let meaning = Meaning::Rule(DefinitionId::new(self.rules.len()));
        let is_own = source.depth == 0 && !rule.fallback;
        // A second definition gets no name, but its other errors are found too.
        if self.define(&rule.name, meaning, source, errors) || is_own {
            self.rules.push((rule, source));
        }
    }

    /// Gives `name` its meaning, unless it has one.
    fn define(
        &mut self,
        name: &'s Name,
        meaning: Meaning,
        source: &'s Source,
        errors: &mut Vec<Diagnostic>,
    ) -> bool {
        let defined = Defined { meaning, name, depth: source.depth };
        let spelling = source.spelling(&name.text);
        let mut earlier = self.exact.get(&spelling).copied();
        if source.grammar.names_ignore_case {
            let lower_case = spelling.to_ascii_lowercase();
            // In `Host -> Host = h:host { .. }`, the one wraps the other and does not replace it.
            let replacement =
                self.cased.get(&lower_case).filter(|_| !self.used.contains(&spelling));
            earlier = earlier.or(self.caseless.get(&lower_case).or(replacement).copied());
            self.caseless.get_or_insert(lower_case, earlier.unwrap_or(defined));
        } else if self.mixes_case() {
            self.cased.get_or_insert(spelling.to_ascii_lowercase(), defined);
        }
        let Some(earlier) = earlier else {
            self.exact.insert(spelling, defined);
            return true;
        };
        if earlier.depth == source.depth {
            if let (Meaning::Rule(first), Meaning::Rule(_)) = (earlier.meaning, meaning)
                && let (_, other) = self.rules[first.index()]
                && other.grammar.names_ignore_case
                && source.grammar.names_ignore_case
                && !std::ptr::eq(other, source)
                && source
                    .grammar
                    .rules
                    .iter()
                    .any(|it| !it.fallback && std::ptr::eq(&it.name, name))
            {
                self.local.push((source, defined));
                self.exact.get_or_insert(spelling, defined);
                return true;
            }
            let help = match (earlier.meaning, meaning) {
                _ if source.depth > 0 => "rename one, or replace both with a rule of your own",
                (Meaning::Rule(_), Meaning::Rule(_)) => "join them with `|`, or rename one",
                _ => "rename one",
            };
            errors.push(defined_twice(&spelling, &name.location, &earlier.name.location, help));
        }
        false
    }
}

pub(super) fn defined_twice(name: &str, at: &Location, first: &Location, help: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` is defined twice"))
        .with_note_at(first, format!("`{name}` is also defined here"))
        .with_help(help)
}

fn add_names_used<'s>(source: &'s Source, names: &mut IndexSet<Cow<'s, str>>) {
    for rule in &source.grammar.rules {
        for item in rule.items() {
            if let ItemKind::Reference { name, .. } = &item.kind {
                names.insert(source.spelling(&name.text));
            }
        }
    }
}
