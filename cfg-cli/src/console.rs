//! Results to standard output; messages and progress to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::time::Duration;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use cfg_compiler::diagnostic::{Diagnostic, Location};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// How long a run may take before it shows its progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// Both output streams. Writing to it writes results.
pub struct Console {
    results: BufWriter<Screen>,
    progress: ProgressBar,
}

/// Standard output, which may share a terminal with the progress bar.
struct Screen {
    stdout: StdoutLock<'static>,
    shared: Option<ProgressBar>,
}

impl Console {
    pub fn new() -> Self {
        let progress = ProgressBar::hidden().with_finish(ProgressFinish::AndClear);
        let shared = io::stdout().is_terminal().then(|| progress.clone());
        Self { results: BufWriter::new(Screen { stdout: io::stdout().lock(), shared }), progress }
    }

    /// Writes a message. There is nowhere to report a failure to do so.
    pub fn tell(&self, message: impl Display) {
        let line = format!("{message}\n");
        self.progress.suspend(|| _ = io::stderr().write_all(line.as_bytes()));
    }

    /// Writes a diagnostic, with the lines that it is about.
    pub fn diagnose(&self, diagnostic: &Diagnostic) {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&diagnostic.message))
            .elements(snippet(&diagnostic.location, AnnotationKind::Primary, None));
        if let (None, Some(name)) = (diagnostic.location.file(), diagnostic.location.file_name()) {
            group = group.element(Origin::path(name));
        }
        for note in &diagnostic.notes {
            let place = note.location.as_ref();
            group = match place
                .and_then(|at| snippet(at, AnnotationKind::Context, Some(&note.message)))
            {
                Some(snippet) => group.element(snippet),
                None => group.element(Level::NOTE.message(&note.message)),
            };
        }
        let group = group.elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)));
        let in_color = io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
        self.tell(renderer.render(&[group]) + "\n");
    }

    /// Notes that `lines` are done, which took `bytes` of the input's `total`.
    pub fn advance(&self, lines: usize, bytes: u64, total: Option<u64>) {
        if self.progress.elapsed() < PATIENCE || !io::stderr().is_terminal() {
            return;
        }
        if self.progress.is_hidden() {
            let template = match total {
                Some(_) => "{msg} {wide_bar} {percent}%, {eta} left",
                None => "{spinner} {msg}, {elapsed}",
            };
            self.progress.set_style(ProgressStyle::with_template(template).expect("it is valid"));
            self.progress.update(|state| state.set_len(total.unwrap_or(0)));
            self.progress.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.progress.set_position(bytes);
        self.progress.set_message(format!("{lines} lines"));
    }
}

/// The lines of `location`, and no others: the renderer takes time for all that it is given.
fn snippet<'a>(
    location: &'a Location,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Option<Snippet<'a, annotate_snippets::Annotation<'a>>> {
    let (file, range) = location.file()?;
    let text = file.text();
    let start = text[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[range.end..].find('\n').map_or(text.len(), |newline| range.end + newline);
    let snippet = Snippet::source(&text[start..end]).line_start(file.line_col(start).0);
    let annotation = kind.span(range.start - start..range.end - start).label(label);
    Some(snippet.path(file.name()).annotation(annotation))
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.results.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.results.flush()
    }
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &self.shared {
            Some(progress) => progress.suspend(|| self.stdout.write(bytes)),
            None => self.stdout.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}
