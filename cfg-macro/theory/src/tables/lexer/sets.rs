//! Sets of characters or bytes.

use std::ops::Range;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::error::Problem;
use crate::plain::Unit;

/// Characters or bytes, as sorted ranges that do not overlap.
pub(super) type Set = Vec<Range<u32>>;

/// One more than the greatest unit.
pub(super) fn limit(unit: Unit) -> u32 {
    if unit == Unit::Byte { 0x100 } else { char::MAX as u32 + 1 }
}

/// The units from `first` to `last`.
pub(super) fn between(first: u32, last: u32) -> Set {
    Set::from([Range { start: first, end: last + 1 }])
}

/// The units of a text.
pub(super) fn units(unit: Unit, text: &[u8]) -> Result<Vec<u32>, Problem> {
    if unit == Unit::Byte || text.is_ascii() {
        return Ok(text.iter().map(|&byte| byte.into()).collect());
    }
    Ok(str::from_utf8(text).map_err(|_| Problem::NotUtf8)?.chars().map(u32::from).collect())
}

/// Parses a regex. Over bytes, `.`, `\w` and the like match bytes unless `(?u)` says otherwise.
pub(super) fn parse(unit: Unit, regex: &str) -> Result<Hir, Problem> {
    use regex_syntax::{Error, hir::ErrorKind};

    let is_text = unit == Unit::Char;
    let parsed = ParserBuilder::new().unicode(is_text).utf8(is_text).build().parse(regex);
    let explain = |reason: &dyn ToString, offset: usize| {
        let column = regex[..offset].chars().count() + 1;
        Problem::Syntax(format!("{}, at character {column}", reason.to_string()))
    };
    parsed.map_err(|error| match &error {
        Error::Translate(error) if *error.kind() == ErrorKind::InvalidUtf8 => Problem::NotUtf8,
        Error::Translate(error) => explain(error.kind(), error.span().start.offset),
        Error::Parse(error) => explain(error.kind(), error.span().start.offset),
        _ => Problem::Syntax(error.to_string()),
    })
}

pub(super) fn of_class(class: &Class) -> Set {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| range.start().into()..u32::from(range.end()) + 1).collect()
        }
        Class::Bytes(class) => {
            class.iter().map(|range| range.start().into()..u32::from(range.end()) + 1).collect()
        }
    }
}

fn of_regex(unit: Unit, regex: &str) -> Set {
    match parse(unit, regex).as_ref().map(Hir::kind) {
        Ok(HirKind::Class(class)) => of_class(class),
        _ => unreachable!("`{regex}` is a class"),
    }
}

/// The word characters.
pub(super) fn word(unit: Unit) -> Set {
    of_regex(unit, r"\w")
}

/// Whether `value` is a word character.
pub(super) fn is_word(unit: Unit, value: u32) -> bool {
    match char::from_u32(value) {
        Some(value) if unit == Unit::Char || value.is_ascii() => {
            regex_syntax::is_word_character(value)
        }
        _ => false,
    }
}

/// All but whitespace.
pub(super) fn visible(unit: Unit) -> Set {
    of_regex(unit, r"\S")
}

/// `value` in every case. Of bytes, only ASCII has cases. An ASCII letter has only ASCII ones, as
/// standards mean it, though Unicode would have the Kelvin sign match `k`.
pub(super) fn any_case(unit: Unit, value: u32) -> Set {
    let character = char::from_u32(value).expect("a literal holds characters or bytes");
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    if unit == Unit::Char || character.is_ascii() {
        class.case_fold_simple();
    }
    let mut cases = of_class(&Class::Unicode(class));
    let end = if character.is_ascii() { 0x80 } else { limit(unit) };
    cases.retain(|range| range.start < end);
    cases
}

pub(super) fn intersection(one: &[Range<u32>], other: &[Range<u32>]) -> Set {
    let common = |a: &Range<u32>, b: &Range<u32>| a.start.max(b.start)..a.end.min(b.end);
    let pairs = one.iter().flat_map(|a| other.iter().map(move |b| common(a, b)));
    pairs.filter(|range| !range.is_empty()).collect()
}

/// Whether a regex matches the empty string. The `minimum_len` of its properties is wrong about
/// that when a part matches nothing.
pub(super) fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}
