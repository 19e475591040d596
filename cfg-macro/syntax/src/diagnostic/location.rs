//! Places in a macro call or in a file.
//!
//! A macro call has rustc's spans and a file has byte offsets. [`Location`] hides which, so that one
//! compiler serves both.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use proc_macro2::Span;

/// The decoded text of a grammar file.
pub struct SourceFile {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// A file that messages call `name`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        let text = text.into();
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        Arc::new(Self { name: name.into(), text, line_starts })
    }

    /// Its name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and the column, in characters, of a byte offset. Both count from 1.
    pub fn line_col(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let end = (offset..self.text.len()).find(|&end| self.text.is_char_boundary(end));
        (line, self.text[start..end.unwrap_or(self.text.len())].chars().count() + 1)
    }
}

impl fmt::Debug for SourceFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SourceFile").field(&self.name).finish()
    }
}

/// Where something was written.
#[derive(Clone, Debug)]
pub struct Location(Place);

#[derive(Clone, Debug)]
enum Place {
    /// Stable Rust cannot join spans, so both ends are kept.
    Tokens(Span, Span),
    File(Arc<SourceFile>, Range<usize>),
    WholeFile(Arc<SourceFile>),
}

impl Location {
    /// A range of bytes in a file.
    pub fn in_file(file: &Arc<SourceFile>, range: Range<usize>) -> Self {
        Self(Place::File(Arc::clone(file), range))
    }

    /// A file, and no place in it.
    pub fn of_file(file: &Arc<SourceFile>) -> Self {
        Self(Place::WholeFile(Arc::clone(file)))
    }

    /// A token of a macro call.
    pub fn of_span(span: Span) -> Self {
        Self(Place::Tokens(span, span))
    }

    /// From the start of this place to the end of a later one.
    #[must_use]
    pub fn to(&self, end: &Self) -> Self {
        match (&self.0, &end.0) {
            (Place::Tokens(first, _), Place::Tokens(_, last)) => Self(Place::Tokens(*first, *last)),
            (Place::File(file, first), Place::File(_, last)) => {
                Self::in_file(file, first.start..last.end.max(first.end))
            }
            _ => self.clone(),
        }
    }

    /// The name of the file, unless the place is in a macro call.
    pub fn file_name(&self) -> Option<&str> {
        match &self.0 {
            Place::Tokens(..) => None,
            Place::File(file, _) | Place::WholeFile(file) => Some(&file.name),
        }
    }

    /// The file and the range of bytes, if the place is part of a file.
    pub fn file(&self) -> Option<(&SourceFile, Range<usize>)> {
        match &self.0 {
            Place::Tokens(..) | Place::WholeFile(_) => None,
            Place::File(file, range) => Some((file, range.clone())),
        }
    }

    /// `name:line:column` or just `name`, unless the place is in a macro call.
    pub fn position(&self) -> Option<String> {
        let Some((file, range)) = self.file() else { return self.file_name().map(String::from) };
        let (line, column) = file.line_col(range.start);
        Some(format!("{}:{line}:{column}", file.name))
    }

    /// The first and the last token, unless the place is in a file.
    pub fn spans(&self) -> Option<(Span, Span)> {
        match self.0 {
            Place::Tokens(first, last) => Some((first, last)),
            Place::File(..) | Place::WholeFile(_) => None,
        }
    }

    /// The first token, or the whole macro call if the place is in a file.
    pub fn span(&self) -> Span {
        self.spans().map_or_else(Span::call_site, |(first, _)| first)
    }
}
