//! What the readers of other formats must leave open until all files are known.
//!
//! ABNF files extend and cite each other's rules. An EBNF rule is a token only if its includer
//! skips something, and the operands of `A - B` may be rules that the includer replaces. This pass
//! rewrites the sources, so that no later one knows of either.

mod difference;
mod regexes;

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::import::link_abnf;
use cfg_syntax::surface::{
    Item, ItemKind, Lint, LintLevel, Literal, Quoted, Rule, Token, TokenDefinition, TokenName,
};
use regexes::{Irregular, Regexes};

use crate::entries::Start;
use crate::scope::{DefinitionId, Meaning, Scope, Source};

pub fn resolve(sources: &mut [Source], start: Start, diagnostics: &mut Vec<Diagnostic>) {
    let (mut abnf, mut has_ebnf) = (Vec::new(), false);
    for Source { grammar, .. } in sources.iter_mut() {
        if grammar.names_ignore_case {
            abnf.push(grammar);
        } else {
            has_ebnf |= grammar.rules.iter().any(|rule| is_regex(rule) || rule.fallback);
        }
    }
    link_abnf(&mut abnf, diagnostics);
    if has_ebnf {
        let scope = Scope::new(sources, &mut Vec::new());
        for (source, edit) in plan(&scope, start, diagnostics) {
            edit.apply(&mut sources[source]);
        }
    }
}

fn is_regex(rule: &Rule) -> bool {
    rule.attributes.is_lexical || rule.attributes.is_difference
}

/// A change to a source. Rules and tokens are named by their index in it.
enum Edit {
    /// The rule has just this item.
    Body(usize, Item),
    /// The rule becomes a token with this regex.
    Token(usize, String),
    /// Only tokens use the rule.
    Fragment(usize),
    /// Only other tokens use the token.
    DropToken(usize),
    /// A token is this literal too, which must not hide it.
    Soft(Literal),
}

impl Edit {
    fn apply(self, Source { grammar, .. }: &mut Source) {
        match self {
            Self::Body(index, item) => {
                let alternatives = &mut grammar.rules[index].levels[0].alternatives;
                alternatives.truncate(1);
                alternatives[0].items = vec![item];
            }
            Self::Token(index, text) => {
                let rule = &mut grammar.rules[index];
                // So it gives way to the token.
                rule.fallback = true;
                let (name, location) = (rule.name.clone(), rule.name.location.clone());
                let label = name.text.split_once('@').map(|(owner, _)| owner.to_owned());
                let definition = TokenDefinition::Regex(Quoted { text, location });
                grammar.tokens.push(Token {
                    name: TokenName::Name(name),
                    label,
                    weak: None,
                    definition,
                });
            }
            Self::Fragment(index) => {
                grammar.rules[index].attributes.lints.push((Lint::Unreachable, LintLevel::Allow));
            }
            Self::DropToken(index) => _ = grammar.tokens.remove(index),
            Self::Soft(literal) => grammar.soft.push(literal),
        }
    }
}

