//! `#[..]`: what each attribute means, and where it may stand.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote_spanned;
use syn::Lit;

use super::cursor::{Cursor, Parsed};
use super::token::Token;
use super::{lexing, rust};
use crate::diagnostic::{Diagnostic, Location, did_you_mean};
use crate::surface::{Associativity, Attributes, Lint, LintLevel, Module, Name};

const ON_LEVEL: &str = "before the first alternative of a level, just after `=` or `>`";

/// Each attribute and its place.
const PLACES: [(&str, &str); 18] = [
    ("hidden", "before a rule"),
    ("label", "before a rule or a token"),
    ("weak", "before a token"),
    ("accepts", "before a rule"),
    ("rejects", "before a rule"),
    ("unambiguous", "before a rule"),
    ("skip", "before a rule"),
    ("allow", "before `mod` or a rule"),
    ("warn", "before `mod` or a rule"),
    ("deny", "before `mod` or a rule"),
    ("crate_path", "before `mod`"),
    ("ast", "before `mod`"),
    ("node", "before an alternative of a rule"),
    ("weight", "before an alternative"),
    ("recover", "before an alternative of a rule"),
    ("left", ON_LEVEL),
    ("right", ON_LEVEL),
    ("nonassoc", ON_LEVEL),
];

/// One attribute, not yet understood.
pub(super) struct Attribute<'t> {
    name: Name,
    /// What follows the name.
    rest: Cursor<'t>,
    /// All of it, from the `#`.
    tokens: &'t [Token],
    location: Location,
}

/// Where an alternative stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    FirstOfLevel,
    LaterInLevel,
    /// Inside this many other items.
    Nested(usize),
}

/// The attributes of an alternative.
#[derive(Default)]
pub(super) struct AlternativeAttributes {
    pub(super) associativity: Option<(Associativity, Location)>,
    pub(super) weight: Option<(f64, Location)>,
    pub(super) node: Option<Name>,
    pub(super) docs: TokenStream,
    pub(super) recover: Option<Location>,
}

/// Reads the attributes that come next.
pub(super) fn read<'t>(
    cursor: &mut Cursor<'t>,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Attribute<'t>> {
    let mut attributes = Vec::new();
    while cursor.at("#") {
        match one(cursor) {
            Ok(attribute) => attributes.push(attribute),
            Err(error) => errors.push(*error),
        }
    }
    attributes
}

fn one<'t>(cursor: &mut Cursor<'t>) -> Parsed<Attribute<'t>> {
    let start = *cursor;
    cursor.bump();
    let is_inner = cursor.eat("!");
    let Some(mut rest) = cursor.enter(Delimiter::Bracket) else {
        let help = "an attribute is `#[..]`, and a comment begins with `//`";
        return Err(cursor.expected("`[`").with_help(help).into());
    };
    let location = cursor.location_since(&start);
    if is_inner {
        let error = Diagnostic::error(&location, "a grammar has no inner attributes");
        return Err(error.with_help("write `#[..]` or `///` before `mod`").into());
    }
    let name = rest.name("the name of an attribute")?;
    Ok(Attribute { name, rest, tokens: cursor.since(&start), location })
}

/// Gives each attribute to `take`, which says whether it belongs here. Docs may stand anywhere.
fn each(
    attributes: &[Attribute],
    errors: &mut Vec<Diagnostic>,
    mut take: impl FnMut(&Attribute) -> Parsed<bool>,
) {
    for attribute in attributes {
        match take(attribute) {
            Ok(taken) if taken || attribute.name.text == "doc" => {}
            Ok(_) => errors.push(attribute.misplaced()),
            Err(error) => errors.push(*error),
        }
    }
}

