//! The two standard EBNFs: that of W3C (XML 1.0, section 6) and ISO 14977.
//!
//! A file whose first rule has `::=` is in the former. One with `=` is in the latter, or, if it has
//! no commas, in Wirth's notation, from which that grew. Line ends mean nothing in any of them.

use std::sync::Arc;

use cfg_engine::util::map::IndexSet;

use super::heads::{Heads, skip_number};
use super::lines::WrittenRule;
use super::piece::{self, Piece, PieceKind};
use super::{class, quoted};
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::import::cursor::{Cursor, Read, fail, is_blank, single_spaced, warn_once};
use crate::surface::{Grammar, ItemKind, Lint, LintLevel, Name};

const COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];
/// What other notations mean as escapes.
const ESCAPES: [&str; 9] = [r"\n", r"\t", r"\r", r"\x", r"\d", r"\s", r"\w", r"\u0", r"\\"];
/// ISO 14977's spellings for small character sets, each with the usual one. Without a space,
/// `/` and `!` more likely begin a regex and a lookahead.
const DIGRAPHS: [(&str, &str); 6] =
    [("(/", "["), ("/)", "]"), ("(:", "{"), (":)", "}"), ("/ ", "|"), ("! ", "|")];

pub(in crate::import) fn read(
    file: &Arc<SourceFile>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let mut heads = Heads::default();
    // A first reading finds the names, which tell `[option]` from a class.
    let mut first = Scanner::new(file, &heads);
    let rules = first.rules(&mut Vec::new());
    let has_commas = first.has_commas;
    for rule in rules {
        heads.words.insert(rule.head.text);
    }
    let mut scanner = Scanner { has_commas, ..Scanner::new(file, &heads) };
    let rules = scanner.rules(diagnostics);
    let Scanner { lexical, options, backslashes, .. } = scanner;
    let message = "these brackets are read as an option; in W3C's notation they are a class";
    diagnostics.extend(warn_once(message, &options));
    let message = "a backslash is an ordinary character in EBNF, so this is no escape";
    diagnostics
        .extend(warn_once(message, &backslashes).map(|it| it.with_help("a line feed is `#xA`")));

    let mut grammar = quoted::grammar(rules, &heads, true, diagnostics);
    for rule in &mut grammar.rules {
        let name = &rule.name.text;
        let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
        let (mut repeats_class, mut has_names, mut is_link) = (false, false, false);
        for item in rule.items() {
            match &item.kind {
                ItemKind::Repeat { item, .. } => {
                    repeats_class |= matches!(item.kind, ItemKind::Class { .. });
                }
                ItemKind::Reference { .. } => has_names = true,
                ItemKind::Prose(text) => is_link = is_address(text),
                _ => {}
            }
        }
        // No one means text to be skipped inside `[0-9]+`.
        let is_word = repeats_class && !has_names;
        rule.attributes.is_lexical = is_capitals || is_word || lexical.contains(name);
        // A link stands in for the rule of another standard.
        rule.fallback = is_link && !has_names;
    }
    // A standard defines many things, and a user wants one or two of them.
    grammar.lints.push((Lint::Unreachable, LintLevel::Allow));
    grammar
}

struct Scanner<'f, 'h> {
    cursor: Cursor<'f>,
    heads: &'h Heads,
    is_iso: bool,
    /// Whether commas join items, so that a space may be part of a name.
    has_commas: bool,
    /// Whether `@terminals` or `<?TOKENS?>` has been passed.
    in_tokens: bool,
    /// The rules that stand there, or that have the note `ws: explicit`.
    lexical: IndexSet<String>,
    options: Vec<Location>,
    backslashes: Vec<Location>,
}

impl<'f, 'h> Scanner<'f, 'h> {
    fn new(file: &'f Arc<SourceFile>, heads: &'h Heads) -> Self {
        Self {
            cursor: Cursor::new(file),
            heads,
            is_iso: false,
            has_commas: false,
            in_tokens: false,
            lexical: IndexSet::new(),
            options: Vec::new(),
            backslashes: Vec::new(),
        }
    }

    fn rules(&mut self, diagnostics: &mut Vec<Diagnostic>) -> Vec<WrittenRule> {
        let mut rules = Vec::new();
        while !self.cursor.at_end() {
            if let Err(error) = self.step(&mut rules) {
                diagnostics.push(*error);
                self.cursor.skip_line();
            }
        }
        rules
    }