/// The edits, each with the index of its source.
fn plan(scope: &Scope, start: Start, diagnostics: &mut Vec<Diagnostic>) -> Vec<(usize, Edit)> {
    let has_tokens = scope.sources.iter().any(|source| source.grammar.has_skips());
    let mut regexes = Regexes::new(scope);
    let mut found = Vec::new();
    for id in scope.definitions() {
        let (rule, _) = scope.rules[id.index()];
        let is_wanted = rule.attributes.is_difference || has_tokens && rule.attributes.is_lexical;
        found.push(is_wanted.then(|| regexes.of_rule(id)));
    }
    let uses = Uses::new(scope, start, &found, &regexes);

    let mut edits = Vec::new();
    for (id, found) in scope.definitions().zip(found) {
        let (rule, source) = scope.rules[id.index()];
        let (file, index) = (place(scope.sources, source), place(&source.grammar.rules, rule));
        let (name, is_used) = (&rule.name, uses.rules[id.index()]);
        let nothing = || Edit::Body(index, Item::new(ItemKind::Invalid, name.location.clone()));
        let edit = match found {
            Some(Ok(regex)) if has_tokens && is_used => {
                for alternative in rule.alternatives() {
                    if let [Item { kind: ItemKind::Literal(literal), .. }] = &alternative.items[..]
                        && uses.literals.iter().any(|it| it.bytes == literal.bytes)
                        && !rule.attributes.is_difference
                    {
                        edits.push((file, Edit::Soft(literal.clone())));
                    }
                }
                Edit::Token(index, regex)
            }
            Some(Ok(regex)) if rule.attributes.is_difference => {
                match regexes::item(&regex, &name.location) {
                    Some(item) => Edit::Body(index, item),
                    None => {
                        diagnostics.push(refusal(rule, &Irregular::TooLarge));
                        nothing()
                    }
                }
            }
            // Both operands in a row have the same faults, which are reported if the rule is used.
            Some(Err(Irregular::Undefined)) if rule.attributes.is_difference => {
                let mut both = rule.levels[0].alternatives[0].clone();
                both.items.extend_from_slice(&rule.levels[0].alternatives[1].items);
                Edit::Body(index, Item::new(ItemKind::Group(vec![both]), name.location.clone()))
            }
            Some(Err(cause)) if rule.attributes.is_difference => {
                diagnostics.extend(is_used.then(|| refusal(rule, &cause)));
                nothing()
            }
            Some(Err(cause @ (Irregular::Recursive(_) | Irregular::TooLarge))) if is_used => {
                let message = format!("`{}` is no token, so text is skipped inside it", name.text);
                diagnostics
                    .push(Diagnostic::warning(&name.location, message).with_note(cause.text()));
                continue;
            }
            _ if rule.fallback && !source.grammar.names_ignore_case => {
                let message = format!("`{}` is only a link, so it matches nothing", name.text);
                let help = format!("define `{}` beside the `include`, or with `--with`", name.text);
                diagnostics.extend(
                    is_used.then(|| Diagnostic::warning(&name.location, message).with_help(help)),
                );
                nothing()
            }
            _ if regexes.has_rule[id.index()] => Edit::Fragment(index),
            _ => continue,
        };
        edits.push((file, edit));
    }
    for (id, &(token, source)) in scope.tokens.iter().enumerate().rev() {
        if regexes.has_token[id] && !uses.tokens[id] {
            let edit = Edit::DropToken(place(&source.grammar.tokens, token));
            edits.push((place(scope.sources, source), edit));
        }
    }
    edits
}

fn refusal(rule: &Rule, cause: &Irregular) -> Diagnostic {
    Diagnostic::error(&rule.name.location, "this difference cannot be computed")
        .with_note(cause.text())
        .with_help("`-` takes regular operands; replace its rule with one of your own")
}

/// The index of `element`, which is one of `all`.
fn place<T>(all: &[T], element: &T) -> usize {
    (std::ptr::from_ref(element).addr() - all.as_ptr().addr()) / size_of::<T>()
}

/// What the rules use that stay rules. What only regexes use is a fragment, and no token.
struct Uses<'s> {
    rules: Vec<bool>,
    tokens: Vec<bool>,
    literals: Vec<&'s Literal>,
}

impl<'s> Uses<'s> {
    fn new(
        scope: &Scope<'s>,
        start: Start,
        found: &[Option<Result<String, Irregular>>],
        regexes: &Regexes,
    ) -> Self {
        let root = scope.root();
        let mut pending = Vec::new();
        let mut entries: Vec<&str> = Vec::new();
        entries.extend(root.grammar.exports.iter().map(|export| &*export.name.text));
        match start {
            Start::Named(name) => entries.push(name),
            Start::Default => entries.extend(root.grammar.start.as_ref().map(|it| &*it.text)),
            Start::Public => {}
        }
        for name in &entries {
            if let Some(Meaning::Rule(id)) = scope.find(name, root) {
                pending.push(id);
            }
        }
        for id in scope.definitions() {
            let (rule, _) = scope.rules[id.index()];
            let is_first = id.index() == 0 && entries.is_empty();
            let is_part = regexes.has_rule[id.index()] || rule.attributes.is_difference;
            if is_first || rule.public || !is_part && !matches!(found[id.index()], Some(Ok(_))) {
                pending.push(id);
            }
        }
        let (rules, tokens) = (vec![false; scope.rules.len()], vec![false; scope.tokens.len()]);
        let mut uses = Self { rules, tokens, literals: Vec::new() };
        let mut is_visited = uses.rules.clone();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_visited[id.index()], true) {
                uses.visit(id, scope, &mut |id| {
                    if !matches!(found[id.index()], Some(Ok(_))) {
                        pending.push(id);
                    }
                });
            }
        }
        uses
    }

    fn visit(&mut self, user: DefinitionId, scope: &Scope<'s>, next: &mut dyn FnMut(DefinitionId)) {
        let (rule, source) = scope.rules[user.index()];
        for item in rule.items() {
            match &item.kind {
                ItemKind::Literal(literal) => self.literals.push(literal),
                ItemKind::Reference { name, .. } => match scope.find(&name.text, source) {
                    Some(Meaning::Rule(id)) if id != user => {
                        self.rules[id.index()] = true;
                        next(id);
                    }
                    Some(Meaning::Token(index)) => self.tokens[index] = true,
                    _ => {}
                },
                _ => {}
            }
        }
    }
}
