//! The name and the arrow that begin a rule.

use std::sync::Arc;

use cfg_engine::util::map::IndexSet;

use super::piece::{self, Piece, PieceKind};
use crate::diagnostic::SourceFile;
use crate::import::cursor::{Cursor, single_spaced};
use crate::surface::Name;

pub(super) const ARROWS: &[&str] = &["::==", "::=", ":=", "-->", "->", "→", "⟶", "=>", "⇒"];

/// The names that a file defines.
#[derive(Default)]
pub(super) struct Heads {
    pub angled: IndexSet<String>,
    pub words: IndexSet<String>,
    /// What the file may write after them.
    pub arrows: &'static [&'static str],
}

impl Heads {
    /// `=` is a common terminal, so it is the arrow only of a file that has no other.
    pub fn of(file: &Arc<SourceFile>) -> Self {
        let heads = Self::before(ARROWS, file);
        if heads.angled.is_empty() && heads.words.is_empty() {
            Self::before(&["="], file)
        } else {
            heads
        }
    }

    fn before(arrows: &'static [&'static str], file: &Arc<SourceFile>) -> Self {
        let mut heads = Self { arrows, ..Self::default() };
        let mut cursor = Cursor::new(file);
        while !cursor.at_end() {
            cursor.skip_blanks();
            match heads.head(&mut cursor) {
                Some((name, PieceKind::Angled, _)) => heads.angled.insert(name.text),
                Some((name, ..)) => heads.words.insert(name.text),
                None => false,
            };
            cursor.skip_line();
            cursor.bump();
        }
        heads
    }

    /// Passes a name and its arrow, and any number before them.
    pub fn head(&self, cursor: &mut Cursor<'_>) -> Option<(Name, PieceKind, &'static str)> {
        let mut ahead = *cursor;
        skip_number(&mut ahead);
        let start = ahead.offset;
        let (text, kind) = match piece::angled(&mut ahead) {
            Some(inside) => (single_spaced(inside), PieceKind::Angled),
            None => (piece::word(&mut ahead, true)?.to_owned(), PieceKind::Word),
        };
        let name = Name::new(text, ahead.since(start));
        ahead.skip_blanks();
        // A name at the margin may have its arrow on the next line. Under a title, `==` is none.
        if (cursor.offset == 0 || cursor.before().ends_with('\n')) && ahead.eat("\n") {
            ahead.skip_blanks();
        }
        let arrow = ahead.eat_any(self.arrows).filter(|_| !ahead.before().ends_with("\n="))?;
        *cursor = ahead;
        Some((name, kind, arrow))
    }

    pub fn define(&self, piece: &Piece) -> bool {
        match piece.kind {
            PieceKind::Angled => self.angled.contains(&piece.text),
            PieceKind::Word => self.words.contains(&piece.text),
            _ => false,
        }
    }

    /// Whether `text` is a capital letter, which in the classroom is a rule even if undefined.
    pub fn is_conventional_name(&self, text: &str) -> bool {
        let letter = text.trim_end_matches(piece::is_prime).parse::<char>();
        self.angled.is_empty() && letter.is_ok_and(|letter| letter.is_ascii_uppercase())
    }
}

/// Passes the number of a production: `[12]`, `[4a]`, `(1)`, `1.` or `1)`.
pub(super) fn skip_number(cursor: &mut Cursor<'_>) {
    let mut ahead = *cursor;
    ahead.eat_any(&["[", "("]);
    let number = ahead.take_while(|next| next.is_ascii_alphanumeric());
    if number.starts_with(char::is_numeric) && ahead.eat_any(&["]", ")", "."]).is_some() {
        ahead.skip_blanks();
        *cursor = ahead;
    }
}