    /// Reads one comment, head or piece.
    fn step(&mut self, rules: &mut Vec<WrittenRule>) -> Read<()> {
        self.cursor.skip_white_space();
        let begins_line = self.cursor.before().trim_end_matches(is_blank).ends_with('\n');
        let start = self.cursor.offset;
        let last = rules.last().and_then(|rule| rule.pieces.last());
        let may_begin = begins_line || rules.is_empty() || last.is_some_and(Piece::is_terminator);
        if self.cursor.at_end() {
        } else if let Some(comment) = self.comment()? {
            if let Some(rule) = rules.last().filter(|_| comment.replace(' ', "") == "ws:explicit") {
                self.lexical.insert(rule.head.text.clone());
            }
        } else if self.cursor.eat_any(&["@terminals", "<?TOKENS?>"]).is_some() {
            self.in_tokens = true;
        } else if let Some((head, arrow)) = self.head(may_begin) {
            self.is_iso |= rules.is_empty() && arrow == "=";
            if self.in_tokens {
                self.lexical.insert(head.text.clone());
            }
            rules.push(WrittenRule { head, pieces: Vec::new() });
        } else if let Some(rule) = rules.last_mut() {
            let (kind, text) = self.piece()?;
            let piece = Piece { kind, text, is_glued: false, location: self.cursor.since(start) };
            self.has_commas |= piece.is_mark(",");
            rule.pieces.push(piece);
        } else {
            return Err(self.cursor.expected("a rule: a name, and `::=` or `=`").into());
        }
        Ok(())
    }

