//! The places where the longest match hides a sentence.
//!
//! Where two tokens may touch, the first and the start of the second can spell something longer, as
//! `>` and `>` spell `>>`. That does harm only where the parser can take the longer token, which
//! depends on all that came before. So each such pair is tried in short sentences, one for each way
//! in which the grammar brings the two together, and the real parser decides. This is a search: all
//! that it lists is so, but it can miss a pair that is hidden only in longer sentences.
//!
//! A literal also hides a regex that matches the same text. That is tried in the same way.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::Range;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{NonterminalId, TerminalId};
use cfg_compiler::plain::{Alphabet, LayoutRole, Literal, Matcher};
use cfg_compiler::tables::lexer::Recognizer;

use super::sentences::{Sentence, Sentences};
use crate::batch::Parser;

/// The most sentences that are tried for one pair.
const MAX_TRIES: usize = 100;
/// The most for all pairs together.
const MAX_TOTAL: usize = 20_000;
/// The most tokens after the first that are written without a space, as `1`, `.` and `5` need two.
const MAX_JOINED: usize = 2;
/// The most trees in which the shorter token is looked for.
const MAX_TREES: usize = 64;

/// A sentence that is lost, or changes its tokens, once some spaces are left out.
pub struct Hidden {
    /// The name of what is read, and those of the tokens that it hides.
    longer: String,
    tokens: Vec<String>,
    joined: String,
    is_rejected: bool,
    /// The same sentence with spaces, unless none is skipped there.
    spaced: Option<String>,
}

impl fmt::Display for Hidden {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { longer, tokens, joined, is_rejected, spaced } = self;
        let fate = if *is_rejected { "is rejected" } else { "has other tokens" };
        write!(f, "{longer} hides {}: {joined:?} {fate}", tokens.join(" "))?;
        spaced.iter().try_for_each(|spaced| write!(f, ", unlike {spaced:?}"))
    }
}

/// One example for each pair of tokens that something longer hides in a sentence of `start`.
pub fn find(compiled: &Compiled, start: NonterminalId) -> Vec<Hidden> {
    let search = Search::new(compiled);
    let has_text = |terminal: TerminalId| search.texts[terminal.index()].is_some();
    let sentences = Sentences::new(compiled.grammar(), start, has_text);
    let (neighbours, mut budget) = (sentences.neighbours(), MAX_TOTAL);
    let mut try_sentences = |pair, verify: &dyn Fn(&Sentence) -> Option<Hidden>| {
        let tries = sentences.with(pair).take(MAX_TRIES.min(budget));
        tries.inspect(|_| budget -= 1).find_map(|it| verify(&it))
    };
    // Skip scopes and lookaheads make copies of a terminal.
    let original = |terminal| compiled.plain().alphabet.original(terminal);
    let (mut found, mut listed) = (Vec::new(), BTreeSet::new());
    for pair in search.suspects(neighbours.clone()) {
        if !listed.contains(&pair.map(original))
            && let Some(hidden) = try_sentences(pair, &|it| search.verify(it))
        {
            listed.insert(pair.map(original));
            found.push(hidden);
        }
    }
    let (ties, mut listed) = (search.ties(), BTreeSet::new());
    for pair in neighbours {
        for &(regex, literal) in ties.iter().filter(|tie| tie.0 == original(pair[0])) {
            if !listed.contains(&(regex, literal))
                && let Some(hidden) = try_sentences(pair, &|it| search.verify_tie(it, literal))
            {
                listed.insert((regex, literal));
                found.push(hidden);
            }
        }
    }
    found
}

fn is_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}

struct Search<'c> {
    compiled: &'c Compiled,
    /// By terminal: a text that it matches.
    texts: Vec<Option<Vec<u8>>>,
    /// All that the lexer can read, each with its name: terminals, skips and openers of comments.
    lexemes: Vec<(String, Recognizer)>,
    /// By terminal: a text that is skipped before it, or the empty one.
    spaces: Vec<&'static [u8]>,
}

