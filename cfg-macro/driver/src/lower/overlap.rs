//! Which token patterns may match the same token, judged from their syntax alone.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Member, Pat, RangeLimits, Token};

use cfg_syntax::surface::Pattern;
use cfg_theory::grammar::TerminalId;

/// For each pattern, the earlier ones that it is not known to exclude.
pub(super) fn with_earlier<'p>(
    patterns: impl Iterator<Item = &'p Pattern>,
) -> Vec<Vec<TerminalId>> {
    let read = |pattern: &Pattern| {
        let parsed = Pat::parse_multi_with_leading_vert.parse2(pattern.pattern.clone());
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

fn outline(pattern: &Pat) -> Outline {
    let last = |path: &syn::Path| path.segments.last().map(|last| last.ident.to_string());
    let named = |name: Option<String>, fields| Outline::Named {
        name: name.unwrap_or_default(),
        is_constant: false,
        fields,
    };
    let bare = |name: String| {
        let is_constant = name.len() > 1 && !name.contains(char::is_lowercase);
        Outline::Named { name, is_constant, fields: Vec::new() }
    };
    match pattern {
        Pat::Ident(binding) => match (&binding.subpat, binding.ident.to_string()) {
            (Some((_, inner)), _) => outline(inner),
            (None, name) if name.starts_with(char::is_uppercase) => bare(name),
            (None, _) => Outline::Any,
        },
        Pat::Path(path) => last(&path.path).map_or(Outline::Any, bare),
        Pat::TupleStruct(tuple) => named(last(&tuple.path), numbered(&tuple.elems)),
        Pat::Tuple(tuple) => named(None, numbered(&tuple.elems)),
        Pat::Struct(record) => {
            let field = |field: &syn::FieldPat| match &field.member {
                Member::Named(name) => (name.to_string(), outline(&field.pat)),
                Member::Unnamed(index) => (index.index.to_string(), outline(&field.pat)),
            };
            named(last(&record.path), record.fields.iter().map(field).collect())
        }
        Pat::Or(either) => Outline::Either(either.cases.iter().map(outline).collect()),
        Pat::Paren(inner) => outline(&inner.pat),
        Pat::Reference(inner) => outline(&inner.pat),
        Pat::Lit(literal) => of_literal(&literal.lit),
        Pat::Range(range) => {
            let bound = |end: &Option<Box<Expr>>, open: i128| match end.as_deref() {
                Some(Expr::Lit(literal)) => number(&literal.lit).unwrap_or(open),
                _ => open,
            };
            let excluded = i128::from(matches!(range.limits, RangeLimits::HalfOpen(_)));
            let high = bound(&range.end, i128::MAX).saturating_sub(excluded);
            Outline::Between(bound(&range.start, i128::MIN), high)
        }
        _ => Outline::Any,
    }
}

/// The fields of a tuple: counted from the start up to a `..`, and from the end after it.
fn numbered(fields: &Punctuated<Pat, Token![,]>) -> Vec<(String, Outline)> {
    let is_field = |(_, field): &(usize, &Pat)| !matches!(field, Pat::Rest(_));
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
