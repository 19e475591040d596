//! Literals and classes as the notation writes them.

use std::ops::RangeInclusive;

use cfg_theory::plain::{Literal, Unit};

/// `"text"`, `"text"i` or `b"\xFF"`.
pub fn literal(literal: &Literal) -> String {
    let suffix = if literal.ignore_case { "i" } else { "" };
    match str::from_utf8(&literal.bytes) {
        Ok(text) => format!("{text:?}{suffix}"),
        Err(_) => format!("b\"{}\"{suffix}", literal.bytes.escape_ascii()),
    }
}

/// `['a'..='z' | '_']`, `[^ '"']` or `[_]`.
pub fn class(negated: bool, ranges: &[RangeInclusive<u32>], unit: Unit) -> String {
    let bound = |code: u32| match char::from_u32(code) {
        Some(character) if character.is_ascii() || unit == Unit::Char => format!("{character:?}"),
        _ => format!("{code:#X}"),
    };
    let range = |range: &RangeInclusive<u32>| match (*range.start(), *range.end()) {
        (low, high) if low == high => bound(low),
        (low, high) => format!("{}..={}", bound(low), bound(high)),
    };
    let ranges = ranges.iter().map(range).collect::<Vec<_>>().join(" | ");
    match (negated, ranges.is_empty()) {
        (true, true) => "[_]".to_owned(),
        (true, false) => format!("[^ {ranges}]"),
        (false, _) => format!("[{ranges}]"),
    }
}

/// `text`, cut short if it is long.
pub fn shortened(mut text: String) -> String {
    const MAX_CHARACTERS: usize = 80;
    if let Some((end, _)) = text.char_indices().nth(MAX_CHARACTERS) {
        text.replace_range(end.., "..");
    }
    text
}