impl<'c> Search<'c> {
    fn new(compiled: &'c Compiled) -> Self {
        let alphabet = &compiled.plain().alphabet;
        let Alphabet { unit, terminals, skips, comments, layout, .. } = alphabet;
        let recognizer = |matcher| Recognizer::new(*unit, matcher);
        let (mut texts, mut lexemes) = (Vec::new(), Vec::new());
        for terminal in terminals {
            let lexeme = recognizer(terminal.matcher.clone());
            texts.push(lexeme.as_ref().and_then(Recognizer::example));
            lexemes.extend(lexeme.map(|lexeme| (terminal.name.clone(), lexeme)));
        }
        for &(terminal, _) in layout.iter().filter(|(_, role)| *role == LayoutRole::Newline) {
            let copies =
                compiled.grammar().terminals().filter(|&it| alphabet.original(it) == terminal);
            copies.for_each(|copy| texts[copy.index()] = Some(b"\n".to_vec()));
        }
        let mut spaces = vec![&b""[..]; terminals.len()];
        for (index, skip) in skips.iter().enumerate() {
            let Some(lexeme) = recognizer(Matcher::Regex(skip.clone())) else { continue };
            let blank = [&b" "[..], b"\t"].into_iter().find(|blank| lexeme.matches(blank));
            for (terminal, space) in compiled.grammar().terminals().zip(&mut spaces) {
                if space.is_empty() && alphabet.skip_scopes(index).meets(alphabet.scope(terminal)) {
                    *space = blank.unwrap_or_default();
                }
            }
            lexemes.push((format!("the skip `{skip}`"), lexeme));
        }
        for comment in comments {
            let opener = Literal { bytes: comment.opener.clone().into(), ignore_case: false };
            let name = format!("the comment {:?}", comment.opener);
            lexemes.extend(recognizer(Matcher::Literal(opener)).map(|lexeme| (name, lexeme)));
        }
        Self { compiled, texts, lexemes, spaces }
    }

