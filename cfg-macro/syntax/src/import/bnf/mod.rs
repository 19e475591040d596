//! Angle-bracket BNF, the arrows of the classroom, and EBNF.
//!
//! The first two have no standard, so a file shows its own conventions. If it quotes its terminals,
//! all else in it is a name or an EBNF operator. If not, all that is no name is a terminal. Either
//! way `lines` cuts it into pieces, as `ebnf` does for the standard notations, and `quoted` or `bare`
//! makes rules of those.

mod bare;
mod class;
mod doubts;
pub(super) mod ebnf;
mod heads;
mod lines;
mod piece;
mod quoted;

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, SourceFile};
use crate::surface::Grammar;
use heads::Heads;
use lines::Style;
use piece::{Piece, PieceKind};

pub(super) fn read(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let heads = Heads::of(file);
    let mut errors = Vec::new();
    let rules = lines::read(file, &heads, Style::Quoted, &mut errors);
    if rules.iter().any(|rule| rule.pieces.iter().any(|piece| is_quoted_by_habit(piece, &heads))) {
        diagnostics.append(&mut errors);
        quoted::grammar(rules, &heads, false, diagnostics)
    } else {
        bare::grammar(lines::read(file, &heads, Style::Bare, diagnostics), &heads, diagnostics)
    }
}

/// Whether `piece` is a quoted terminal that would have meant the same without its quotes.
fn is_quoted_by_habit(piece: &Piece, heads: &Heads) -> bool {
    let text = piece.text.trim();
    let is_reserved = ["", "|", "#", "//", "ε", "λ", "'", "\""].contains(&text);
    piece.kind == PieceKind::Quoted && !is_reserved && !heads.is_conventional_name(text)
}