    /// Passes a comment or a constraint note, and gives its text. ISO's comments nest.
    fn comment(&mut self) -> Read<Option<&'f str>> {
        let (start, mut ahead) = (self.cursor.offset, self.cursor);
        if ahead.eat("[") {
            ahead.skip_blanks();
            let kind = ahead.take_while(char::is_alphabetic).to_ascii_lowercase();
            if matches!(&*kind, "wfc" | "vc" | "nsc") && ahead.eat(":") {
                ahead.take_while(|next| next != ']' && next != '\n');
                self.cursor.offset = ahead.offset + usize::from(ahead.peek() == Some(']'));
                return Ok(Some(""));
            }
        }
        let rest = self.cursor.rest();
        if rest.starts_with("//") || rest.starts_with('#') && !rest.starts_with("#x") {
            return Ok(Some(self.cursor.skip_line()));
        }
        let Some(&(opener, closer)) = COMMENTS.iter().find(|(it, _)| self.cursor.eat(it)) else {
            return Ok(None);
        };
        let (location, mut depth) = (self.cursor.since(start), 1_usize);
        while depth > 0 {
            if self.cursor.eat(closer) {
                depth -= 1;
            } else if opener == "(*" && self.cursor.eat(opener) {
                depth += 1;
            } else if self.cursor.bump().is_none() {
                return fail(&location, format!("this comment has no `{closer}`"));
            }
        }
        Ok(Some(&self.cursor.before()[start + 2..self.cursor.offset - 2]))
    }

    /// Passes a name and its arrow. Only where a rule `may_begin` is `[1]` its number.
    fn head(&mut self, may_begin: bool) -> Option<(Name, &'static str)> {
        let mut ahead = self.cursor;
        if may_begin {
            skip_number(&mut ahead);
        }
        let start = ahead.offset;
        let text = name(&mut ahead, may_begin)?;
        let name = Name::new(text, ahead.since(start));
        ahead.skip_white_space();
        let arrow = ahead.eat_any(&["::=", ":=", "=", "->", "→"])?;
        self.cursor = ahead;
        Some((name, arrow))
    }

    fn piece(&mut self) -> Read<(PieceKind, String)> {
        let (start, mut ahead) = (self.cursor.offset, self.cursor);
        if let Some(words) = name(&mut ahead, self.is_iso) {
            let is_name = |text: &str| self.heads.words.contains(text);
            let first = words.split(' ').next().unwrap_or("");
            let is_whole = is_name(&words) || self.has_commas && !is_name(first);
            return Ok((
                PieceKind::Word,
                name(&mut self.cursor, is_whole && self.is_iso).unwrap_or(words),
            ));
        }
        if self.cursor.eat("#x") {
            if self.cursor.number(16, 1, usize::MAX).is_none() {
                return Err(self.cursor.expected("a digit in base 16").into());
            }
            return Ok((PieceKind::Class, self.cursor.before()[start..].to_owned()));
        }
        if self.is_iso {
            if let Some(class) = class::evident(&mut self.cursor, self.heads) {
                return Ok((PieceKind::Class, class));
            }
            if let Some((_, usual)) = DIGRAPHS.iter().find(|(it, _)| self.cursor.eat(it)) {
                return Ok((PieceKind::Mark, (*usual).to_owned()));
            }
        }
        // A `?` opens words where it follows no item, and in ISO's notation also after a space.
        let before = self.cursor.before();
        let opens_prose = before.trim_end().ends_with(['=', ',', '|', '(', '[', '{'])
            || self.is_iso && before.ends_with(char::is_whitespace);
        let opener = self.cursor.bump().unwrap_or_default();
        let (kind, closer) = match opener {
            '`' => (PieceKind::Quoted, opener),
            '?' if opens_prose => (PieceKind::Prose, '?'),
            '[' if !self.is_iso => (PieceKind::Class, ']'),
            ',' if !self.is_iso => {
                let error = Diagnostic::error(&self.cursor.since(start), "unexpected `,`");
                return Err(error.with_help("quote it; commas join items only after `=`").into());
            }
            _ => match piece::closing_quote(opener) {
                Some(closer) => (PieceKind::Quoted, closer),
                None => return Ok((PieceKind::Mark, opener.into())),
            },
        };
        let (bracket, mut ahead) = (self.cursor.since(start), self.cursor);
        let text = ahead.take_while(|it| it != closer && (it != '\n' || kind == PieceKind::Prose));
        let is_closed = ahead.bump() == Some(closer);
        if kind == PieceKind::Class && is_address(text) {
            // The other standard's name follows the link.
            ahead.take_while(char::is_alphanumeric);
            self.cursor = ahead;
            return Ok((PieceKind::Prose, text.to_owned()));
        }
        if kind == PieceKind::Class && self.is_option(text) {
            self.options.push(bracket);
            return Ok((PieceKind::Mark, opener.into()));
        }
        if !is_closed {
            return fail(&bracket, format!("this `{opener}` has no closing `{closer}`"));
        }
        self.cursor = ahead;
        if kind != PieceKind::Prose && ESCAPES.iter().any(|it| text.contains(it)) {
            self.backslashes.push(self.cursor.since(start));
        }
        Ok((kind, if kind == PieceKind::Prose { single_spaced(text) } else { text.to_owned() }))
    }

    /// Whether what follows a `[` is items, as in the many files that mix `::=` with Wirth's brackets.
    fn is_option(&self, inside: &str) -> bool {
        let text = inside.trim();
        let is_quoted =
            |quote: char| text.starts_with(quote) && text[1..].find(quote).is_some_and(|at| at > 0);
        let is_name = |word: &str| {
            self.heads.words.contains(word)
                && (word.len() > 1 || word == text || text.contains(' '))
        };
        let mut words = text.split(|it: char| !it.is_alphanumeric() && !"_-".contains(it));
        !text.starts_with('^')
            && (is_quoted('"')
                || is_quoted('\'')
                || words.any(is_name)
                || inside.starts_with(' ') && text.len() > 2 && inside.ends_with(' '))
    }
}

/// Passes a name, which may be several words of one line if it `has_spaces`.
fn name(cursor: &mut Cursor<'_>, has_spaces: bool) -> Option<String> {
    if let Some(inside) = piece::angled(cursor) {
        return Some(single_spaced(inside));
    }
    let (start, mut ahead) = (cursor.offset, *cursor);
    while !ahead.take_while(|next| next.is_alphanumeric() || next == '_').is_empty() {
        *cursor = ahead;
        if !ahead.eat("-") && has_spaces {
            ahead.skip_blanks();
        }
    }
    (cursor.offset > start).then(|| single_spaced(&cursor.before()[start..]))
}

fn is_address(text: &str) -> bool {
    text.starts_with("http:") || text.starts_with("https:")
}