    fn parser(&self) -> Parser<'c> {
        self.compiled.parser_at(Default::default())
    }

    fn text(&self, terminal: TerminalId) -> &[u8] {
        self.texts[terminal.index()].as_deref().unwrap_or_default()
    }

    /// The neighbours whose first runs on into the second. That two words need a space is no news.
    fn suspects(&self, mut pairs: Vec<[TerminalId; 2]>) -> Vec<[TerminalId; 2]> {
        let mut known = BTreeMap::new();
        pairs.retain(|&[first, second]| {
            let (text, next) = (self.text(first), self.text(second));
            let (Some(last), Some(head)) = (text.last(), next.first()) else { return false };
            let width = String::from_utf8_lossy(next).chars().next().map_or(1, char::len_utf8);
            let run_on = [text, &next[..width.min(next.len())]].concat();
            !(is_word(last) && is_word(head))
                && *known.entry(run_on).or_insert_with_key(|text| {
                    self.lexemes.iter().any(|(_, it)| it.matches(text) || it.can_extend(text))
                })
        });
        pairs
    }

    /// Parses `sentence` with and without the spaces after its marked token.
    fn verify(&self, sentence: &Sentence) -> Option<Hidden> {
        let Sentence { tokens, mark } = sentence;
        let (spaced, span) = self.spell(sentence, 0);
        let has_space = !self.spaces[tokens[mark + 1].index()].is_empty();
        let is_readable = match has_space {
            true => self.has_token(&spaced, &span) == Some(true),
            // With nothing to set the two apart, all that can be checked is the way to them.
            false => self.parser().complete(&spaced[..span.end]).is_ok(),
        };
        if !is_readable {
            return None;
        }
        (1..=MAX_JOINED.min(tokens.len() - mark - 1)).find_map(|count| {
            let (joined, _) = self.spell(sentence, count);
            let hidden = &tokens[*mark..=mark + count];
            let length: usize = hidden.iter().map(|&id| self.text(id).len()).sum();
            let longer = self.longer(&joined[..span.start + length], &span)?;
            let has_token = self.has_token(&joined, &span);
            let terminals = &self.compiled.plain().alphabet.terminals;
            let shown = |text: &[u8]| String::from_utf8_lossy(text).into_owned();
            (has_token != Some(true)).then(|| Hidden {
                longer: longer.to_owned(),
                tokens: hidden.iter().map(|id| terminals[id.index()].name.clone()).collect(),
                joined: shown(&joined),
                is_rejected: has_token.is_none(),
                spaced: has_space.then(|| shown(&spaced)),
            })
        })
    }

    /// Each regex with each literal that it matches. That a keyword beats a name is no news.
    fn ties(&self) -> Vec<(TerminalId, TerminalId)> {
        let alphabet = &self.compiled.plain().alphabet;
        let matcher = |id: TerminalId| &alphabet.terminals[id.index()].matcher;
        let written =
            || self.compiled.grammar().terminals().filter(|&id| alphabet.original(id) == id);
        let is_mark = |&id: &TerminalId| {
            matches!(matcher(id), Matcher::Literal(_)) && !self.text(id).last().is_some_and(is_word)
        };
        let mut ties = Vec::new();
        for regex in written().filter(|&id| matches!(matcher(id), Matcher::Regex(_))) {
            let Some(lexeme) = Recognizer::new(alphabet.unit, matcher(regex).clone()) else {
                continue;
            };
            // Free text is meant to give way.
            if lexeme.is_exact() && !lexeme.is_free_text() {
                let matched = written().filter(is_mark).filter(|&id| lexeme.matches(self.text(id)));
                ties.extend(matched.map(|literal| (regex, literal)));
            }
        }
        ties
    }

    /// Parses `sentence` with the text of `literal` for its marked token.
    fn verify_tie(&self, sentence: &Sentence, literal: TerminalId) -> Option<Hidden> {
        let name =
            |id: TerminalId| self.compiled.plain().alphabet.terminals[id.index()].name.clone();
        let (longer, regex) = (name(literal), name(sentence.tokens[sentence.mark]));
        let (mut text, span) = self.spell(sentence, 0);
        text.splice(span.clone(), self.text(literal).iter().copied());
        let completion = self.parser().complete(&text[..span.start]).ok()?;
        let is_expected = |name: &str| completion.tokens().iter().any(|it| it.name() == name);
        let is_hidden = is_expected(&longer)
            && is_expected(&regex)
            && self.parser().recognize(&text[..]).is_err();
        let joined = String::from_utf8_lossy(&text).into_owned();
        is_hidden.then(|| Hidden {
            longer,
            tokens: vec![regex],
            joined,
            is_rejected: true,
            spaced: None,
        })
    }

    /// The name of what the lexer reads in place of the token at `span`, and that ends inside `text`.
    fn longer(&self, text: &[u8], span: &Range<usize>) -> Option<&str> {
        let ends = (span.end + 1..=text.len()).rev();
        let names = Vec::from_iter(ends.flat_map(|end| {
            let piece = &text[span.start..end];
            self.lexemes.iter().filter(|(_, it)| it.matches(piece)).map(|(name, _)| name.as_str())
        }));
        // A token that the parser cannot take there is passed over, unless it is reserved or the
        // lexer is ANTLR's.
        let is_modal = self.compiled.tables().lexer.modal.exist();
        let forced = names.iter().copied().find(|name| is_modal || name.starts_with('"'));
        let completion = self.parser().complete(&text[..span.start]);
        let expected = completion.as_ref().map_or(&[][..], |it| it.tokens());
        let terminals = &self.compiled.plain().alphabet.terminals;
        let is_read = |name: &&str| {
            expected.iter().any(|it| it.name() == *name)
                || terminals.iter().all(|it| it.name != *name)
        };
        names.into_iter().find(is_read).or(forced)
    }

    /// The text of `sentence`, with no space in the `joined` gaps after its marked token, and the
    /// span of that token.
    fn spell(&self, sentence: &Sentence, joined: usize) -> (Vec<u8>, Range<usize>) {
        let (mut text, mut span) = (Vec::new(), 0..0);
        for (place, &token) in sentence.tokens.iter().enumerate() {
            let is_joined = (sentence.mark + 1..=sentence.mark + joined).contains(&place);
            // At the start of a line, a space could be indentation.
            if !is_joined && text.last().is_some_and(|&last| last != b'\n') {
                text.extend_from_slice(self.spaces[token.index()]);
            }
            if place == sentence.mark {
                span = text.len()..text.len() + self.text(token).len();
            }
            text.extend_from_slice(self.text(token));
        }
        (text, span)
    }

    /// Whether some tree of `text` has a token at `span`, or none if `text` is rejected.
    fn has_token(&self, text: &[u8], span: &Range<usize>) -> Option<bool> {
        let forest = self.parser().forest(text).ok()?;
        let mut trees = forest.trees().take(MAX_TREES);
        Some(trees.any(|tree| tree.leaves().any(|leaf| leaf.span() == *span)))
    }
}
