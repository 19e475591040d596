//! Items that do not read the text that they seem to.

use cfg_engine::util::map::IndexSet;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Alternative, Item, ItemKind, Lint, Literal, Quoted, TokenDefinition};
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::{Comment, Matcher, Scopes};
use cfg_theory::tables::lexer::{Recognizer, escaping_advice};
use regex_syntax::hir::{Hir, HirKind};

use super::Linter;
use crate::scope::{DefinitionId, Meaning};
use crate::{show, terminals};

/// Through how many groups and rules a repeated class is looked for.
const MAX_DEPTH: usize = 3;

impl Linter<'_, '_> {
    pub(super) fn lexing(&mut self) {
        let (scope, terminals) = (self.scope, &self.expansion.terminals);
        let alphabet = &self.draft.plain.alphabet;
        let skipping = self.skipping;
        for (&(token, source), &terminal) in scope.tokens.iter().zip(&terminals.of_token) {
            if let (TokenDefinition::Regex(regex), 0) = (&token.definition, source.depth) {
                self.literal_regex(regex);
                if let Some(terminal) = terminal
                    && let scopes = skipping.before[terminal.index()]
                    && skipping.active.meets(scopes)
                    && let Some((_, token)) = self.tokens().iter().find(|it| it.0 == terminal)
                    && let Some(blank) = token.blank_example().filter(|_| token.is_exact())
                    && let Some(skip) = self.swallower(&blank, scopes)
                {
                    self.swallowed("this token", &regex.location, skip, None);
                }
            }
        }
        self.split_line_ends();
        let mut checked = IndexSet::new();
        for id in scope.own_definitions() {
            let scopes = skipping.rules[id.index()];
            let has_skips = skipping.active.meets(scopes);
            for item in scope.rules[id.index()].0.items() {
                match &item.kind {
                    ItemKind::Literal(literal) if terminals.token_named(literal).is_none() => {
                        self.regex_literal(literal, id);
                        if has_skips && checked.insert(&literal.bytes[..]) {
                            self.split_word(literal, id);
                        }
                        let before =
                            terminals.of_literal(literal).map(|it| skipping.before[it.index()]);
                        let scopes = Scopes(scopes.0 & before.unwrap_or(scopes).0);
                        if let Some(skip) = self.swallower(&literal.bytes, scopes) {
                            let text = show::literal(&terminals::plain(literal));
                            self.swallowed(&text, &literal.location, skip, Some(id));
                        }
                        let opens = |it: &Comment| literal.bytes.starts_with(it.opener.as_bytes());
                        if let Some(comment) = alphabet.comments.iter().position(opens)
                            && alphabet.skip_scopes(alphabet.skips.len() + comment).meets(scopes)
                        {
                            self.commented_literal(literal, comment, id);
                        }
                    }
                    ItemKind::Repeat { item: inner, max, separator: None, .. }
                        if has_skips
                            && max.is_none_or(|max| max > 1)
                            && self.is_character(inner, id, MAX_DEPTH) =>
                    {
                        self.repeated_class(item, id);
                    }
                    _ => {}
                }
            }
        }
    }

    /// None if the lexer would refuse the terminal.
    pub(super) fn recognizer(&self, id: TerminalId) -> Option<Recognizer> {
        let alphabet = &self.draft.plain.alphabet;
        Recognizer::new(alphabet.unit, alphabet.terminals[id.index()].matcher.clone())
    }

    /// The regex tokens, each with its terminal, ascending. They are compiled when a lint first asks.
    pub(super) fn tokens(&self) -> &[(TerminalId, Recognizer)] {
        let plain = &self.draft.plain;
        self.tokens.get_or_init(|| {
            let mut tokens = Vec::new();
            for (id, terminal) in plain.grammar.terminals().zip(&plain.alphabet.terminals) {
                if matches!(terminal.matcher, Matcher::Regex(_))
                    && let Some(token) = self.recognizer(id)
                {
                    tokens.push((id, token));
                }
            }
            tokens
        })
    }

    /// The text of one token, for a message. A token of the user's has only its name.
    pub(super) fn example(&self, id: TerminalId) -> String {
        match self.recognizer(id).and_then(|it| it.example()) {
            Some(text) => String::from_utf8_lossy(&text).replace('\n', r"\n").replace('\r', r"\r"),
            None => {
                self.draft.plain.alphabet.terminals[id.index()].name.trim_matches('"').to_owned()
            }
        }
    }

    /// The index of a skip that matches `text` and can go on, or that matches its first character
    /// twice over and so runs on into it. A `/` is safe from comments that merely begin with one.
    fn swallower(&self, text: &[u8], scopes: Scopes) -> Option<usize> {
        let width =
            str::from_utf8(text).map_or(Some(1), |it| it.chars().next().map(char::len_utf8));
        let first = &text[..width?];
        let swallows = |skip: &Recognizer| {
            skip.matches(text) && skip.can_extend(text)
                || skip.matches(first) && skip.matches(&first.repeat(2))
        };
        self.skipping.within(scopes).find(|skip| swallows(&skip.recognizer)).map(|skip| skip.index)
    }

