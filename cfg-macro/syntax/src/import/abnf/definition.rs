//! The `name = elements` of an ABNF file.

use std::sync::Arc;

use super::terminal;
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::import::cursor::{Cursor, Read, fail, indentation};
use crate::import::items::{alternative, check_depth, optional, repeat, sequence, unreadable};
use crate::surface::{Alternative, Item, ItemKind, Literal, Name};

pub(super) struct Definition {
    pub name: Name,
    /// Whether it is written with `=/`.
    pub extends: bool,
    pub alternatives: Vec<Alternative>,
}

pub(super) fn definitions(
    file: &Arc<SourceFile>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Definition> {
    let mut cursor = Cursor::new(file);
    let indent = Some(indentation(cursor.skip_blanks()));
    let mut reader = Reader { cursor, indent, margin: 0 };
    let mut definitions = Vec::new();
    reader.skip_space();
    while !reader.cursor.at_end() {
        reader.margin = reader.indent.unwrap_or(0);
        let Some((name, extends)) = reader.head() else {
            diagnostics.push(reader.no_head());
            reader.skip_to_head();
            continue;
        };
        let alternatives = reader.body().unwrap_or_else(|error| {
            diagnostics.push(*error);
            reader.skip_to_head();
            unreadable(&name.location)
        });
        definitions.push(Definition { name, extends, alternatives });
    }
    definitions
}

#[derive(Clone, Copy)]
struct Reader<'f> {
    cursor: Cursor<'f>,
    /// The indentation of what comes next, if that begins its line.
    indent: Option<usize>,
    /// The indentation of the rule being read. Alignment is relative to it, not to the page.
    margin: usize,
}

