//! The cursor that the readers of all formats move over a file, and their ways to report a fault.

use std::sync::Arc;

use cfg_engine::util::sort::sort_dedup;

use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::surface::Name;

/// What reading one construct gives.
pub(super) type Read<T> = Result<T, Box<Diagnostic>>;

/// A position in a file whose lines end in line feeds.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'f> {
    file: &'f Arc<SourceFile>,
    pub offset: usize,
}

impl<'f> Cursor<'f> {
    pub fn new(file: &'f Arc<SourceFile>) -> Self {
        Self { file, offset: 0 }
    }

    pub fn rest(&self) -> &'f str {
        &self.file.text()[self.offset..]
    }

    pub fn before(&self) -> &'f str {
        &self.file.text()[..self.offset]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn at_end(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some('\n'))
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.offset += character.len_utf8())
    }

    /// Passes `text` if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.offset += if is_next { text.len() } else { 0 };
        is_next
    }

    /// Passes the first of `texts` that comes next.
    pub fn eat_any(&mut self, texts: &[&'static str]) -> Option<&'static str> {
        texts.iter().copied().find(|text| self.eat(text))
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'f str {
        /// Not generic, so that it is compiled once.
        fn prefix<'t>(text: &'t str, wanted: &dyn Fn(char) -> bool) -> &'t str {
            &text[..text.find(|character| !wanted(character)).unwrap_or(text.len())]
        }
        let taken = prefix(self.rest(), &wanted);
        self.offset += taken.len();
        taken
    }

    /// Passes white space within the line.
    pub fn skip_blanks(&mut self) -> &'f str {
        self.take_while(is_blank)
    }

    /// Passes the rest of the line, but not its line feed.
    pub fn skip_line(&mut self) -> &'f str {
        self.take_while(|character| character != '\n')
    }

    /// Passes white space, and line ends too.
    pub fn skip_white_space(&mut self) {
        self.take_while(|character| character == '\n' || is_blank(character));
    }

    /// Passes a `//` or a `/* .. */`, and tells whether there was one.
    pub fn skip_c_comment(&mut self) -> Read<bool> {
        let start = self.offset;
        if self.eat("//") {
            self.skip_line();
        } else if self.eat("/*") {
            match self.rest().find("*/") {
                Some(length) => self.offset += length + "*/".len(),
                None => return fail(&self.since(start), "this comment has no `*/`"),
            }
        }
        Ok(self.offset > start)
    }

    /// Passes the rest of a string in code, if its line closes it with `quote`.
    pub fn skip_c_string(&mut self, quote: char) {
        let mut ahead = *self;
        while !ahead.at_line_end() {
            let is_escaped = ahead.eat("\\");
            if ahead.bump() == Some(quote) && !is_escaped {
                *self = ahead;
                return;
            }
        }
    }

    /// Passes as many digits as there are, up to `most`. Their value, if they are `least` or more.
    /// It saturates, which leaves a number that is too large beyond Unicode still.
    pub fn number(&mut self, radix: u32, least: usize, most: usize) -> Option<u32> {
        let (start, mut value) = (self.offset, 0_u32);
        while self.offset - start < most
            && let Some(digit) = self.peek().and_then(|next| next.to_digit(radix))
        {
            value = value.saturating_mul(radix).saturating_add(digit);
            self.offset += 1;
        }
        (self.offset - start >= least).then_some(value)
    }

    /// Passes the `XXXX` or `{X..}` of a `\u`, and gives its value.
    pub fn code_point(&mut self) -> Option<u32> {
        match self.eat("{") {
            true => self.number(16, 1, usize::MAX).filter(|_| self.eat("}")),
            false => self.number(16, 4, 4),
        }
    }

    /// From `start` to here.
    pub fn since(&self, start: usize) -> Location {
        Location::in_file(self.file, start..self.offset)
    }

    /// The name that runs from `start` to here.
    pub fn name_since(&self, start: usize) -> Name {
        Name::new(&self.before()[start..], self.since(start))
    }

    /// The next character, or the end of the line.
    pub fn here(&self) -> Location {
        let length = self.peek().filter(|&next| next != '\n').map_or(0, char::len_utf8);
        Location::in_file(self.file, self.offset..self.offset + length)
    }

    /// The error that `what` should have come next.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            None => "the end of the file".to_owned(),
            Some('\n') => "the end of the line".to_owned(),
            Some(next) if next.is_ascii_graphic() || next.is_alphanumeric() => format!("`{next}`"),
            Some(next) => format!("{next:?} (U+{:04X})", u32::from(next)),
        };
        let error = Diagnostic::error(&self.here(), format!("expected {what}, found {found}"));
        match self.peek() {
            Some('“' | '”' | '‘' | '’') => error.with_help("use straight quotes"),
            _ => error,
        }
    }
}

/// Whether `character` is white space within a line, counting that of zero width.
pub(super) fn is_blank(character: char) -> bool {
    character != '\n' && character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}')
}

/// `text` with its words one space apart.
pub(super) fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The columns that `blanks` fill, with a tab stop at every eighth.
pub(super) fn indentation(blanks: &str) -> usize {
    blanks.chars().fold(0, |column, blank| if blank == '\t' { column | 7 } else { column } + 1)
}

/// Fails with an error at `location`.
pub(super) fn fail<T>(location: &Location, message: impl Into<String>) -> Read<T> {
    Err(Diagnostic::error(location, message).into())
}

/// One warning for all `places`, which a large grammar has by the dozen.
pub(super) fn warn_once(message: &str, places: &[Location]) -> Option<Diagnostic> {
    const MAX_LINES: usize = 30;
    let (first, others) = places.split_first()?;
    let warning = Diagnostic::warning(first, message);
    let line = |place: &Location| place.file().map(|(file, range)| file.line_col(range.start).0);
    let mut lines = Vec::new();
    for other in others {
        lines.extend(line(other).filter(|&other| Some(other) != line(first)));
    }
    sort_dedup(&mut lines);
    let mut note = format!("likewise on line{}", if lines.len() == 1 { "" } else { "s" });
    for (index, line) in lines.iter().take(MAX_LINES).enumerate() {
        note += &format!("{} {line}", if index == 0 { "" } else { "," });
    }
    if lines.len() > MAX_LINES {
        note += &format!(" and {} more", lines.len() - MAX_LINES);
    }
    Some(if lines.is_empty() { warning } else { warning.with_note(note) })
}
