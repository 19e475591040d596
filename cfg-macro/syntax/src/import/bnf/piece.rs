//! The smallest parts of a right-hand side.

use super::class::is_run;
use crate::diagnostic::Location;
use crate::import::cursor::Cursor;
use crate::surface::{Item, Literal, Name};

#[derive(Clone)]
pub(super) struct Piece {
    pub kind: PieceKind,
    /// Its text, without quotes or angle brackets.
    pub text: String,
    /// Whether no white space comes before it.
    pub is_glued: bool,
    pub location: Location,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PieceKind {
    /// `"text"`
    Quoted,
    /// `<name>`
    Angled,
    /// A run of letters, digits and primes.
    Word,
    /// `[a-z]`
    Class,
    /// A description in words.
    Prose,
    /// Any other character.
    Mark,
}

impl Piece {
    pub fn is_mark(&self, mark: &str) -> bool {
        self.kind == PieceKind::Mark && self.text == mark
    }

    pub fn is_any_mark(&self, marks: &[&str]) -> bool {
        self.kind == PieceKind::Mark && marks.contains(&&*self.text)
    }

    /// Whether it is one of the marks that can end a rule.
    pub fn is_terminator(&self) -> bool {
        self.is_any_mark(&[";", "."])
    }

    pub fn reference(&self) -> Item {
        Item::reference(Name::new(&self.text, self.location.clone()))
    }

    pub fn literal(&self) -> Item {
        Item::literal(Literal::new(&self.text, self.location.clone()))
    }

    /// Whether it is one of the ways to write the empty string, unless a rule has that name.
    pub fn spells_empty(&self) -> bool {
        let words =
            ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "Λ", "epsilon", "Epsilon", "EPSILON", "eps", "lambda"];
        match self.kind {
            PieceKind::Word => words.contains(&&*self.text),
            PieceKind::Angled => self.text == "empty" || words.contains(&&*self.text),
            _ => false,
        }
    }
}

pub(super) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '′' | '″' | '’')
}

/// Passes a word, with the hyphens inside it if `with_hyphens`.
pub(super) fn word<'f>(cursor: &mut Cursor<'f>, with_hyphens: bool) -> Option<&'f str> {
    let start = cursor.offset;
    let is_letter = |next: char| next.is_alphanumeric() || next == '_';
    cursor.peek().filter(|&first| is_letter(first))?;
    loop {
        cursor.take_while(|next| is_letter(next) || is_prime(next));
        let goes_on = cursor.rest().strip_prefix('-').is_some_and(|it| it.starts_with(is_letter));
        if !(with_hyphens && goes_on) {
            return Some(&cursor.before()[start..]);
        }
        cursor.bump();
    }
}

/// Passes `<..>`, and gives what is inside as it is written.
pub(super) fn angled<'f>(cursor: &mut Cursor<'f>) -> Option<&'f str> {
    let mut ahead = *cursor;
    ahead.bump().filter(|opener| "<⟨〈".contains(*opener))?;
    let inside = ahead.take_while(|next| !"<⟨〈>⟩〉|\"\n".contains(next));
    ahead
        .bump()
        .filter(|closer| ">⟩〉".contains(*closer) && inside.contains(char::is_alphanumeric))?;
    *cursor = ahead;
    Some(inside)
}

pub(super) fn closing_quote(opener: char) -> Option<char> {
    match opener {
        '"' | '\'' => Some(opener),
        '“' => Some('”'),
        '‘' => Some('’'),
        _ => None,
    }
}

/// Passes a string that closes on its line, and gives its value.
pub(super) fn quoted(cursor: &mut Cursor<'_>) -> Option<String> {
    let mut ahead = *cursor;
    let opener = ahead.bump()?;
    let closer = closing_quote(opener)?;
    // Classic BNF has no escapes, so it writes a backslash as `"\"` and a quote as `"""`.
    for only in ['\\', closer] {
        let after = ahead.rest().strip_prefix(only).and_then(|rest| rest.strip_prefix(closer));
        if let Some(after) = after.filter(|it| it.chars().next().is_none_or(char::is_whitespace)) {
            cursor.offset += cursor.rest().len() - after.len();
            return Some(only.into());
        }
    }
    let mut value = String::new();
    loop {
        match ahead.bump()? {
            next if next == closer => break,
            next if next == opener || next == '\n' => return None,
            '\\' => value.push(escape(&mut ahead).unwrap_or('\\')),
            next => value.push(next),
        }
    }
    *cursor = ahead;
    Some(value)
}

/// Passes what follows a backslash, if that is an escape.
fn escape(cursor: &mut Cursor<'_>) -> Option<char> {
    let mut ahead = *cursor;
    let value = match ahead.bump()? {
        'x' => ahead.number(16, 2, 2)?,
        'u' => ahead.code_point()?,
        'U' => ahead.number(16, 8, 8)?,
        letter => b"\n\r\t\\\"'"["nrt\\\"'".find(letter)?].into(),
    };
    char::from_u32(value).inspect(|_| *cursor = ahead)
}

/// Spells out each `0 | ... | 9` and `a | ... | z`.
pub(super) fn fill_ellipses(pieces: &[Piece]) -> Vec<Piece> {
    let alternatives: Vec<&[Piece]> = pieces.split_inclusive(|piece| piece.is_mark("|")).collect();
    let only_character = |index: usize| match alternatives.get(index)? {
        [piece] | [piece, _] if !matches!(piece.kind, PieceKind::Angled | PieceKind::Class) => {
            let is_alone = alternatives[index][1..].iter().all(|bar| bar.is_mark("|"));
            piece.text.parse::<char>().ok().filter(|_| is_alone)
        }
        _ => None,
    };
    let gap = |index: usize| {
        let mut dots = String::new();
        for piece in alternatives[index] {
            if piece.kind != PieceKind::Mark {
                return None;
            }
            dots += &piece.text;
        }
        if !matches!(&*dots, "...|" | "..|" | "…|") {
            return None;
        }
        let (first, last) = (only_character(index.checked_sub(1)?)?, only_character(index + 1)?);
        is_run(first, last).then(|| first as u8 + 1..last as u8)
    };
    let mut filled = Vec::new();
    for (index, alternative) in alternatives.iter().enumerate() {
        match (gap(index), alternative) {
            (Some(gap), [dots, .., bar]) => {
                for byte in gap {
                    let text = char::from(byte).into();
                    filled.push(Piece { kind: PieceKind::Quoted, text, ..dots.clone() });
                    filled.push(bar.clone());
                }
            }
            _ => filled.extend_from_slice(alternative),
        }
    }
    filled
}
