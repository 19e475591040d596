//! Rules whose terminals are not quoted: `S -> aSb | ε`, or `<stmt> ::= if <test> then <stmt>`.

use cfg_engine::util::map::IndexSet;

use super::heads::Heads;
use super::lines::WrittenRule;
use super::piece::{Piece, PieceKind, fill_ellipses, is_prime};
use super::quoted::repeated;
use super::{class, doubts};
use crate::diagnostic::Diagnostic;
use crate::import::for_each_item;
use crate::import::items::alternative;
use crate::import::rules::Rules;
use crate::surface::{Grammar, Input, InputKind, Item, ItemKind, Quoted};

/// The longest name, in bytes, that is looked for inside a word.
const MAX_GLUED_NAME: usize = 16;

pub(super) fn grammar(
    mut written: Vec<WrittenRule>,
    heads: &Heads,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    drop_terminators(&mut written, diagnostics);
    for rule in &mut written {
        rule.pieces = fill_ellipses(&rule.pieces);
    }
    let mut all = Vec::new();
    for rule in &written {
        all.extend(rule.pieces.split(|it| it.is_mark("|")).filter(|it| !spells_empty(it, heads)));
    }
    let mut reader =
        Reader { heads, has_words: has_words(&all, heads), is_spaced: false, doubts: Vec::new() };

    let mut rules = Rules::default();
    for rule in &written {
        let mut read = Vec::new();
        for pieces in rule.pieces.split(|piece| piece.is_mark("|")) {
            let pieces = if reader.is_empty(pieces, rule) { &[] } else { pieces };
            if let Some(mark) = doubts::operator(pieces, &rule.head.text, heads) {
                let help = "it is an operator only in a file that quotes its terminals";
                reader.doubt(mark, format!("`{}` is read as a terminal", mark.text), help);
            }
            read.push(alternative(reader.items(pieces), &rule.head.location));
        }
        rules.add(rule.head.clone(), read);
    }
    let mut messages = IndexSet::new();
    for doubt in reader.doubts {
        if messages.insert(doubt.message.clone()) {
            diagnostics.push(doubt);
        }
    }

    // Exercises on useless symbols use rules that they never define.
    let mut grammar = Grammar { tolerates_undefined: heads.angled.is_empty(), ..rules.finish() };
    if let Some(first) = written.first().filter(|_| reader.has_words) {
        let location = first.head.location.clone();
        if is_natural_language(&grammar) {
            grammar.input = Some(Input { kind: InputKind::Words, location });
        } else {
            grammar.skips.push(Quoted { text: r"\s+".to_owned(), location });
        }
    }
    grammar
}

/// Drops the `;` or `.` that ends every rule, if one does.
fn drop_terminators(rules: &mut [WrittenRule], diagnostics: &mut Vec<Diagnostic>) {
    let [first, _, ..] = &*rules else { return };
    let Some(last) = first.pieces.last().filter(|it| it.is_terminator()) else {
        return;
    };
    let mark = &last.text;
    if rules.iter().all(|rule| rule.pieces.last().is_some_and(|it| it.is_mark(mark))) {
        let message = format!("every rule ends in `{mark}`, so there it is not read as a terminal");
        diagnostics.push(Diagnostic::warning(&last.location, message));
        for rule in rules {
            rule.pieces.pop();
        }
    }
}

fn spells_empty(alternative: &[Piece], heads: &Heads) -> bool {
    match alternative {
        [only] => only.spells_empty() && !heads.define(only),
        [escape, only] => escape.is_mark("\\") && only.spells_empty(),
        _ => false,
    }
}

/// Whether terminals are words, as `id` and `then`, rather than single characters. They are if
/// symbols stand apart somewhere, and some word has a letter that is never a terminal by itself.
fn has_words(alternatives: &[&[Piece]], heads: &Heads) -> bool {
    let (mut letters, mut in_words, mut is_spaced) = (IndexSet::new(), String::new(), false);
    for pieces in alternatives {
        for (index, piece) in pieces.iter().enumerate() {
            is_spaced |= index > 0 && !piece.is_glued;
            if piece.kind != PieceKind::Word || heads.define(piece) {
                continue;
            }
            match gluing(&piece.text, heads) {
                Gluing::None if piece.text.chars().nth(1).is_some() => in_words += &piece.text,
                _ => piece.text.chars().for_each(|letter| _ = letters.insert(letter)),
            }
        }
    }
    is_spaced && in_words.chars().any(|letter| !letters.contains(&letter))
}

