//! Why a grammar could not be loaded, for programs that show or mark the places themselves.

use std::fmt;
use std::ops::Range;

use cfg_syntax::diagnostic::Diagnostic;

/// Why a grammar could not be loaded. It displays every error, with its file, line and column.
///
/// ```
/// let source = "List = Item*;\nItem = Wrod;\nWord = 'w';";
/// let error = cfg_compiler::load::text(source).unwrap_err();
///
/// let [message] = error.messages() else { panic!("{error}") };
/// assert_eq!(message.text(), "`Wrod` is not defined");
/// assert_eq!(message.help(), Some("did you mean `Word`?"));
/// assert_eq!((message.file(), message.line_col()), ("grammar.cyk", Some((2, 8))));
/// assert_eq!(&source[message.span().unwrap()], "Wrod");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(Vec<Message>);

/// One error of a [`LoadError`]. It displays with its place, its notes and its help.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    text: String,
    help: Option<String>,
    file: String,
    span: Option<Range<usize>>,
    line_col: Option<(usize, usize)>,
    display: String,
}

impl LoadError {
    pub(super) fn new(diagnostics: &[Diagnostic]) -> Self {
        let mut messages = Vec::new();
        for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
            let place = error.location.file();
            messages.push(Message {
                text: error.message.clone(),
                help: error.help.clone(),
                file: error.location.file_name().unwrap_or_default().to_owned(),
                line_col: place.as_ref().map(|(file, span)| file.line_col(span.start)),
                span: place.map(|(_, span)| span),
                display: error.to_string(),
            });
        }
        Self(messages)
    }

    pub(super) fn unreadable(file: &str, text: String) -> Self {
        let (file, display) = (file.to_owned(), text.clone());
        Self(vec![Message { text, help: None, file, span: None, line_col: None, display }])
    }

    /// Each error. There is at least one.
    pub fn messages(&self) -> &[Message] {
        &self.0
    }
}

impl Message {
    /// What is wrong, without its place.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What to do about it, if there is advice.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The file that it is about: the path given to [`file`](super::file()), `grammar.cyk` for
    /// [`text`](super::text), or the path of an included file from the directory of that one.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The range of bytes that it is about, unless that is the whole file. They are bytes of the
    /// decoded text, which is UTF-8 and has no byte-order mark.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    /// The line and the column, in characters, where the span begins. Both count from 1.
    pub fn line_col(&self) -> Option<(usize, usize)> {
        self.line_col
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, message) in self.0.iter().enumerate() {
            write!(f, "{}{message}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.display)
    }
}

impl std::error::Error for LoadError {}
