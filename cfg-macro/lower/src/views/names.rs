//! The names in a typed tree, and their clashes.

use super::super::expand::{Instance, Resolved};
use super::super::node::Nodes;
use super::fields::are_literals;
use cfg_engine::util::map::IndexSet;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Item, ItemKind, Name};

/// Each mark of ASCII, then its name.
const MARKS: &str = "!Bang \"Quote #Hash $Dollar %Percent &And 'Apostrophe (Paren )CloseParen *Star \
    +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater ?Question @At [Bracket \
    \\Backslash ]CloseBracket ^Caret _Underscore `Backtick {Brace |Or }CloseBrace ~Tilde \nNewline";

/// The names that are taken in one namespace.
pub(super) struct Namespace {
    what: &'static str,
    help: &'static str,
    taken: IndexSet<String>,
}

impl Namespace {
    pub(super) fn new(what: &'static str, help: &'static str, reserved: &[&str]) -> Self {
        let mut taken = IndexSet::new();
        for &name in reserved {
            taken.insert(name.to_owned());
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
        let identifier = |text| Name::new(text, location.clone()).identifier();
        let (mut name, mut number) = (identifier(text.to_owned()), 1);
        while !self.taken.insert(name.to_string()) {
            number += 1;
            name = identifier(format!("{text}{number}"));
        }
        if let (Some(errors), 2..) = (errors, number) {
            let message = format!("the typed tree already has {} `{text}` here", self.what);
            errors.push(Diagnostic::error(location, message).with_help(self.help));
        }
        name
    }
}

/// The name of an alternative that has no `#[node(..)]`.
pub(super) fn variant(alternative: &Resolved, rule: &Instance, nodes: &Nodes) -> String {
    let (mut keyword, mut mark, mut names, mut others) = (None, None, Vec::new(), 0);
    for (item, &node) in alternative.written.items.iter().zip(&alternative.items) {
        others += usize::from(!are_literals(nodes, &[node]));
        match &first(item).kind {
            ItemKind::Literal(literal) if !matches!(item.kind, ItemKind::Optional(_)) => {
                let text = String::from_utf8_lossy(&literal.bytes);
                if text.contains(char::is_alphabetic) {
                    keyword.get_or_insert(camel_case(&text));
                } else {
                    mark.get_or_insert(spell_out(&text));
                }
            }
            ItemKind::Reference { name, .. } if node != rule.node => {
                names.push(camel_case(&name.text))
            }
            _ => {}
        }
    }
    let only = names.first().filter(|_| others == 1).cloned();
    let name = keyword.or(only).or(mark.filter(|it| !it.is_empty())).or(names.first().cloned());
    let is_empty = alternative.items.iter().all(|&item| nodes.void_value(item).is_some());
    name.unwrap_or_else(|| if is_empty { "Empty" } else { "Other" }.to_owned())
}

/// The first literal, class or name in `item`.
fn first(item: &Item) -> &Item {
    match item.kind {
        ItemKind::Reference { .. } | ItemKind::Lookahead { .. } => item,
        _ => item.children().next().map_or(item, first),
    }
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
