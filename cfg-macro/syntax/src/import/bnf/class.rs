//! Classes of characters, as the XML standard writes them: `[a-z]`, `[^"#xA]`.

use std::ops::RangeInclusive;

use super::heads::Heads;
use super::piece::{Piece, PieceKind};
use crate::import::cursor::{Cursor, Read, fail};
use crate::surface::{Item, ItemKind};

/// The class that has the text of `piece` between its brackets.
pub(super) fn item(piece: &Piece) -> Read<Item> {
    let negated = piece.text.len() > 1 && piece.text.starts_with('^');
    let (mut rest, mut ranges) = (&piece.text[usize::from(negated)..], Vec::new());
    while let Some(first) = member(&mut rest) {
        let mut last = first;
        if rest.len() > 1 && rest.starts_with('-') {
            rest = &rest[1..];
            last = member(&mut rest).unwrap_or(first);
        }
        if last < first {
            return fail(&piece.location, "this range ends before it starts");
        }
        ranges.push(RangeInclusive::new(first, last));
    }
    Ok(Item::new(ItemKind::Class { negated, ranges }, piece.location.clone()))
}

/// The one character of a string, or of a `#xN`.
pub(super) fn character(piece: &Piece) -> Option<u32> {
    let mut rest = &piece.text[..];
    match piece.kind {
        PieceKind::Quoted => rest.parse::<char>().ok().map(u32::from),
        PieceKind::Class if rest.starts_with("#x") => member(&mut rest).filter(|_| rest.is_empty()),
        _ => None,
    }
}

/// Passes a character or its `#xN`. A number that is too large stays so.
fn member(rest: &mut &str) -> Option<u32> {
    let digits = rest.strip_prefix("#x").unwrap_or("");
    let after = digits.trim_start_matches(|it: char| it.is_ascii_hexdigit());
    if after.len() < digits.len() {
        *rest = after;
        return u32::from_str_radix(&digits[..digits.len() - after.len()], 16)
            .ok()
            .or(Some(u32::MAX));
    }
    let first = rest.chars().next()?;
    *rest = &rest[first.len_utf8()..];
    Some(first.into())
}

/// Whether these are the ends of a run of digits, of small letters or of capitals.
pub(super) fn is_run(first: char, last: char) -> bool {
    first < last
        && matches!(
            (first, last),
            ('0'..='9', '0'..='9') | ('a'..='z', 'a'..='z') | ('A'..='Z', 'A'..='Z')
        )
}

/// Passes `[a-z_]` or `0..9` where brackets and dots mostly mean other things, and gives the class.
/// It takes a run whose ends are not names.
pub(super) fn evident(cursor: &mut Cursor<'_>, heads: &Heads) -> Option<String> {
    let mut ahead = *cursor;
    let text = if ahead.eat("[") {
        let inside = ahead.take_while(|next| !next.is_whitespace() && !"[]<".contains(next));
        let is_name = heads.words.contains(inside) || inside.starts_with(['"', '\'']);
        (ahead.eat("]") && !is_name).then(|| inside.to_owned())?
    } else {
        let first = ahead.bump()?;
        ahead.eat_any(&["...", "..", "…"])?;
        format!("{first}-{}", ahead.take_while(char::is_alphanumeric).parse::<char>().ok()?)
    };
    let (mut has_run, mut letters) = (false, 0);
    let (mut rest, is_name) =
        (&text[..], |end: u8| heads.words.contains(&char::from(end).to_string()));
    while let Some(next) = rest.chars().next() {
        let length = match *rest.as_bytes() {
            [first, b'-', last, ..] if is_run(first.into(), last.into()) && !is_name(first) => 3,
            _ => next.len_utf8(),
        };
        let is_range = length == 3 && next.is_ascii();
        has_run |= is_range;
        // Letters before the first run make a word, as in `[type-name]`.
        letters += usize::from(!has_run && next.is_alphabetic());
        rest = &rest[length..];
    }
    (has_run && letters == 0).then(|| {
        *cursor = ahead;
        text
    })
}
