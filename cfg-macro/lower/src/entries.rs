//! The rules that users see: entry points, and the kinds of tree nodes.

use cfg_engine::util::map::IndexSet;
use cfg_syntax::diagnostic::{Diagnostic, Location, did_you_mean};
use cfg_syntax::surface::Name;
use cfg_theory::plain::{KindId, RuleId};
use proc_macro2::TokenStream;

use crate::expand::{Expansion, Instance};
use crate::identifiers::Identifiers;
use crate::program::{EntryPoint, KindVariant};
use crate::scope::{DefinitionId, Meaning, Scope, underscored};
use crate::show;

/// Which entry point comes first.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    /// The first `pub` rule; there must be one.
    Public,
    /// The format's own start rule, else the first `pub` rule, else the first rule.
    Default,
    /// This rule.
    Named(&'a str),
}

pub(super) struct Entry<'s> {
    pub(super) definition: DefinitionId,
    name: &'s Name,
    docs: &'s TokenStream,
}

/// The entry points, the start first.
pub(super) fn find<'s>(
    scope: &Scope<'s>,
    start: Start,
    whole: &Location,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Entry<'s>> {
    let root = &scope.root().grammar;
    let entry = |definition: DefinitionId| {
        let (rule, _) = scope.rules[definition.index()];
        Entry { definition, name: &rule.name, docs: &rule.attributes.docs }
    };
    let is_public = |id: &DefinitionId| matches!(scope.rules[id.index()], (rule, source) if rule.public && source.depth == 0);
    let mut entries: Vec<_> = scope.definitions().filter(is_public).map(entry).collect();
    let mut names = IndexSet::new();
    entries.retain(|entry| names.insert(&entry.name.text));
    for export in &root.exports {
        let Some(definition) = rule_named(scope, &export.name, errors) else { continue };
        if entries.iter().any(|entry| entry.definition == definition) {
            let message = format!("`{}` is already an entry point", export.name.text);
            errors.push(Diagnostic::error(&export.name.location, message).with_help("remove this"));
        } else {
            let docs = if export.docs.is_empty() { entry(definition).docs } else { &export.docs };
            entries.push(Entry { definition, name: &export.name, docs });
        }
    }
    for entry in &entries {
        let (rule, _) = scope.rules[entry.definition.index()];
        if let Some(hidden) = &rule.attributes.hidden {
            let error = Diagnostic::error(hidden, "an entry point cannot be hidden");
            errors
                .push(error.with_help("it is the root of its trees; remove `#[hidden]` or `pub`"));
        }
        if entry.name.text == "Kind" && matches!(start, Start::Public) {
            let message = "an entry point cannot be called `Kind`";
            let help = "the module has an enum of that name; rename the rule";
            errors.push(Diagnostic::error(&entry.name.location, message).with_help(help));
        }
    }

    let first = match (start, &root.start) {
        (Start::Public, _) => None,
        (Start::Named(name), _) => rule_named(scope, &Name::new(name, whole.clone()), errors),
        (Start::Default, Some(name)) => rule_named(scope, name, errors),
        (Start::Default, None) => scope.definitions().filter(|_| entries.is_empty()).find(|id| {
            let (rule, _) = scope.rules[id.index()];
            rule.parameters.is_empty() && !rule.fallback
        }),
    };
    if let Some(first) = first {
        let place = entries.iter().position(|entry| entry.definition == first);
        let first = place.map_or_else(|| entry(first), |place| entries.remove(place));
        entries.insert(0, first);
    }
    if entries.is_empty() && !errors.iter().any(Diagnostic::is_error) {
        errors.push(no_entry_point(scope, whole));
    }
    entries.retain(|entry| {
        let (rule, _) = scope.rules[entry.definition.index()];
        if !rule.parameters.is_empty() {
            let message = "a rule with parameters cannot be an entry point";
            let help =
                format!("give it arguments in another: `pub Start = {}<..>;`", rule.name.text);
            errors.push(Diagnostic::error(&entry.name.location, message).with_help(help));
        }
        rule.parameters.is_empty()
    });
    entries
}

