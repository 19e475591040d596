//! What may not be meant as it is read, in a file without a standard.

use super::class::is_run;
use super::heads::Heads;
use super::lines::Style;
use super::piece::{Piece, PieceKind};
use crate::import::cursor::{Cursor, is_blank};

/// How a `#`, `//` or `;` after other symbols is read.
pub(super) struct Remark {
    pub mark: &'static str,
    pub is_comment: bool,
    pub is_doubtful: bool,
}

/// Judges the mark at the cursor by the rest of its line: words make a comment, and symbols do not.
pub(super) fn remark(mut cursor: Cursor<'_>, heads: &Heads, style: Style) -> Option<Remark> {
    let before = cursor.before().trim_end_matches(is_blank);
    let mark = cursor.eat_any(&["#", "//", ";"])?;
    let rest = cursor.rest();
    let near = &rest[..rest.char_indices().nth(200).map_or(rest.len(), |(end, _)| end)];
    let near = &near[..near.find('\n').unwrap_or(near.len())];
    let (mut words, mut prose, mut symbols, mut first) = (0, 0, 0, "");
    let mut has_text = false;
    for word in near.split_whitespace() {
        let is_name = heads.words.contains(word);
        let is_prose = word.len() >= 3
            && word.chars().skip(1).all(char::is_lowercase)
            && word.starts_with(char::is_alphabetic);
        prose += usize::from(is_prose && !is_name);
        let is_symbol = is_name || word.starts_with(['<', '"', '\'', '|']);
        symbols += usize::from(is_symbol);
        has_text |= !is_symbol && word.starts_with(char::is_alphanumeric);
        first = if words == 0 { word } else { first };
        words += 1;
    }
    let is_plain = symbols == 0 && prose > 0;
    let opens_alternative =
        before.ends_with('|') || heads.arrows.iter().any(|it| before.ends_with(it));
    let (is_comment, is_doubtful) = match (style, mark) {
        _ if before.is_empty() || before.ends_with('\n') => {
            // A line that is commented out is not indented, or has a rule.
            let is_indented = cursor.offset > before.len() + mark.len();
            let has_rule = heads.arrows.iter().any(|it| near.contains(it));
            (true, mark == ";" && is_indented && symbols > 0 && prose == 0 && !has_rule)
        }
        (Style::Quoted, ";") if words == 0 || symbols > 0 && !has_text => (false, false),
        (Style::Quoted, ";") => (true, symbols > 0 && (symbols >= prose || near.contains('|'))),
        (Style::Quoted, _) => (true, symbols > 0 && prose == 0),
        (Style::Bare, _) if words == 0 || first.starts_with('|') => (false, false),
        (Style::Bare, ";") => (false, is_plain && prose > 1),
        (Style::Bare, _) if near.starts_with(is_blank) => {
            (prose > 0, prose == 0 || words == 1 || near.contains('|'))
        }
        // As in `#include <file>`.
        (Style::Bare, _) if opens_alternative => (false, false),
        (Style::Bare, _) => (is_plain && words > 1, prose > 0 && !(is_plain && words > 1)),
    };
    Some(Remark { mark, is_comment, is_doubtful })
}

/// The first bare terminal of an alternative of `head` that looks like an operator of EBNF.
pub(super) fn operator<'p>(pieces: &'p [Piece], head: &str, heads: &Heads) -> Option<&'p Piece> {
    let is_name = |piece: &Piece| piece.kind == PieceKind::Angled || heads.define(piece);
    match pieces {
        // To repeat a rule as the whole of itself would be pointless.
        [name, mark] if is_name(name) && name.text == head && mark.kind == PieceKind::Mark => {
            return None;
        }
        [first, dash, last] if dash.is_mark("-") && last.is_glued && !is_name(first) => {
            let ends = first.text.parse().ok().zip(last.text.parse().ok());
            return ends.is_some_and(|(first, last)| is_run(first, last)).then_some(dash);
        }
        _ => {}
    }
    for (index, piece) in pieces.iter().enumerate() {
        let (last, next) = (pieces[..index].last(), pieces.get(index + 1));
        let is_operand = |it: &Piece| is_name(it) || it.is_any_mark(&[")", "]", "}"]);
        let is_postfix = piece.is_any_mark(&["*", "+", "?"])
            && last.is_some_and(is_operand)
            && next.map_or(piece.is_glued || !heads.angled.is_empty(), |it| {
                piece.is_glued && !it.is_glued
            });
        let is_dot = |it: Option<&Piece>| it.is_some_and(|it| it.is_mark("."));
        // Dots that stand for what is left out, alone or between two characters.
        let is_ellipsis = (piece.is_mark("…") || piece.is_mark(".") && is_dot(next))
            && !pieces.iter().any(is_name);
        if is_postfix || is_ellipsis {
            return Some(piece);
        }
    }
    None
}
