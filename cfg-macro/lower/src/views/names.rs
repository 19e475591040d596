//! The names in a typed tree, and their clashes.

use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Item, ItemKind, Name};

use super::fields::are_literals;
use crate::expand::{Instance, Resolved};
use crate::identifiers::Identifiers;
use crate::node::Nodes;

/// Each mark of ASCII, then its name.
const MARKS: &str = "!Bang \"Quote #Hash $Dollar %Percent &And 'Apostrophe (Paren )CloseParen *Star \
    +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater ?Question @At [Bracket \
    \\Backslash ]CloseBracket ^Caret _Underscore `Backtick {Brace |Or }CloseBrace ~Tilde \nNewline";

/// The names that are taken in one namespace.
pub(super) struct Namespace {
    what: &'static str,
    help: &'static str,
    taken: Identifiers,
}

impl Namespace {
    pub(super) fn new(what: &'static str, help: &'static str, reserved: &[&str]) -> Self {
        let mut taken = Identifiers::default();
        for &name in reserved {
            taken.reserve(name.to_owned());
        }
        Self { what, help, taken }
    }

    /// `text`, with a number if it is taken. That is an error if there is a list for `errors`.
    pub(super) fn claim(
        &mut self,
        text: &str,
        location: &Location,
        errors: Option<&mut Vec<Diagnostic>>,
    ) -> syn::Ident {
        let (name, is_numbered) = self.taken.claim(&Name::new(text, location.clone()), "");
        if let (Some(errors), true) = (errors, is_numbered) {
            let message = format!("the typed tree already has {} `{text}` here", self.what);
            errors.push(Diagnostic::error(location, message).with_help(self.help));
        }
        name
    }
}

/// By alternative: its name if it has no `#[node(..)]`. With `tells_apart`, those that would share
/// one add their first word that the others lack, as `If` and `IfElse`.
pub(super) fn variants(rule: &Instance, nodes: &Nodes, tells_apart: bool) -> Vec<String> {
    let mut all = Vec::new();
    for alternative in &rule.alternatives {
        let (name, words) = variant(alternative, rule, nodes);
        let longer: IndexSet<String> = words.iter().map(|word| format!("{name}{word}")).collect();
        all.push((name, longer.into_vec(), tells_apart && alternative.written.node.is_none()));
    }
    // How many alternatives have each as their own name, and how many could take it.
    let mut wanted: IndexMap<&str, (usize, usize)> = IndexMap::new();
    for (name, longer, _) in all.iter().filter(|it| it.2) {
        wanted.get_or_default(name).0 += 1;
        longer.iter().for_each(|name| wanted.get_or_default(name).1 += 1);
    }
    let mut names = Vec::new();
    for (name, longer, may_grow) in &all {
        let is_shared = *may_grow && wanted[name.as_str()].0 > 1;
        let own = longer.iter().find(|name| is_shared && wanted[name.as_str()] == (0, 1));
        names.push(own.unwrap_or(name).clone());
    }
    names
}

/// The name of an alternative on its own, and a word for each item that could name it.
fn variant(alternative: &Resolved, rule: &Instance, nodes: &Nodes) -> (String, Vec<String>) {
    let (mut keyword, mut mark, mut named, mut others) = (None, None, None, 0);
    let mut words = Vec::new();
    for (item, &node) in alternative.written.items.iter().zip(&alternative.items) {
        others += usize::from(!are_literals(nodes, &[node]));
        let (first, is_choice) = first(item);
        let (mut word, kind) = match &first.kind {
            ItemKind::Literal(literal) if !matches!(item.kind, ItemKind::Optional(_)) => {
                let text = String::from_utf8_lossy(&literal.bytes);
                if text.contains(char::is_alphabetic) {
                    (camel_case(&text), &mut keyword)
                } else {
                    (spell_out(&text), &mut mark)
                }
            }
            ItemKind::Reference { name, .. } if node != rule.node => {
                (camel_case(&name.text), &mut named)
            }
            _ => continue,
        };
        if !word.is_empty() {
            // `Less` would be a false name for `("<" | ">")`.
            word += if is_choice { "Etc" } else { "" };
            kind.get_or_insert(words.len());
            words.push(word);
        }
    }
    let is_empty = alternative.items.iter().all(|&item| nodes.void_value(item).is_some());
    let name = match keyword.or(named.filter(|_| others == 1)).or(mark).or(named) {
        Some(place) => &words[place],
        None if is_empty => "Empty",
        None => "Other",
    };
    (name.to_owned(), words)
}

/// The first literal, class or name in `item`, and whether another may stand in its place.
fn first(mut item: &Item) -> (&Item, bool) {
    let mut is_choice = false;
    while !matches!(item.kind, ItemKind::Reference { .. } | ItemKind::Lookahead { .. })
        && let Some(child) = item.children().next()
    {
        is_choice |= matches!(&item.kind, ItemKind::Group(it) | ItemKind::Text(it) if it.len() > 1);
        item = child;
    }
    (item, is_choice)
}

/// `<=` as `LessEquals`.
fn spell_out(text: &str) -> String {
    let mut name = String::new();
    for character in text.chars() {
        match MARKS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
            Some(word) => name += word,
            None => name.extend(character.is_numeric().then_some(character)),
        }
    }
    name
}

/// `HTTPVersion` and `HTTP-version` as `http_version`.
pub(super) fn snake_case(text: &str) -> String {
    let (mut name, mut previous, mut rest) = (String::new(), '_', text.chars());
    while let Some(character) = rest.next() {
        let starts_word = !previous.is_alphanumeric()
            || character.is_uppercase()
                && (previous.is_lowercase() || rest.as_str().starts_with(char::is_lowercase));
        if character.is_alphanumeric() {
            name.extend((starts_word && !name.is_empty()).then_some('_'));
            name.extend(character.to_lowercase());
        }
        previous = character;
    }
    name
}

pub(super) fn camel_case(text: &str) -> String {
    let mut name = String::new();
    for word in snake_case(text).split('_') {
        let mut rest = word.chars();
        name.extend(rest.next().unwrap_or('_').to_uppercase());
        name += rest.as_str();
    }
    name
}