fn rule_named(scope: &Scope, name: &Name, errors: &mut Vec<Diagnostic>) -> Option<DefinitionId> {
    let text = &name.text;
    let loosely = || {
        let wanted = underscored(text);
        scope.definitions().find(|&id| underscored(&scope.rule_name(id)) == wanted)
    };
    match scope.find(text, scope.root()).or_else(|| loosely().map(Meaning::Rule)) {
        Some(Meaning::Rule(definition)) => return Some(definition),
        Some(Meaning::Token(_)) => errors.push(
            Diagnostic::error(&name.location, format!("`{text}` is a token, not a rule"))
                .with_help(format!("only a rule can be an entry point: `pub Start = {text};`")),
        ),
        None if scope.is_incomplete() => {}
        None => {
            let mut error = Diagnostic::error(&name.location, format!("there is no rule `{text}`"));
            error.help =
                did_you_mean(text, scope.names().iter().map(AsRef::as_ref)).or_else(|| {
                    let rules: Vec<_> = scope.definitions().map(|id| scope.rule_name(id)).collect();
                    let names = show::shortened(format!("`{}`", rules.join("`, `")));
                    (!rules.is_empty()).then(|| format!("the rules are {names}"))
                });
            errors.push(hint_at_parser(error, scope));
        }
    }
    None
}

/// Helps those who have named the wrong one of the two files of an ANTLR grammar.
fn hint_at_parser(error: Diagnostic, scope: &Scope) -> Diagnostic {
    if scope.rules.is_empty() && scope.sources.iter().any(|source| source.grammar.is_antlr()) {
        return error.with_help("a lexer grammar has only tokens; name the parser grammar instead");
    }
    error
}

fn no_entry_point(scope: &Scope, whole: &Location) -> Diagnostic {
    let Some(first) = scope.definitions().next() else {
        return hint_at_parser(Diagnostic::error(whole, "the grammar has no rules"), scope);
    };
    let error = |location| Diagnostic::error(location, "the grammar has no entry point");
    match scope.rules[first.index()] {
        (rule, _) if !rule.parameters.is_empty() => {
            error(whole).with_help("write `pub` before a rule without parameters")
        }
        (rule, source) if source.depth == 0 => error(&rule.name.location)
            .with_help("write `pub` before the rule that parsing starts at"),
        _ => error(whole).with_help(format!("name one, as in `pub {};`", scope.rule_name(first))),
    }
}

/// The kind of each definition that has one, and the name and variant of each kind.
pub(super) fn kinds(
    scope: &Scope,
    expansion: &Expansion,
    entries: &[Entry],
) -> (Vec<Option<KindId>>, Vec<(String, KindVariant)>) {
    let mut is_shown = vec![false; scope.rules.len()];
    for instance in &expansion.instances {
        is_shown[instance.definition.index()] = instance.rule.attributes.hidden.is_none();
    }
    for entry in entries {
        is_shown[entry.definition.index()] = true;
    }
    let mut kinds = vec![None; scope.rules.len()];
    let mut variants = Vec::new();
    let mut taken = Identifiers::default();
    for id in scope.definitions().filter(|id| is_shown[id.index()]) {
        let (rule, _) = scope.rules[id.index()];
        let (name, _) = taken.claim(&rule.name, "_");
        kinds[id.index()] = Some(KindId::new(variants.len()));
        let variant = KindVariant { name, docs: rule.attributes.docs.clone() };
        variants.push((scope.rule_name(id).into_owned(), variant));
    }
    (kinds, variants)
}

/// The entry points as generated code needs them, given the rule of each.
pub(super) fn describe(
    entries: &[Entry],
    rules: &[RuleId],
    instances: &[Instance],
) -> Vec<EntryPoint> {
    let describe = |(entry, rule): (&Entry, &RuleId)| EntryPoint {
        name: entry.name.identifier(),
        docs: entry.docs.clone(),
        ty: instances[rule.index()].ty,
    };
    entries.iter().zip(rules).map(describe).collect()
}
