//! Lines to rules: heads, arrows, continuations and comments.

use std::sync::Arc;

use cfg_runtime::util::map::IndexSet;

use super::piece::{self, Piece, PieceKind};
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::import::cursor::{Cursor, indentation, is_blank};
use crate::surface::Name;

const ARROWS: [&str; 9] = ["::==", "::=", ":=", "-->", "->", "→", "⟶", "=>", "⇒"];
const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("(* ", "*)")];

/// How a file writes its terminals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Quoted,
    Bare,
}

/// A head and all that follows its arrow.
pub(super) struct WrittenRule {
    pub head: Name,
    pub pieces: Vec<Piece>,
}

/// The names that a file defines.
#[derive(Default)]
pub(super) struct Heads {
    pub angled: IndexSet<String>,
    pub words: IndexSet<String>,
}

impl Heads {
    pub fn of(file: &Arc<SourceFile>) -> Self {
        let mut heads = Self::default();
        let mut cursor = Cursor::new(file);
        while !cursor.at_end() {
            cursor.skip_blanks();
            match head(&mut cursor) {
                Some((name, PieceKind::Angled, _)) => heads.angled.insert(name.text),
                Some((name, ..)) => heads.words.insert(name.text),
                None => false,
            };
            cursor.skip_line();
            cursor.bump();
        }
        heads
    }

    pub fn define(&self, piece: &Piece) -> bool {
        match piece.kind {
            PieceKind::Angled => self.angled.contains(&piece.text),
            PieceKind::Word => self.words.contains(&piece.text),
            PieceKind::Quoted | PieceKind::Mark => false,
        }
    }

    /// Whether `text` is a capital letter, which in the classroom is a rule even if undefined.
    pub fn is_conventional_name(&self, text: &str) -> bool {
        let letter = text.trim_end_matches(piece::is_prime).parse::<char>();
        self.angled.is_empty() && letter.is_ok_and(|letter| letter.is_ascii_uppercase())
    }
}

/// Passes a name and its arrow.
fn head(cursor: &mut Cursor<'_>) -> Option<(Name, PieceKind, &'static str)> {
    let mut ahead = *cursor;
    let (text, kind) = match piece::angled(&mut ahead) {
        Some(inside) => (piece::angled_name(inside), PieceKind::Angled),
        None => (piece::word(&mut ahead, true)?.to_owned(), PieceKind::Word),
    };
    let name = Name::new(text, ahead.since(cursor.offset));
    ahead.skip_blanks();
    let arrow = arrow(&mut ahead)?;
    *cursor = ahead;
    Some((name, kind, arrow))
}

fn arrow(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| cursor.eat(arrow))
}

