//! ABNF's strings, numeric values and prose.

use crate::diagnostic::{Diagnostic, Location};
use crate::import::cursor::{Cursor, Read, fail, is_blank, single_spaced};
use crate::import::items::sequence;
use crate::surface::{Item, ItemKind, Literal};

const MAX_VALUE: u32 = char::MAX as u32;

/// Reads the element that begins with `"`, `%` or `<`.
pub(super) fn read(cursor: &mut Cursor<'_>) -> Read<Item> {
    let start = cursor.offset;
    if cursor.eat("<") {
        return prose(cursor, start);
    }
    if !cursor.eat("%") {
        return string(cursor, start, true);
    }
    let unknown = cursor.expected("`b`, `d`, `x`, `s` or `i` after `%`");
    match cursor.bump().map(|letter| letter.to_ascii_lowercase()) {
        Some('s') => string(cursor, start, false),
        Some('i') => string(cursor, start, true),
        Some('b') => numeric(cursor, start, 2),
        Some('d') => numeric(cursor, start, 10),
        Some('x') => numeric(cursor, start, 16),
        _ => {
            cursor.offset = start;
            Err(unknown.into())
        }
    }
}

/// Prose goes on over indented lines, but not into other prose.
fn prose(cursor: &mut Cursor<'_>, start: usize) -> Read<Item> {
    let mut text = cursor.take_while(|next| !matches!(next, '>' | '\n')).to_owned();
    let (first_line, mut ahead) = (cursor.since(start), *cursor);
    while ahead.eat("\n") && ahead.peek().is_some_and(is_blank) {
        text += " ";
        text += ahead.take_while(|next| !matches!(next, '<' | '>' | '\n'));
    }
    if ahead.before().ends_with('\n') || !ahead.eat(">") {
        return fail(&first_line, "this prose value has no `>`");
    }
    *cursor = ahead;
    Ok(Item::new(ItemKind::Prose(single_spaced(&text)), cursor.since(start)))
}

fn string(cursor: &mut Cursor<'_>, start: usize, ignore_case: bool) -> Read<Item> {
    if !cursor.eat("\"") {
        return Err(cursor.expected("`\"`").into());
    }
    let text = cursor.take_while(|next| matches!(next, ' '..='~') && next != '"');
    match cursor.peek() {
        Some('"') => cursor.bump(),
        None | Some('\n') => return fail(&cursor.since(start), "this string has no closing `\"`"),
        Some(other) => {
            let message = format!("an ABNF string holds only printable ASCII, not {other:?}");
            let help = format!("write it as `%x{:02X}`", u32::from(other));
            return Err(Diagnostic::error(&cursor.here(), message).with_help(help).into());
        }
    };
    let ignore_case = ignore_case && text.contains(|next: char| next.is_ascii_alphabetic());
    Ok(Item::literal(Literal { ignore_case, ..Literal::new(text, cursor.since(start)) }))
}

fn numeric(cursor: &mut Cursor<'_>, start: usize, radix: u32) -> Read<Item> {
    let mut values = vec![value(cursor, radix)?];
    let last = if cursor.eat("-") { Some(value(cursor, radix)?) } else { None };
    while last.is_none() && cursor.eat(".") {
        values.push(value(cursor, radix)?);
    }
    let location = cursor.since(start);
    if values.iter().any(|&value| value > MAX_VALUE) {
        return fail(&location, "no character has a value above `%x10FFFF`");
    }
    match last {
        Some(last) if last < values[0] => fail(&location, "this range ends before it starts"),
        Some(last) => Ok(class(values[0], last.min(MAX_VALUE), &location)),
        None => Ok(characters(&values, location)),
    }
}

fn value(cursor: &mut Cursor<'_>, radix: u32) -> Read<u32> {
    match cursor.number(radix, 1, usize::MAX) {
        Some(value) if !cursor.peek().is_some_and(|next| next.is_ascii_alphanumeric()) => Ok(value),
        _ => Err(cursor.expected(&format!("a digit in base {radix}")).into()),
    }
}

/// A value above ASCII is a character or a byte, depending on the input. A literal would have to
/// choose, so each becomes a class.
fn characters(values: &[u32], location: Location) -> Item {
    if values.iter().all(|&value| value < 0x80) {
        let bytes = values.iter().map(|&value| value as u8).collect();
        return Item::literal(Literal { bytes, ignore_case: false, is_raw: false, location });
    }
    let items = values.iter().map(|&value| class(value, value, &location)).collect();
    sequence(items, location)
}

fn class(first: u32, last: u32, location: &Location) -> Item {
    Item::new(ItemKind::Class { negated: false, ranges: vec![first..=last] }, location.clone())
}
