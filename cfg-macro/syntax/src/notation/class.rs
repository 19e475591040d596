//! Character classes: `['a'..='z' | '_']`, `[^ '"']`, `[_]`.

use std::ops::RangeInclusive;

use syn::Lit;

use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::ItemKind;

/// Reads what the brackets hold. Adds to `wide` the places of characters that take several bytes.
pub(super) fn class(mut cursor: Cursor, wide: &mut Vec<Location>) -> Parsed<ItemKind> {
    let negated = cursor.eat("^");
    if !negated && cursor.eat_keyword("_") {
        cursor.finish("`]`")?;
        return Ok(ItemKind::Class { negated: true, ranges: Vec::new() });
    }
    let mut ranges = vec![range(&mut cursor, wide)?];
    while cursor.eat("|") {
        ranges.push(range(&mut cursor, wide)?);
    }
    if !cursor.at_end() {
        return Err(explained(cursor.expected("`|`, `..=` or `]`")));
    }
    Ok(ItemKind::Class { negated, ranges })
}

fn range(cursor: &mut Cursor, wide: &mut Vec<Location>) -> Parsed<RangeInclusive<u32>> {
    let start = *cursor;
    let low = bound(cursor, wide)?;
    if !cursor.eat("..=") {
        if cursor.at("..") {
            let error = Diagnostic::error(cursor.location(), "a range includes both of its ends");
            return Err(error.with_help("write `..=`").into());
        }
        return Ok(low..=low);
    }
    let high = bound(cursor, wide)?;
    if low > high {
        let error = Diagnostic::error(&cursor.location_since(&start), "this range runs backwards");
        return Err(error.with_help("swap its ends").into());
    }
    Ok(low..=high)
}

fn bound(cursor: &mut Cursor, wide: &mut Vec<Location>) -> Parsed<u32> {
    let location = cursor.location();
    let convert = |literal: Lit| match &literal {
        _ if !literal.suffix().is_empty() => None,
        Lit::Char(character) => {
            wide.extend((!character.value().is_ascii()).then(|| location.clone()));
            Some(character.value().into())
        }
        Lit::Byte(byte) => Some(byte.value().into()),
        Lit::Int(number) => number.base10_parse().ok(),
        _ => None,
    };
    cursor.value("a character in single quotes", convert).map_err(|error| explained(*error))
}

fn explained(error: Diagnostic) -> Box<Diagnostic> {
    let help = "a class looks like `['a'..='z' | '_']`; an optional item is `item?`";
    error.with_help(help).into()
}