impl Reader<'_> {
    /// Passes white space, comments and line ends.
    fn skip_space(&mut self) {
        loop {
            self.cursor.skip_blanks();
            if self.cursor.eat(";") {
                self.cursor.skip_line();
            }
            if !self.cursor.eat("\n") {
                return;
            }
            self.indent = Some(indentation(self.cursor.skip_blanks()));
        }
    }

    /// Moves on to the next token after one has been read.
    fn advance(&mut self) {
        self.indent = None;
        self.skip_space();
    }

    fn name(&mut self) -> Option<Name> {
        let start = self.cursor.offset;
        self.cursor.peek().filter(char::is_ascii_alphabetic)?;
        self.cursor.take_while(|next| next.is_ascii_alphanumeric() || matches!(next, '-' | '_'));
        Some(self.cursor.name_since(start))
    }

    /// Passes `name =` or `name =/` at the start of a line.
    fn head(&mut self) -> Option<(Name, bool)> {
        let mut ahead = *self;
        ahead.indent?;
        let name = ahead.name()?;
        ahead.advance();
        ahead.cursor.eat("=").then_some(())?;
        let extends = ahead.cursor.eat("/");
        ahead.advance();
        *self = ahead;
        Some((name, extends))
    }

    fn at_head(mut self) -> bool {
        self.head().is_some()
    }

    fn no_head(mut self) -> Diagnostic {
        let wanted = match self.name() {
            Some(name) => format!("`=` after `{}`", name.text),
            None => "the name of a rule".to_owned(),
        };
        self.cursor.skip_blanks();
        let help = "a line that continues a rule is indented, and a comment begins with `;`";
        self.cursor.expected(&wanted).with_help(help)
    }

    fn skip_to_head(&mut self) {
        while !self.cursor.at_end() && !self.at_head() {
            self.cursor.skip_line();
            self.advance();
        }
    }

    fn body(&mut self) -> Read<Vec<Alternative>> {
        let alternatives = self.alternation(0)?;
        match self.cursor.peek() {
            Some(closer @ (')' | ']')) => {
                fail(&self.cursor.here(), format!("this `{closer}` closes nothing"))
            }
            _ => Ok(alternatives),
        }
    }

    fn alternation(&mut self, depth: usize) -> Read<Vec<Alternative>> {
        let mut alternatives = vec![self.concatenation(depth)?];
        while self.cursor.eat("/") {
            self.advance();
            alternatives.push(self.concatenation(depth)?);
        }
        Ok(alternatives)
    }

    fn concatenation(&mut self, depth: usize) -> Read<Alternative> {
        if self.at_head() {
            return fail(&self.cursor.here(), "expected an element, found the next rule");
        }
        let mut items = Vec::new();
        loop {
            items.push(self.repetition(depth)?);
            self.advance();
            let at_margin = depth == 0 && self.indent.is_some_and(|indent| indent <= self.margin);
            let at_mark = matches!(self.cursor.peek(), None | Some('/' | ')' | ']'));
            if at_margin || at_mark || self.at_head() {
                return Ok(alternative(items, &self.cursor.here()));
            }
        }
    }

    fn repetition(&mut self, depth: usize) -> Read<Item> {
        let start = self.cursor.offset;
        self.indent = None;
        let least = self.count()?;
        let mark = self.cursor.eat_any(&["*", "#"]);
        let (min, max) = match least {
            _ if mark.is_some() => (least.unwrap_or(0), self.count()?),
            Some(exactly) => (exactly, least),
            None => return self.element(depth),
        };
        if let Some(max) = max.filter(|&max| max < min) {
            let message = format!("this repeats at least {min} times and at most {max}");
            return fail(&self.cursor.since(start), message);
        }
        let (item, location) = (self.element(depth)?, self.cursor.since(start));
        Ok(if mark == Some("#") && max != Some(0) {
            list(item, min, max, &location)
        } else {
            repeat(item, min, max, location)
        })
    }

    fn count(&mut self) -> Read<Option<u32>> {
        let start = self.cursor.offset;
        match self.cursor.take_while(|next| next.is_ascii_digit()) {
            "" => Ok(None),
            digits => digits.parse().map(Some).or_else(|_| {
                fail(&self.cursor.since(start), "this number of repeats is too large")
            }),
        }
    }

    fn element(&mut self, depth: usize) -> Read<Item> {
        let help = match self.cursor.peek() {
            Some('(') => return self.group(")", depth),
            Some('[') => {
                let group = self.group("]", depth)?;
                let location = group.location.clone();
                return Ok(optional(group, location));
            }
            Some('"' | '%' | '<') => return terminal::read(&mut self.cursor),
            Some('|') => Some("ABNF separates alternatives with `/`"),
            Some('\'') => Some("ABNF strings are in double quotes; `%s\"..\"` keeps their case"),
            Some('=') => Some("a rule begins on a line of its own"),
            Some(' ' | '\t') => Some("a repeat stands directly before its element"),
            _ => None,
        };
        self.name().map(Item::reference).ok_or_else(|| {
            let mut error = self.cursor.expected("an element");
            error.help = help.map(str::to_owned).or(error.help);
            error.into()
        })
    }

    fn group(&mut self, closer: &str, depth: usize) -> Read<Item> {
        let (start, opener) = (self.cursor.offset, self.cursor.here());
        check_depth(depth, &opener)?;
        self.cursor.bump();
        self.advance();
        let alternatives = self.alternation(depth + 1)?;
        if !self.cursor.eat(closer) {
            return fail(&opener, format!("this bracket has no `{closer}`"));
        }
        Ok(Item::new(ItemKind::Group(alternatives), self.cursor.since(start)))
    }
}

/// HTTP's `min#max item` as a recipient reads it: empty elements are allowed, and do not count
/// (RFC 9110, 5.6.1.2).
fn list(item: Item, min: u32, max: Option<u32>, location: &Location) -> Item {
    let at = || location.clone();
    let blank = ItemKind::Class { negated: false, ranges: vec![0x09..=0x09, 0x20..=0x20] };
    let blanks = repeat(Item::new(blank, at()), 0, None, at());
    let comma = sequence(vec![blanks.clone(), Item::literal(Literal::new(",", at()))], at());
    let commas = sequence(vec![repeat(comma, 1, None, at()), blanks], at());
    let items = Item::new(ItemKind::repeat(item, min.max(1), max, Some(commas.clone())), at());
    let edge = optional(commas, at());
    let rest = sequence(vec![items, edge.clone()], at());
    sequence(vec![edge, if min == 0 { optional(rest, at()) } else { rest }], at())
}
