//! Which token patterns may match the same token, judged from their syntax alone.

use cfg_syntax::rust;
use cfg_syntax::surface::Pattern;
use cfg_theory::grammar::TerminalId;
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

/// For each pattern, the earlier ones that it is not known to exclude.
pub(super) fn with_earlier<'p>(
    patterns: impl Iterator<Item = &'p Pattern>,
) -> Vec<Vec<TerminalId>> {
    let read = |pattern: &Pattern| {
        let parsed = rust::Pattern::read(pattern.pattern.clone());
        (parsed.as_ref().map_or(Outline::Any, outline), Equality::of(pattern))
    };
    let all: Vec<_> = patterns.map(read).collect();
    let overlaps = |later: usize| {
        let (outline, guard) = &all[later];
        let may_overlap = |&earlier: &usize| {
            let (other, other_guard) = &all[earlier];
            let mut guards = guard.iter().zip(other_guard);
            outline.meets(other) && !guards.any(|(one, other)| one.excludes(other))
        };
        (0..later).filter(may_overlap).map(TerminalId::new).collect()
    };
    (0..all.len()).map(overlaps).collect()
}

/// As much of a pattern as can tell it from another.
enum Outline {
    Any,
    Either(Vec<Outline>),
    Text(Vec<u8>),
    Between(i128, i128),
    /// A variant, struct or constant, or a tuple without a name, and its fields by name or index.
    Named {
        name: String,
        is_constant: bool,
        fields: Vec<(String, Outline)>,
    },
}

impl Outline {
    fn meets(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Either(cases), other) | (other, Self::Either(cases)) => {
                cases.iter().any(|case| case.meets(other))
            }
            (Self::Text(one), Self::Text(other)) => one == other,
            (Self::Between(low, high), Self::Between(other_low, other_high)) => {
                low <= other_high && other_low <= high
            }
            (
                Self::Named { name, is_constant, fields },
                Self::Named { name: other_name, is_constant: other_is_constant, fields: others },
            ) => {
                let field_meets = |(key, field): &(String, Self)| {
                    others.iter().all(|(other_key, other)| key != other_key || field.meets(other))
                };
                // A constant may stand for any variant. Two names in capitals are taken to differ,
                // because whole enums are written that way.
                is_constant != other_is_constant
                    || name == other_name && fields.iter().all(field_meets)
            }
            _ => true,
        }
    }
}

fn outline(pattern: &rust::Pattern) -> Outline {
    use rust::Pattern::*;

    let named =
        |name: &str, fields| Outline::Named { name: name.to_owned(), is_constant: false, fields };
    let bare = |name: String| {
        let is_constant = name.len() > 1 && !name.contains(char::is_lowercase);
        Outline::Named { name, is_constant, fields: Vec::new() }
    };
    let literal = |pattern: &rust::Pattern| match pattern {
        Literal(tokens) => syn::parse2::<Lit>(tokens.clone()).ok(),
        _ => None,
    };
    match pattern {
        Name(name, inner) => match (&**inner, name.to_string()) {
            (Unknown, name) if name.starts_with(char::is_uppercase) => bare(name),
            _ => outline(inner),
        },
        Path(name) => bare(name.clone()),
        Tuple(name, fields) => named(name, numbered(fields)),
        Struct(name, fields) => {
            named(name, fields.iter().map(|(key, field)| (key.clone(), outline(field))).collect())
        }
        Either(cases) => Outline::Either(cases.iter().map(outline).collect()),
        Literal(_) => literal(pattern).as_ref().map_or(Outline::Any, of_literal),
        Range(ends, is_inclusive) => {
            let bound = |end, open| literal(end).as_ref().and_then(number).unwrap_or(open);
            let high = bound(&ends[1], i128::MAX).saturating_sub(i128::from(!is_inclusive));
            Outline::Between(bound(&ends[0], i128::MIN), high)
        }
        Unknown | Rest | Slice(_) => Outline::Any,
    }
}

/// The fields of a tuple: counted from the start up to a `..`, and from the end after it.
fn numbered(fields: &[rust::Pattern]) -> Vec<(String, Outline)> {
    let is_field = |(_, field): &(usize, &rust::Pattern)| !matches!(field, rust::Pattern::Rest);
    let front = fields.iter().enumerate().take_while(is_field);
    let front: Vec<_> = front.map(|(index, field)| (index.to_string(), outline(field))).collect();
    let back = fields.iter().skip(front.len()).rev().enumerate().take_while(is_field);
    front
        .into_iter()
        .chain(back.map(|(index, field)| (format!("-{index}"), outline(field))))
        .collect()
}

fn of_literal(literal: &Lit) -> Outline {
    match literal {
        Lit::Str(text) => Outline::Text(text.value().into_bytes()),
        Lit::ByteStr(bytes) => Outline::Text(bytes.value()),
        _ => number(literal).map_or(Outline::Any, |number| Outline::Between(number, number)),
    }
}

fn number(literal: &Lit) -> Option<i128> {
    match literal {
        Lit::Int(number) => number.base10_parse().ok(),
        Lit::Char(character) => Some(u32::from(character.value()).into()),
        Lit::Byte(byte) => Some(byte.value().into()),
        Lit::Bool(truth) => Some(truth.value.into()),
        _ => None,
    }
}

/// A guard `subject == literal` or `subject.eq_ignore_ascii_case(literal)`, as keywords have when
/// a lexer gives them as identifiers.
struct Equality {
    /// The pattern and the subject.
    subject: String,
    value: Outline,
}

impl Equality {
    fn of(pattern: &Pattern) -> Option<Self> {
        let guard: Vec<_> = pattern.guard.clone()?.into_iter().collect();
        let is = |tree: &TokenTree, text: &str| tree.to_string() == text;
        let (subject, literal) = match &guard[..] {
            [subject @ .., first, second, literal] if is(first, "=") && is(second, "=") => {
                (subject, literal.clone().into())
            }
            [subject @ .., dot, method, TokenTree::Group(argument)]
                if is(dot, ".") && is(method, "eq_ignore_ascii_case") =>
            {
                (subject, argument.stream())
            }
            _ => return None,
        };
        let is_plain = |(index, tree): (usize, &TokenTree)| match tree {
            TokenTree::Punct(mark) => mark.as_char() == '.' || index == 0 && mark.as_char() == '*',
            _ => true,
        };
        let value = match of_literal(&syn::parse2(literal).ok()?) {
            Outline::Text(text) => Outline::Text(text.to_ascii_lowercase()),
            _ if !is(&guard[guard.len() - 2], "=") => return None,
            value => value,
        };
        let text = format!("{} if {}", pattern.pattern, TokenStream::from_iter(subject.to_vec()));
        subject.iter().enumerate().all(is_plain).then_some(Self { subject: text, value })
    }

    fn excludes(&self, other: &Self) -> bool {
        self.subject == other.subject && !self.value.meets(&other.value)
    }
}