/// Whether all terminals are made of letters, and most of several.
fn is_natural_language(grammar: &Grammar) -> bool {
    let (mut texts, mut long, mut is_alphabetic) = (IndexSet::new(), 0, true);
    for_each_item(grammar, &mut |item| {
        if let ItemKind::Literal(literal) = &item.kind {
            let text = String::from_utf8_lossy(&literal.bytes).into_owned();
            is_alphabetic &= text.chars().all(char::is_alphabetic);
            let is_long = text.chars().nth(1).is_some();
            long += usize::from(texts.insert(text) && is_long);
        }
    });
    is_alphabetic && 2 * long > texts.len()
}

/// Whether a word is several symbols with no space between them.
#[derive(PartialEq, Eq)]
enum Gluing {
    /// `then`, or `NUM` where `U` is no rule.
    None,
    /// `Sam`, where `S` is a rule.
    Possible,
    /// `aSb`, `AB`.
    Certain,
}

fn gluing(word: &str, heads: &Heads) -> Gluing {
    let mut names = 0;
    for part in split(word, heads).filter(|part| part.starts_with(char::is_uppercase)) {
        if !heads.words.contains(part) {
            // Among single letters, `aB` uses an undefined rule; `NUM` and `John` are words.
            let is_inner = word.starts_with(|first: char| !first.is_uppercase());
            return if is_inner && heads.angled.is_empty() {
                Gluing::Certain
            } else {
                Gluing::None
            };
        }
        names += 1;
    }
    let is_capitalized =
        word.starts_with(char::is_uppercase) && word.chars().skip(1).all(char::is_lowercase);
    match names {
        0 => Gluing::None,
        _ if is_capitalized => Gluing::Possible,
        _ => Gluing::Certain,
    }
}

/// Cuts a word into the longest names of rules, capitals with their primes, and single characters.
fn split<'w>(mut rest: &'w str, heads: &Heads) -> impl Iterator<Item = &'w str> {
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let mut least = first.len_utf8();
        if first.is_uppercase() {
            least = rest.len() - rest[least..].trim_start_matches(is_prime).len();
        }
        let is_name =
            |length: &usize| rest.get(..*length).is_some_and(|it| heads.words.contains(it));
        let length = (least..=MAX_GLUED_NAME).rev().find(is_name).unwrap_or(least);
        let part;
        (part, rest) = rest.split_at(length);
        Some(part)
    })
}

struct Reader<'a> {
    heads: &'a Heads,
    has_words: bool,
    /// Whether the symbols of the alternative at hand stand apart.
    is_spaced: bool,
    /// Warnings about readings that could have gone another way.
    doubts: Vec<Diagnostic>,
}

