//! Cuts a file into Rust's tokens.
//!
//! `proc_macro2` could, but inside a macro it forgets where each token stood, and it does not say
//! why a text has no tokens.

use std::ops::Range;
use std::sync::Arc;

use proc_macro2::Delimiter;

use super::token::{Kind, Token};
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::surface::MAX_NESTING;

/// The tokens of a part of `file`, or why its brackets, quotes or comments do not pair up.
pub(super) fn tokens(file: &Arc<SourceFile>, part: Range<usize>) -> Result<Vec<Token>, Diagnostic> {
    let text = file.text();
    let place = |range: Range<usize>| Location::in_file(file, range);
    // Each open bracket, its offset, and the tokens before it.
    let mut open: Vec<(char, usize, Vec<Token>)> = Vec::new();
    let mut tokens = Vec::new();
    for found in pieces(file, part) {
        let (piece, Range { mut start, end }) = found?;
        let kind = match piece {
            Piece::Blank => continue,
            Piece::Word => Kind::Word(text[start..end].to_owned()),
            Piece::Literal => Kind::Literal(text[start..end].to_owned()),
            Piece::Mark(first @ ('(' | '[' | '{')) => {
                open.push((first, start, std::mem::take(&mut tokens)));
                continue;
            }
            Piece::Mark(first @ (')' | ']' | '}')) => {
                let close = place(start..end);
                let Some((opener, opened, outer)) = open.pop() else {
                    return Err(Diagnostic::error(
                        &close,
                        format!("this `{first}` closes nothing"),
                    ));
                };
                let inner = std::mem::replace(&mut tokens, outer);
                start = opened;
                let group = |delimiter, close| Kind::Group { delimiter, tokens: inner, close };
                match (opener, first) {
                    ('{', '}') => Kind::Block,
                    ('(', ')') | ('[', ']') if open.len() >= MAX_NESTING => Kind::TooDeep,
                    ('(', ')') => group(Delimiter::Parenthesis, close),
                    ('[', ']') => group(Delimiter::Bracket, close),
                    _ => {
                        let message = format!("this `{first}` does not match the open `{opener}`");
                        return Err(Diagnostic::error(&close, message)
                            .with_note_at(&place(opened..opened + 1), "it was opened here"));
                    }
                }
            }
            Piece::Mark(mark) => Kind::Mark(mark),
        };
        tokens.push(Token { kind, location: place(start..end), original: None });
    }
    match open.pop() {
        None => Ok(tokens),
        Some((opener, at, _)) => {
            Err(Diagnostic::error(&place(at..at + 1), format!("this `{opener}` is never closed")))
        }
    }
}

/// What stands between the brackets of each `grammar!` in a file of Rust.
#[inline]
pub(super) fn macro_calls(file: &Arc<SourceFile>) -> Result<Vec<Range<usize>>, Diagnostic> {
    let text = file.text();
    let (mut calls, mut before) = (Vec::new(), ["", ""]);
    // Where the call at hand opened, and how many brackets are open from there on.
    let (mut opened, mut depth) = (0, 0_usize);
    for found in pieces(file, 0..text.len()) {
        let (piece, place) = found?;
        match (piece, depth) {
            (Piece::Blank, _) => continue,
            (Piece::Mark('(' | '[' | '{'), 0) if before == ["grammar", "!"] => {
                (opened, depth) = (place.start, 1);
            }
            (Piece::Mark('(' | '[' | '{'), 1..) => depth += 1,
            (Piece::Mark(')' | ']' | '}'), 1..) => {
                depth -= 1;
                calls.extend((depth == 0).then_some(opened + 1..place.start));
            }
            _ => {}
        }
        before = [before[1], &text[place]];
    }
    if depth > 0 {
        let opener = Location::in_file(file, opened..opened + 1);
        return Err(Diagnostic::error(&opener, "this call of `grammar!` is never closed"));
    }
    Ok(calls)
}

enum Piece {
    Blank,
    Word,
    Literal,
    Mark(char),
}

/// The pieces of a part of `file` and their places, up to the first that never ends.
fn pieces(
    file: &Arc<SourceFile>,
    mut part: Range<usize>,
) -> impl Iterator<Item = Result<(Piece, Range<usize>), Diagnostic>> {
    std::iter::from_fn(move || {
        let (rest, start) = (&file.text()[part.clone()], part.start);
        let first = rest.chars().next()?;
        let found = piece(rest, first);
        part.start = found.as_ref().map_or(part.end, |(_, length)| start + length);
        Some(found.map(|(piece, _)| (piece, start..part.start)).map_err(|what| {
            let opening = Location::in_file(file, start..start + first.len_utf8());
            Diagnostic::error(&opening, format!("this {what} is never closed"))
        }))
    })
}

/// What `rest` begins with and how long that is, or the name of what never ends.
fn piece(rest: &str, first: char) -> Result<(Piece, usize), &'static str> {
    if first.is_whitespace() || first == '\u{feff}' {
        return Ok((Piece::Blank, first.len_utf8()));
    }
    if rest.starts_with("//") {
        return Ok((Piece::Blank, rest.find(['\n', '\r']).unwrap_or(rest.len())));
    }
    if rest.starts_with("/*") {
        return Ok((Piece::Blank, comment_length(rest).ok_or("comment")?));
    }
    let word = word_length(rest);
    let after = &rest[word..];
    let hashes = || after.len() - after.trim_start_matches('#').len();
    let quoted = match &rest[..word] {
        "r" | "br" | "cr" if after[hashes()..].starts_with('"') => {
            let closer = format!("\"{}", &after[..hashes()]);
            let body = after[closer.len()..].find(&closer).ok_or("string")?;
            Some(body + 2 * closer.len())
        }
        "r" if hashes() == 1 && word_length(&after[1..]) > 0 => {
            return Ok((Piece::Word, 2 + word_length(&after[1..])));
        }
        "" | "b" | "c" if after.starts_with('"') => Some(quoted_length(after).ok_or("string")?),
        "" | "b" if begins_character(after) => Some(quoted_length(after).ok_or("character")?),
        _ => None,
    };
    Ok(match quoted {
        Some(length) => (Piece::Literal, word + length + word_length(&after[length..])),
        None if first.is_ascii_digit() => (Piece::Literal, number_length(rest)),
        None if word > 0 => (Piece::Word, word),
        None => (Piece::Mark(first), first.len_utf8()),
    })
}

fn word_length(text: &str) -> usize {
    text.find(|character: char| !character.is_alphanumeric() && character != '_')
        .unwrap_or(text.len())
}

/// Whether `text` begins with a character literal, as opposed to a lifetime.
fn begins_character(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next() == Some('\'')
        && (characters.next() == Some('\\') || characters.next() == Some('\''))
}

/// The length up to and with the quote that closes the one at the start.
fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

fn number_length(text: &str) -> usize {
    let mut length = word_length(text);
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length += 1 + word_length(&text[length + 1..]);
    }
    let has_exponent = text[..length].ends_with(['e', 'E']) && !text.starts_with("0x");
    if has_exponent && text[length..].starts_with(['+', '-']) {
        length += 1 + word_length(&text[length + 1..]);
    }
    length
}