    fn regex_literal(&mut self, literal: &Literal, rule: DefinitionId) {
        let text = String::from_utf8_lossy(&literal.bytes);
        if literal.is_raw && looks_like_a_regex(&text) {
            let message = format!("this is no regex: it matches just the text `{text}`");
            let warning = Diagnostic::warning(&literal.location, message)
                .with_help(r#"declare the regex as `token NAME = r"..";`, and write `NAME` here"#);
            self.report(Lint::RegexLiteral, Some(rule), warning);
        }
    }

    /// Finds `token DOT = ".";`. Other marks that are meant as text make a regex fail to compile.
    fn literal_regex(&mut self, regex: &Quoted) {
        let is_plain = |mark: char| mark.is_ascii_punctuation() && !r"\[(*+?{|".contains(mark);
        if regex.text.contains('.') && regex.text.chars().all(is_plain) {
            let message = "a token is a regex, so `.` is any character";
            let warning = Diagnostic::warning(&regex.location, message)
                .with_help(escaping_advice(&regex.text));
            self.report(Lint::RegexLiteral, None, warning);
        }
    }

    fn swallowed(
        &mut self,
        text: &str,
        location: &Location,
        skip: usize,
        rule: Option<DefinitionId>,
    ) {
        let message = format!("a `skip` can swallow {text} along with the text beside it");
        let place = &self.expansion.terminals.skip_locations[skip];
        let warning = Diagnostic::warning(location, message)
            .with_note_at(place, "the longest match wins, and the `skip` is declared here")
            .with_help(r#"narrow the `skip`, as `r"[ \t]+"` leaves line breaks to the rules"#);
        self.report(Lint::SkippedText, rule, warning);
    }

    fn commented_literal(&mut self, literal: &Literal, comment: usize, rule: DefinitionId) {
        let text = show::literal(&terminals::plain(literal));
        let place = &self.expansion.terminals.comment_locations[comment];
        let warning = Diagnostic::warning(&literal.location, format!("{text} opens a comment"))
            .with_note_at(place, "the longest match wins, and the comment is declared here")
            .with_help("a token that begins like a comment must match all of it");
        self.report(Lint::SkippedText, Some(rule), warning);
    }

    fn repeated_class(&mut self, repeat: &Item, rule: DefinitionId) {
        let message = "`skip` applies between these characters, and drops the text that it matches";
        let warning = Diagnostic::warning(&repeat.location, message).with_help(
            "make the whole word or string one token, or write `#[skip(none)]` before the rule",
        );
        self.report(Lint::SkippedText, Some(rule), warning);
    }

    /// Whether `item` is a class, or a choice that stands for one character of a word or string.
    fn is_character(&self, item: &Item, within: DefinitionId, depth: usize) -> bool {
        let is_lone_character = |alternative: &Alternative, within| {
            let mut read = reading(alternative);
            read.next()
                .is_some_and(|it| read.next().is_none() && self.is_character(it, within, depth - 1))
        };
        match &item.kind {
            ItemKind::Class { .. } => true,
            _ if depth == 0 => false,
            ItemKind::Group(alternatives) | ItemKind::Text(alternatives) => {
                alternatives.iter().any(|it| is_lone_character(it, within))
            }
            _ => {
                let Some(Meaning::Rule(id)) = self.meaning(item, within) else { return false };
                let (rule, _) = self.scope.rules[id.index()];
                // With operators or brackets, it is an expression whose atoms are short.
                let is_flat = |alternative: &Alternative| {
                    let is_terminal = |it: &Item| self.meaning(it, id).is_none();
                    reading(alternative).count() == 1
                        || alternative
                            .items
                            .iter()
                            .all(|it| is_terminal(it) && it.children().all(is_terminal))
                };
                rule.alternatives().all(is_flat)
                    && rule.alternatives().any(|it| is_lone_character(it, id))
            }
        }
    }
}

/// The items that read input, which a lookahead does not.
fn reading(alternative: &Alternative) -> impl Iterator<Item = &Item> {
    alternative.items.iter().filter(|it| !matches!(it.kind, ItemKind::Lookahead { .. }))
}

/// Raw strings are also used for backslashes and marks, as in `r"\begin"` or `r"||"`.
fn looks_like_a_regex(text: &str) -> bool {
    let has_class = text.contains('[') || matches!(text, r"\d" | r"\s" | r"\w");
    regex_syntax::parse(text).is_ok_and(|regex| has_operator(&regex, has_class))
}

/// The regex parser's limit on nesting bounds the recursion.
fn has_operator(regex: &Hir, counts_classes: bool) -> bool {
    match regex.kind() {
        HirKind::Repetition(_) => true,
        HirKind::Class(_) => counts_classes,
        HirKind::Alternation(_) => regex.properties().minimum_len() != Some(0),
        kind => kind.subs().iter().any(|part| has_operator(part, counts_classes)),
    }
}
