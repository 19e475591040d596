//! Literals and sets of characters, with their escapes and Unicode properties.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, HirKind};

use super::super::cursor::{Cursor, Read, fail};
use crate::diagnostic::Diagnostic;
use crate::surface::antlr::Set;

/// The code points of the `'..'` at the cursor.
pub(super) fn literal(cursor: &mut Cursor) -> Read<Vec<u32>> {
    let start = cursor.offset;
    cursor.bump();
    let mut units: Vec<u32> = Vec::new();
    while !cursor.eat("'") {
        if cursor.at_line_end() {
            return fail(&cursor.since(start), "this literal is not closed on its line");
        }
        match (character(cursor, "'\"")?, units.last_mut()) {
            (low @ 0xDC00..=0xDFFF, Some(high @ 0xD800..=0xDBFF)) => {
                *high = 0x10000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
            }
            (unit, _) => units.push(unit),
        }
    }
    if units.is_empty() {
        return fail(&cursor.since(start), "a literal cannot be empty");
    }
    Ok(units)
}

/// The `[..]` at the cursor.
pub(super) fn set(cursor: &mut Cursor) -> Read<Set> {
    let start = cursor.offset;
    cursor.bump();
    let mut set = Set::default();
    let is_property = |cursor: &Cursor| matches!(cursor.rest().get(..2), Some("\\p" | "\\P"));
    while !cursor.eat("]") {
        let from = cursor.offset;
        if cursor.at_line_end() {
            return fail(&cursor.since(start), "this set is not closed on its line");
        }
        let first = match is_property(cursor) {
            true => property(cursor).map(|ranges| set.properties.extend(ranges)).map(|()| None)?,
            false => Some(character(cursor, "]-")?),
        };
        if cursor.rest().starts_with("-]") || !cursor.eat("-") {
            set.ranges.extend(first.map(|only| only..=only));
            continue;
        }
        let Some(first) = first.filter(|_| !is_property(cursor)) else {
            return fail(&cursor.since(from), "a property cannot be an end of a range");
        };
        let last = character(cursor, "]-")?;
        if last < first {
            return fail(&cursor.since(from), "this range is empty: it ends before it starts");
        }
        set.ranges.push(first..=last);
    }
    if cursor.offset == start + "[]".len() {
        return fail(&cursor.since(start), "a set cannot be empty");
    }
    Ok(set)
}

/// One character or escape. `marks` are those that stand for themselves after a backslash.
fn character(cursor: &mut Cursor, marks: &str) -> Read<u32> {
    let start = cursor.offset;
    let is_escape = cursor.eat("\\");
    if cursor.at_line_end() {
        return Err(cursor.expected("a character").into());
    }
    let character = match cursor.bump().unwrap_or_default() {
        plain if !is_escape || plain == '\\' || marks.contains(plain) => plain,
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\x08',
        'f' => '\x0C',
        'u' => match cursor.code_point() {
            Some(value) if value <= char::MAX.into() => return Ok(value),
            _ => return fail(&cursor.since(start), r"expected `\uXXXX`, or `\u{..}` up to 10FFFF"),
        },
        other => {
            let error = Diagnostic::error(&cursor.since(start), "ANTLR has no such escape");
            return Err(error.with_help(format!("write `{other}` or `\\\\{other}`")).into());
        }
    };
    Ok(character.into())
}

/// The characters of the `\p{..}` or `\P{..}` at the cursor.
fn property(cursor: &mut Cursor) -> Read<Vec<RangeInclusive<u32>>> {
    let start = cursor.offset;
    cursor.offset += r"\p".len();
    let is_opened = cursor.eat("{");
    cursor.take_while(|it| it.is_ascii_alphanumeric() || matches!(it, '_' | '-' | '=' | ' '));
    if !is_opened || !cursor.eat("}") {
        return fail(&cursor.since(start), r"expected a property, as in `\p{Letter}`");
    }
    let written = &cursor.before()[start..];
    // No text holds a surrogate, so the `regex` crate does not know that category.
    if matches!(written, r"\p{Cs}" | r"\p{Surrogate}") {
        return Ok(Vec::new());
    }
    match regex_syntax::parse(written).map(|parsed| parsed.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            Ok(class.iter().map(|range| range.start().into()..=range.end().into()).collect())
        }
        Ok(HirKind::Literal(only)) => {
            Ok(String::from_utf8_lossy(&only.0).chars().map(|it| it.into()..=it.into()).collect())
        }
        _ => Err(Diagnostic::error(&cursor.since(start), "this Unicode property is not supported")
            .with_note("general categories, scripts and binary properties are; blocks are not")
            .with_help("write its ranges")
            .into()),
    }
}

/// The ranges that `range` stands for where case is ignored. ANTLR looks only at its ends, and
/// leaves it alone unless they have the same case.
pub(super) fn in_any_case(range: RangeInclusive<u32>) -> [RangeInclusive<u32>; 2] {
    fn single(unit: u32, mut mapped: impl ExactSizeIterator<Item = char>) -> u32 {
        if mapped.len() == 1 { mapped.next().map_or(unit, u32::from) } else { unit }
    }
    let lower = |unit| char::from_u32(unit).map_or(unit, |it| single(unit, it.to_lowercase()));
    let upper = |unit| char::from_u32(unit).map_or(unit, |it| single(unit, it.to_uppercase()));
    let (first, last) = (*range.start(), *range.end());
    let is_mixed = (lower(first) == first) != (lower(last) == last);
    if is_mixed || lower(last).wrapping_sub(lower(first)) != upper(last).wrapping_sub(upper(first))
    {
        return [range.clone(), range];
    }
    [lower(first)..=lower(last), upper(first)..=upper(last)]
}
