//! Lines to rules: heads, arrows, continuations and comments.

use std::sync::Arc;

use super::heads::{ARROWS, Heads};
use super::piece::{self, Piece, PieceKind};
use super::{class, doubts};
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::import::cursor::{Cursor, indentation, is_blank, single_spaced, warn_once};
use crate::surface::Name;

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
        after_gap: false,
        in_prose: true,
        column: None,
        continuations: Vec::new(),
        prose: Vec::new(),
        first_fault: None,
        rules: Vec::new(),
        diagnostics,
    };
    while !reader.cursor.at_end() {
        reader.line();
        reader.cursor.skip_line();
        reader.cursor.bump();
    }
    if reader.rules.is_empty() {
        reader.diagnostics.extend(reader.first_fault);
    } else {
        let message = "this line is no rule, so it is passed over as prose";
        reader.diagnostics.extend(warn_once(message, &reader.prose));
        let message = "this line is read as going on with the alternative above";
        reader.diagnostics.extend(warn_once(message, &reader.continuations));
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
    /// Whether the last line was empty, and whether prose has come since the last rule.
    after_gap: bool,
    in_prose: bool,
    /// The indentation of the last line that continued this rule.
    column: Option<usize>,
    /// The lines that might have been meant as alternatives, or as prose.
    continuations: Vec<Location>,
    /// The prose that might have been meant as grammar.
    prose: Vec<Location>,
    /// Why the first line of prose is no rule.
    first_fault: Option<Diagnostic>,
    rules: Vec<WrittenRule>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_, '_> {
    fn line(&mut self) {
        self.unclosed.clear();
        let indent = indentation(self.cursor.skip_blanks());
        let after_gap = std::mem::replace(&mut self.after_gap, self.cursor.at_line_end());
        self.skip_space();
        let (start, rest) = (self.cursor.offset, self.cursor.rest());
        if self.cursor.at_line_end() || rest.starts_with(['#', ';']) || rest.starts_with("//") {
            self.at_comment();
            self.after_gap |= after_gap;
            return;
        }
        let last = self.rules.last().filter(|_| !self.in_prose).map(|rule| rule.pieces.last());
        let is_open = last.is_some_and(|last| last.is_none_or(|last| last.is_mark("|")));
        // Under `statement =`, an indented `id = value` is its right-hand side.
        let is_body =
            is_open && indent > self.margin && self.arrow == "=" && self.style == Style::Bare;
        if !is_body && self.head() {
            self.margin = indent;
        } else if self.in_prose {
            return self.prose(false);
        } else if self.cursor.eat_any(ARROWS).is_some() {
            // An arrow under an arrow begins another alternative.
            let location = self.cursor.since(start);
            self.push(Piece { kind: PieceKind::Mark, text: "|".into(), is_glued: false, location });
        } else if is_open || rest.starts_with('|') {
            self.column = (!rest.starts_with('|')).then_some(indent);
        } else if indent <= self.margin {
            if after_gap || rest.starts_with("```") {
                return self.prose(!rest.starts_with("```"));
            }
            let error = self.no_head();
            return self.diagnostics.push(error);
        } else if self.style == Style::Bare
            && (after_gap || self.column.replace(indent) == Some(indent))
        {
            // Some manuals give each alternative a line, and no `|`.
            self.continuations.push(self.cursor.here());
        }
        while let Some(piece) = self.piece() {
            let may_end = self.style == Style::Quoted && piece.is_terminator();
            self.push(piece);
            if may_end {
                let before = self.cursor;
                self.cursor.skip_blanks();
                if !self.head() {
                    self.cursor = before;
                }
            }
        }
    }

    /// Begins a rule, if one comes next.
    fn head(&mut self) -> bool {
        let Some((head, _, arrow)) = self.heads.head(&mut self.cursor) else { return false };
        (self.arrow, self.in_prose, self.column) = (arrow, false, None);
        self.rules.push(WrittenRule { head, pieces: Vec::new() });
        true
    }

    fn push(&mut self, piece: Piece) {
        if let Some(rule) = self.rules.last_mut() {
            rule.pieces.push(piece);
        }
    }

    /// Passes over a title or a sentence, in silence unless it `is_doubtful` or looks like grammar.
    fn prose(&mut self, is_doubtful: bool) {
        let mut ahead = self.cursor;
        let line = ahead.skip_line();
        let has_marks =
            ["|", "::", ":=", "->", "- >", "→", "= '", "= \""].iter().any(|it| line.contains(it));
        if is_doubtful || has_marks || line.starts_with('<') {
            self.prose.push(ahead.since(self.cursor.offset));
        }
        if self.first_fault.is_none() {
            self.first_fault = Some(self.no_head());
        }
        self.in_prose = true;
    }

    fn no_head(&mut self) -> Diagnostic {
        let has_name = piece::angled(&mut self.cursor).is_some()
            || piece::word(&mut self.cursor, true).is_some();
        self.cursor.skip_blanks();
        let wanted = if has_name { "`::=` or `->` after one name" } else { "the name of a rule" };
        let help = "a line that continues a rule is indented, and a comment begins with `#`";
        self.cursor.expected(wanted).with_help(help)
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
        // As a terminal, `=` is too common to be in doubt.
        let is_arrow = self.arrow != "=" && self.cursor.rest().starts_with(self.arrow);
        if self.style == Style::Bare && is_arrow {
            let message = format!("this `{}` is read as a terminal", self.arrow);
            self.warn(&self.cursor.here(), message, "each rule begins on a line of its own");
        }
        let (kind, text) = if let Some(text) = self.quoted() {
            (PieceKind::Quoted, text)
        } else if let Some(text) = class::evident(&mut self.cursor, self.heads) {
            (PieceKind::Class, text)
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
        let start = self.cursor.offset;
        let text = piece::quoted(&mut self.cursor);
        let written = self.cursor.before()[start..].replace("\\\\", "");
        let is_escape = |rest: &str| rest.starts_with(|it| "0123abefv".contains(it));
        if self.style == Style::Quoted && written.split('\\').skip(1).any(is_escape) {
            let message = "this backslash is read as itself".to_owned();
            self.warn(&self.cursor.since(start), message, r"write `\\`, or a code such as `\x1B`");
        }
        self.unclosed.extend((text.is_none() && matches!(opener, '"' | '\'')).then_some(opener));
        text
    }

    /// Passes `<name>`, where the brackets are not terminals.
    fn angled(&mut self) -> Option<String> {
        let mut ahead = self.cursor;
        let inside = piece::angled(&mut ahead).filter(|_| !self.heads.angled.is_empty())?;
        let name = single_spaced(inside);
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

    /// Whether a comment begins here. Its mark may also be a terminal, or the end of a rule.
    fn at_comment(&mut self) -> bool {
        let mut ahead = self.cursor;
        let ends_rule = self.style == Style::Quoted && ahead.eat(";") && {
            ahead.skip_blanks();
            self.heads.head(&mut ahead).is_some_and(|(.., arrow)| arrow == self.arrow)
                || ahead.eat_any(&["#", "//", "/*", "(*"]).is_some()
        };
        let remark = doubts::remark(self.cursor, self.heads, self.style);
        let Some(remark) = remark.filter(|_| self.is_apart() && !ends_rule) else { return false };
        if remark.is_doubtful {
            let reading = if remark.is_comment { "the start of a comment" } else { "a terminal" };
            let message = format!("this `{}` is read as {reading}", remark.mark);
            let help = "quote a terminal, or give a comment a line of its own";
            self.warn(&self.cursor.here(), message, help);
        }
        remark.is_comment
    }

    fn warn(&mut self, location: &Location, message: String, help: &str) {
        self.diagnostics.push(Diagnostic::warning(location, message).with_help(help));
    }
}