impl Reader<'_> {
    /// Whether an alternative of `rule` is the empty string. `lambda` is also a common keyword.
    fn is_empty(&mut self, pieces: &[Piece], rule: &WrittenRule) -> bool {
        let is_empty = spells_empty(pieces, self.heads);
        let [only] = pieces else { return is_empty };
        if !is_empty || only.text != "lambda" || only.kind != PieceKind::Word {
            return is_empty;
        }
        let is_word = |it: &Piece| {
            it.kind == PieceKind::Word
                && it.text.len() > 1
                && !self.heads.define(it)
                && gluing(&it.text, self.heads) == Gluing::None
        };
        let is_listed =
            rule.pieces.split(|it| it.is_mark("|")).all(|it| matches!(it, [it] if is_word(it)));
        let is_keyword = is_listed && (self.has_words || !self.heads.angled.is_empty());
        if is_listed || self.has_words {
            let reading = if is_keyword { "a word" } else { "the empty string" };
            let help = "write the empty string as `ε`, or quote all terminals";
            self.doubt(only, format!("`lambda` is read as {reading}"), help);
        }
        !is_keyword
    }

    fn items(&mut self, pieces: &[Piece]) -> Vec<Item> {
        self.is_spaced = pieces.iter().skip(1).any(|piece| !piece.is_glued);
        let mut items = Vec::new();
        for run in pieces.chunk_by(|_, next| next.is_glued) {
            let is_sign = |it: &Piece| it.kind == PieceKind::Mark && !"()[]{},;".contains(&it.text);
            match run {
                // An operator such as `:=` is one token.
                [first, .., last] if self.has_words && run.iter().all(is_sign) => {
                    let mut text = String::new();
                    for piece in run {
                        text += &piece.text;
                    }
                    let location = first.location.to(&last.location);
                    items.push(Piece { text, location, ..first.clone() }.literal());
                }
                _ => {
                    for (index, piece) in run.iter().enumerate() {
                        let is_repeat = piece.is_any_mark(&["*", "+", "?"])
                            && run[..index].last().is_some_and(|it| it.kind == PieceKind::Class);
                        match items.pop_if(|_| is_repeat) {
                            Some(class) => {
                                items.push(repeated(class, &piece.text, &piece.location))
                            }
                            None => self.symbols(piece, &mut items),
                        }
                    }
                }
            }
        }
        items
    }

    fn symbols(&mut self, piece: &Piece, items: &mut Vec<Item>) {
        let is_classroom = self.heads.angled.is_empty();
        if !is_classroom && piece.is_any_mark(&["{", "["]) {
            let help = "they repeat and make optional only in a file that quotes its terminals";
            self.doubt(piece, "brackets are read as terminals".to_owned(), help);
        }
        match piece.kind {
            _ if self.heads.define(piece) => items.push(piece.reference()),
            PieceKind::Angled if piece.spells_empty() => {}
            PieceKind::Angled => items.push(piece.reference()),
            PieceKind::Word if is_classroom && self.splits(piece) => self.parts(piece, items),
            PieceKind::Class => match class::item(piece) {
                Ok(class) => items.push(class),
                Err(error) => self.doubts.push(*error),
            },
            _ => items.push(piece.literal()),
        }
    }

    fn splits(&mut self, word: &Piece) -> bool {
        let gluing = gluing(&word.text, self.heads);
        // `LET` may be a keyword, or the rules `L`, `E` and `T`.
        let capitals = word.text.bytes().take_while(u8::is_ascii_uppercase).count();
        let signs = [capitals > 2, self.has_words, self.is_spaced].map(usize::from);
        let signs = signs[0] + signs[1] + signs[2];
        if capitals > 1
            && capitals == word.text.len()
            && signs > 1
            && (!self.has_words || gluing == Gluing::Certain)
        {
            let reading = if signs == 3 { "one terminal" } else { "several rules" };
            let help = "put spaces between symbols, or quote all terminals";
            self.doubt(word, format!("`{}` is read as {reading}", word.text), help);
            return signs < 3;
        }
        if !self.has_words {
            return true;
        }
        if gluing == Gluing::Possible {
            let message = format!("`{}` is read as one terminal", word.text);
            self.doubt(word, message, "put spaces between symbols");
        }
        gluing == Gluing::Certain || word.text != "I" && self.heads.is_conventional_name(&word.text)
    }

    fn parts(&mut self, word: &Piece, items: &mut Vec<Item>) {
        for text in split(&word.text, self.heads) {
            let (kind, location) = (word.kind, word.location.clone());
            let part = Piece { kind, text: text.to_owned(), is_glued: true, location };
            let is_rule = self.heads.define(&part);
            if is_rule && !text.starts_with(char::is_uppercase) {
                let message = format!("`{text}` is read as the rule of that name inside a word");
                self.doubt(word, message, "put spaces between symbols");
            }
            if is_rule || self.heads.is_conventional_name(text) {
                items.push(part.reference());
            } else if !matches!(text, "ε" | "ϵ") {
                items.push(part.literal());
            }
        }
    }

    fn doubt(&mut self, piece: &Piece, message: String, help: &str) {
        self.doubts.push(Diagnostic::warning(&piece.location, message).with_help(help));
    }
}
