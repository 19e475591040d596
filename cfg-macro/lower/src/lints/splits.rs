//! Tokens and skips that end where a reader sees no boundary: in a word, or in a line end.

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{self, Lint};
use cfg_theory::analysis::{NonterminalSet, follow_sets, nullable};
use cfg_theory::bits::BitMatrix;
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::{Matcher, Scopes};

use super::Linter;
use super::skipping::Skip;
use crate::node::Node;
use crate::scope::DefinitionId;
use crate::{show, terminals};

impl Linter<'_, '_> {
    /// Finds a literal that ends in a word and is no keyword, and one that has a space between words.
    pub(super) fn split_word(&mut self, written: &surface::Literal, rule: DefinitionId) {
        let Ok(text) = str::from_utf8(&written.bytes) else { return };
        let mut skips = self.skipping.within(self.skipping.rules[rule.index()]);
        if !text.contains(char::is_alphabetic) || !skips.any(|skip| skip.recognizer.matches(b" ")) {
            return;
        }
        let is_word = |character: char| character.is_alphanumeric() || character == '_';
        let words: Vec<_> = text.split(' ').collect();
        let is_phrase = words.len() > 1
            && words.iter().all(|word| !word.is_empty() && word.chars().all(is_word));
        let last_word = &text[text.trim_end_matches(is_word).len()..];
        let next = if last_word.is_empty() { None } else { self.word_after(written, last_word) };
        if next.is_none() && !is_phrase {
            return;
        }

        let literal = terminals::plain(written);
        let name = show::literal(&literal);
        let message = match next {
            Some(_) => format!("{name} can match the beginning of a word"),
            None => format!("{name} matches only with one space between its words"),
        };
        let mut warning = Diagnostic::warning(&written.location, message);
        if let Some(next) = next {
            warning = warning.with_note(format!(
                "`{text}{next}` is read as {name} and `{next}`: no token matches {name}, so it is no \
                 keyword"
            ));
        }
        let help = if is_phrase {
            warning = warning.with_note(format!(
                "it does not match `{}`, as nothing is skipped inside a literal",
                words.join("  ")
            ));
            let suffix = if literal.ignore_case { "i" } else { "" };
            let literals: Vec<_> = words.iter().map(|word| format!("{word:?}{suffix}")).collect();
            format!("write each word as a literal of its own: `{}`", literals.join(" "))
        } else {
            format!("write `reserved {name};`, which makes it end only where a word ends")
        };
        self.report(Lint::SplitWord, Some(rule), warning.with_help(help));
    }

    /// The text of a token that can follow a literal so that the two look like one word.
    fn word_after(&self, written: &surface::Literal, last_word: &str) -> Option<String> {
        let (plain, literal) = (&self.draft.plain, terminals::plain(written));
        let is_token = |text: &[u8]| self.tokens().iter().any(|(_, token)| token.matches(text));
        let is_keyword = plain.alphabet.reserved.contains(&literal)
            || is_token(&literal.bytes)
            || literal.ignore_case && is_token(&literal.bytes.to_ascii_uppercase());
        if is_keyword {
            return None;
        }
        let matcher = Matcher::Literal(literal);
        let terminal = plain.alphabet.terminals.iter().position(|it| it.matcher == matcher)?;
        // One letter or a number, as in `"0x" HEX`, is more likely a prefix than a word.
        let is_long = last_word.chars().filter(|it| it.is_alphabetic()).count() > 1;
        for (index, (_, token)) in self.tokens().iter().enumerate() {
            if token.is_exact()
                && let Some(next) = token.word_example().and_then(|it| String::from_utf8(it).ok())
                && (is_long || is_token(format!("{last_word}{next}").as_bytes()))
                && self.next_tokens().contains(plain.nonterminals.len() + terminal, index)
            {
                return Some(next);
            }
        }
        None
    }

    /// By nonterminal, and then by terminal: which of [`Self::tokens`] can come right after it.
    fn next_tokens(&self) -> &BitMatrix {
        let tokens = self.tokens();
        let label = |id| match tokens.binary_search_by_key(&id, |token| token.0) {
            Ok(index) => vec![index as u32],
            Err(_) => Vec::new(),
        };
        self.next_tokens.get_or_init(|| self.follow(tokens.len(), &label, true))
    }

    /// [`follow_sets`], where nothing is seen past a lookahead: it is taken to mend the boundary.
    pub(super) fn follow(
        &self,
        count: usize,
        labels: &dyn Fn(TerminalId) -> Vec<u32>,
        of_terminals: bool,
    ) -> BitMatrix {
        let grammar = &self.draft.plain.grammar;
        let mut transparent = NonterminalSet::none_of(grammar);
        for id in nullable(grammar).iter() {
            if !matches!(self.node(id).node, Node::Lookahead(_)) {
                transparent.insert(id);
            }
        }
        follow_sets(grammar, &transparent, count + 1, labels, count, of_terminals)
    }

    /// Finds a skip that takes the CR of a CR LF, where the rules cannot do with the LF alone.
    pub(super) fn split_line_ends(&mut self) {
        let skipping = self.skipping;
        let scopes = self.scopes_that_take(b"\r\n");
        if !skipping.active.meets(scopes) {
            return;
        }
        let scopes = Scopes(scopes.0 & !self.scopes_that_take(b"\n").0);
        for Skip { index, recognizer: skip, .. } in skipping.within(scopes) {
            let Some(skipped) = skip.example() else { continue };
            let line = [&skipped[..], b"\r\n"].concat();
            if skip.matches(&line[..line.len() - 1]) && !skip.matches(&line) {
                let location = &self.expansion.terminals.skip_locations[*index];
                let message = r#"this `skip` takes the "\r" of a "\r\n" that the rules need"#;
                let line = String::from_utf8_lossy(&line);
                let warning = Diagnostic::warning(location, message)
                    .with_note(format!(
                        r#"of {line:?} it leaves only "\n", which no token matches"#
                    ))
                    .with_help(
                        r"leave the carriage return out, as with `[^\r\n]*` in place of `.*`",
                    );
                self.report(Lint::SplitLineEnd, None, warning);
            }
        }
    }

    /// The scopes of the literals that begin with `line_end`, and of the tokens that match it.
    fn scopes_that_take(&self, line_end: &[u8]) -> Scopes {
        let mut scopes = Scopes::NONE;
        for (index, terminal) in self.draft.plain.alphabet.terminals.iter().enumerate() {
            let used_in = self.skipping.terminals[index];
            let takes = match &terminal.matcher {
                Matcher::Literal(literal) => literal.bytes.starts_with(line_end),
                _ if !self.skipping.active.meets(used_in) => false,
                _ => {
                    self.tokens().iter().any(|(id, it)| id.index() == index && it.matches(line_end))
                }
            };
            if takes {
                scopes.0 |= used_in.0;
            }
        }
        scopes
    }
}