/// Refuses all but docs, which it returns.
pub(super) fn only_docs(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> TokenStream {
    let mut docs = TokenStream::new();
    each(attributes, errors, |attribute| attribute.add_if_doc(&mut docs));
    docs
}

/// The label of a token, and its `#[weak]`.
pub(super) fn of_token(
    attributes: &[Attribute],
    errors: &mut Vec<Diagnostic>,
) -> (Option<String>, Option<Location>) {
    let (mut label, mut weak) = (None, None);
    each(attributes, errors, |attribute| match attribute.name.text.as_str() {
        "label" => attribute.set(&mut label, attribute.label()?),
        "weak" => attribute.set(&mut weak, attribute.flag()?),
        _ => Ok(false),
    });
    (label, weak)
}

pub(super) fn of_rule(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Attributes {
    let mut found = Attributes::default();
    each(attributes, errors, |attribute| {
        let inputs = || attribute.arguments(r#""input", .."#)?.list(Cursor::literal);
        match attribute.name.text.as_str() {
            "hidden" => return attribute.set(&mut found.hidden, attribute.flag()?),
            "unambiguous" => return attribute.set(&mut found.unambiguous, attribute.flag()?),
            "label" => return attribute.set(&mut found.label, attribute.label()?),
            "skip" => {
                let entries = attribute.arguments("none")?.list(lexing::terminal)?;
                return attribute.set(&mut found.skip, (entries, attribute.location.clone()));
            }
            "accepts" => found.accepts.extend(inputs()?),
            "rejects" => found.rejects.extend(inputs()?),
            _ => match attribute.lints(&mut found.lints)?.as_deref() {
                None => return attribute.add_if_doc(&mut found.docs),
                Some([]) => {}
                Some([other, ..]) => return Err(unknown_lint(other).into()),
            },
        }
        Ok(true)
    });
    found
}

/// Fills in `module` and `lints`. What means nothing to a grammar is left for Rust.
pub(super) fn of_module(
    attributes: &[Attribute],
    module: &mut Module,
    lints: &mut Vec<(Lint, LintLevel)>,
    errors: &mut Vec<Diagnostic>,
) {
    each(attributes, errors, |attribute| {
        if attribute.name.text == "crate_path" {
            let path = rust::ty(&mut attribute.arguments("path::to::cfg_cyk")?)?;
            return attribute.set(&mut module.crate_path, path);
        }
        if attribute.name.text == "ast" {
            module.has_ast = true;
            return attribute.flag().map(|_| true);
        }
        if let Some(others) = attribute.lints(lints)? {
            let others: Vec<_> = others.into_iter().map(rust::stream).collect::<Parsed<_>>()?;
            if others.iter().any(|other| !other.to_string().starts_with("reason")) {
                let level = attribute.name.identifier();
                module.attributes.extend(quote_spanned!(level.span()=> #[#level(#(#others),*)]));
            }
            return Ok(true);
        }
        let is_for_rust = attribute.place().is_none();
        if is_for_rust {
            module.attributes.extend(rust::stream(attribute.tokens)?);
        }
        Ok(is_for_rust)
    });
}

pub(super) fn of_alternative(
    attributes: &[Attribute],
    position: Position,
    errors: &mut Vec<Diagnostic>,
) -> AlternativeAttributes {
    let mut found = AlternativeAttributes::default();
    let begins_level = position == Position::FirstOfLevel;
    each(attributes, errors, |attribute| {
        let associativity = match attribute.name.text.as_str() {
            "weight" => return attribute.set(&mut found.weight, attribute.weight()?),
            "node" if !matches!(position, Position::Nested(_)) => {
                let mut cursor = attribute.arguments("Name")?;
                let name = cursor.name("the name of a variant")?;
                cursor.finish("`)`")?;
                return attribute.set(&mut found.node, name);
            }
            "recover" => return attribute.set(&mut found.recover, attribute.flag()?),
            "left" if begins_level => Associativity::Left,
            "right" if begins_level => Associativity::Right,
            "nonassoc" if begins_level => Associativity::Nonassoc,
            _ => return attribute.add_if_doc(&mut found.docs),
        };
        attribute.set(&mut found.associativity, (associativity, attribute.flag()?))
    });
    found
}

fn unknown_lint(tokens: &[Token]) -> Diagnostic {
    let name = tokens[0].describe();
    let help =
        did_you_mean(name.trim_matches('`'), Lint::ALL.map(Lint::name)).unwrap_or_else(|| {
            let lints = Lint::ALL.map(Lint::name).join("`, `");
            format!("a rule has the lints `{lints}`; Rust's go before `mod`")
        });
    Diagnostic::error(&tokens[0].location, format!("unknown lint {name}")).with_help(help)
}

impl<'t> Attribute<'t> {
    fn place(&self) -> Option<&'static str> {
        PLACES.iter().find(|(name, _)| *name == self.name.text).map(|(_, place)| *place)
    }

    fn misplaced(&self) -> Diagnostic {
        let name = &self.name.text;
        if let Some(place) = self.place() {
            return Diagnostic::error(&self.location, format!("`#[{name}]` cannot stand here"))
                .with_help(format!("it goes {place}"));
        }
        let known = PLACES.map(|(name, _)| name);
        let help = match name.as_str() {
            "inline" => "remove it: there are no conflicts to avoid".to_owned(),
            "precedence" | "assoc" => {
                "`>` starts a looser level, and `#[left]` or `#[right]` says how it groups"
                    .to_owned()
            }
            _ => did_you_mean(name, known)
                .unwrap_or_else(|| format!("the attributes are `{}`", known.join("`, `"))),
        };
        Diagnostic::error(&self.name.location, format!("unknown attribute `{name}`"))
            .with_help(help)
    }

    /// Fills a slot that only one attribute may fill.
    fn set<T>(&self, slot: &mut Option<T>, value: T) -> Parsed<bool> {
        if slot.is_some() {
            let message = format!("`#[{}]` clashes with an earlier attribute", self.name.text);
            return Err(Diagnostic::error(&self.location, message).with_help("keep one").into());
        }
        *slot = Some(value);
        Ok(true)
    }

    fn add_if_doc(&self, docs: &mut TokenStream) -> Parsed<bool> {
        let is_doc = self.name.text == "doc";
        if is_doc {
            docs.extend(rust::stream(self.tokens)?);
        }
        Ok(is_doc)
    }

    fn flag(&self) -> Parsed<Location> {
        if self.rest.at_end() {
            return Ok(self.location.clone());
        }
        let message = format!("`#[{}]` takes no arguments", self.name.text);
        Err(Diagnostic::error(self.rest.location(), message).into())
    }

    fn arguments(&self, example: &str) -> Parsed<Cursor<'t>> {
        let mut rest = self.rest;
        rest.enter(Delimiter::Parenthesis).filter(|_| rest.at_end()).ok_or_else(|| {
            let name = &self.name.text;
            Diagnostic::error(&self.location, format!("`#[{name}]` needs parentheses"))
                .with_help(format!("write `#[{name}({example})]`"))
                .into()
        })
    }

    fn label(&self) -> Parsed<String> {
        let mut cursor = self.arguments(r#""a number""#)?;
        let label = cursor.string("a label in quotes")?;
        if label.text.is_empty() {
            return Err(Diagnostic::error(&label.location, "a label cannot be empty").into());
        }
        cursor.finish("`)`").map(|()| label.text)
    }

    fn weight(&self) -> Parsed<(f64, Location)> {
        let mut cursor = self.arguments("0.5")?;
        let weight = cursor.value("a number that is not negative", |literal| {
            let weight: f64 = match literal {
                Lit::Float(number) => number.base10_parse().ok()?,
                Lit::Int(number) => number.base10_parse().ok()?,
                _ => return None,
            };
            (weight >= 0.0).then_some(weight)
        })?;
        cursor.finish("`)`").map(|()| (weight, self.location.clone()))
    }

    /// If this sets lint levels, adds those of grammars to `lints` and gives the other entries.
    fn lints(&self, lints: &mut Vec<(Lint, LintLevel)>) -> Parsed<Option<Vec<&'t [Token]>>> {
        let level = match self.name.text.as_str() {
            "allow" => LintLevel::Allow,
            "warn" => LintLevel::Warn,
            "deny" => LintLevel::Deny,
            _ => return Ok(None),
        };
        let mut entries = self.arguments("unreachable")?.list(|cursor| {
            let start = *cursor;
            cursor.name("the name of a lint")?;
            while cursor.bump_if(|token| !token.is_mark(',')).is_some() {}
            Ok(cursor.since(&start))
        })?;
        entries.retain(|entry| {
            let is_named = |lint: &Lint| matches!(entry, [word] if word.is_keyword(lint.name()));
            let lint = Lint::ALL.into_iter().find(is_named);
            lints.extend(lint.map(|lint| (lint, level)));
            lint.is_none()
        });
        Ok(Some(entries))
    }
}