pub(super) fn read(
    file: &Arc<SourceFile>,
    heads: &Heads,
    style: Style,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<WrittenRule> {
    let mut reader = Reader {
        cursor: Cursor::new(file),
        heads,
        style,
        last_closers: BLOCK_COMMENTS.map(|(_, closer)| file.text().rfind(closer).unwrap_or(0)),
        margin: 0,
        arrow: "",
        unclosed: String::new(),
        rules: Vec::new(),
        diagnostics,
    };
    while !reader.cursor.at_end() {
        reader.line();
        reader.cursor.skip_line();
        reader.cursor.bump();
    }
    reader.rules
}

struct Reader<'f, 'a> {
    cursor: Cursor<'f>,
    heads: &'a Heads,
    style: Style,
    /// By kind of block comment: where the last one of the file could end.
    last_closers: [usize; 2],
    /// The indentation and the arrow of the last rule.
    margin: usize,
    arrow: &'static str,
    /// The straight quotes that this line does not close, so that it is searched only once for
    /// each.
    unclosed: String,
    rules: Vec<WrittenRule>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_, '_> {
    fn line(&mut self) {
        self.unclosed.clear();
        let indent = indentation(self.cursor.skip_blanks());
        self.skip_space();
        let (start, rest) = (self.cursor.offset, self.cursor.rest());
        if self.cursor.at_line_end() || rest.starts_with(['#', ';']) || rest.starts_with("//") {
            return;
        }
        let mut pieces = Vec::new();
        if let Some((head, _, arrow)) = head(&mut self.cursor) {
            (self.margin, self.arrow) = (indent, arrow);
            self.rules.push(WrittenRule { head, pieces: Vec::new() });
        } else if arrow(&mut self.cursor).is_some() {
            // An arrow under an arrow begins another alternative.
            let location = self.cursor.since(start);
            pieces.push(Piece {
                kind: PieceKind::Mark,
                text: "|".into(),
                is_glued: false,
                location,
            });
        } else {
            let last = self.rules.last().map(|rule| rule.pieces.last());
            let is_open = last.is_some_and(|last| last.is_none_or(|last| last.is_mark("|")));
            if !(is_open || rest.starts_with('|') || indent > self.margin) {
                return self.no_head();
            }
        }
        if self.rules.is_empty() {
            self.cursor.offset = start;
            return self.no_head();
        }
        while let Some(piece) = self.piece() {
            pieces.push(piece);
        }
        if let Some(rule) = self.rules.last_mut() {
            rule.pieces.append(&mut pieces);
        }
    }

    fn no_head(&mut self) {
        let has_name = piece::angled(&mut self.cursor).is_some()
            || piece::word(&mut self.cursor, true).is_some();
        self.cursor.skip_blanks();
        let wanted = if has_name { "`::=` or `->` after one name" } else { "the name of a rule" };
        let help = "a line that continues a rule is indented, and a comment begins with `#`";
        self.diagnostics.push(self.cursor.expected(wanted).with_help(help));
    }

    /// Passes blanks and block comments.
    fn skip_space(&mut self) {
        loop {
            self.cursor.skip_blanks();
            let mut kinds = BLOCK_COMMENTS.into_iter().zip(self.last_closers);
            let comment = kinds.find(|&((opener, _), last)| {
                self.is_apart()
                    && self.cursor.offset + opener.len() <= last
                    && self.cursor.eat(opener)
            });
            let Some(((_, closer), _)) = comment else { return };
            self.cursor.offset += self.cursor.rest().find(closer).unwrap_or(0) + closer.len();
        }
    }

    /// Whether white space or nothing comes before the cursor.
    fn is_apart(&self) -> bool {
        self.cursor.before().chars().next_back().is_none_or(|last| last == '\n' || is_blank(last))
    }

    fn piece(&mut self) -> Option<Piece> {
        self.skip_space();
        if self.cursor.at_line_end() || self.at_comment() {
            return None;
        }
        let (start, is_glued) = (self.cursor.offset, !self.is_apart());
        if self.style == Style::Bare && self.cursor.rest().starts_with(self.arrow) {
            let message = format!("this `{}` is read as a terminal", self.arrow);
            self.warn(&self.cursor.here(), message, "each rule begins on a line of its own");
        }
        let (kind, text) = if let Some(text) = self.quoted() {
            (PieceKind::Quoted, text)
        } else if let Some(name) = self.angled() {
            (PieceKind::Angled, name)
        } else if let Some(word) = self.word() {
            (PieceKind::Word, word)
        } else {
            (PieceKind::Mark, self.cursor.bump()?.into())
        };
        Some(Piece { kind, text, is_glued, location: self.cursor.since(start) })
    }

    fn quoted(&mut self) -> Option<String> {
        let opener = self.cursor.peek().filter(|&next| !self.unclosed.contains(next))?;
        let text = piece::quoted(&mut self.cursor);
        self.unclosed.extend((text.is_none() && matches!(opener, '"' | '\'')).then_some(opener));
        text
    }

    /// Passes `<name>`, where the brackets are not terminals.
    fn angled(&mut self) -> Option<String> {
        let mut ahead = self.cursor;
        let inside = piece::angled(&mut ahead).filter(|_| !self.heads.angled.is_empty())?;
        let name = piece::angled_name(inside);
        let is_tight = inside.starts_with(char::is_alphanumeric) && !inside.ends_with(is_blank);
        (is_tight || self.heads.angled.contains(&name)).then(|| {
            self.cursor = ahead;
            name
        })
    }

    /// Passes a word. Among bare terminals, a hyphen is one too unless it is part of a rule's name.
    fn word(&mut self) -> Option<String> {
        let mut ahead = self.cursor;
        let is_whole = self.style == Style::Quoted
            || !ahead.before().ends_with('-')
                && self.heads.words.contains(piece::word(&mut ahead, true)?);
        piece::word(&mut self.cursor, is_whole).map(str::to_owned)
    }

    /// Whether a comment follows the symbols of this line. Where terminals are not quoted, its mark
    /// may be a terminal, so there it counts as a comment only if prose follows.
    fn at_comment(&mut self) -> bool {
        let rest = self.cursor.rest();
        let after = rest.strip_prefix(['#', ';']).or_else(|| rest.strip_prefix("//"));
        let Some(after) = after.filter(|_| self.is_apart()) else { return false };
        if self.style == Style::Quoted {
            return true;
        }
        if rest.starts_with(';') || !after.starts_with(is_blank) {
            return false;
        }
        let near = &after[..after.char_indices().nth(200).map_or(after.len(), |(end, _)| end)];
        let near = &near[..near.find('\n').unwrap_or(near.len())];
        let words: Vec<_> = near.split_whitespace().collect();
        if words.first().is_none_or(|first| first.starts_with('|')) {
            return false;
        }
        let is_prose = |word: &&str| {
            word.len() >= 3
                && word.chars().skip(1).all(char::is_lowercase)
                && word.starts_with(char::is_alphabetic)
                && !self.heads.words.contains(*word)
        };
        let is_comment = words.iter().any(is_prose);
        if !is_comment || words.len() == 1 || near.contains('|') {
            let reading = if is_comment { "the start of a comment" } else { "a terminal" };
            let message =
                format!("this `{}` is read as {reading}", &rest[..rest.len() - after.len()]);
            let help = "quote a terminal, or give a comment a line of its own";
            self.warn(&self.cursor.here(), message, help);
        }
        is_comment
    }

    fn warn(&mut self, location: &Location, message: String, help: &str) {
        self.diagnostics.push(Diagnostic::warning(location, message).with_help(help));
    }
}
