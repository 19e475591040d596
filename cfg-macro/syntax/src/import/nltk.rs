//! The grammars that NLTK's `CFG.fromstring` and `PCFG.fromstring` read.

use std::sync::Arc;

use cfg_engine::util::map::IndexSet;

use super::cursor::{Cursor, Read, fail, is_blank, warn_once};
use super::items::{alternative, is_unreadable, unreadable};
use super::rules::{Rules, spelling};
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::surface::{Alternative, Grammar, Input, InputKind, Item, Literal, Name, Rule};

/// How far from 1 NLTK lets the probabilities of a rule sum.
const TOLERANCE: f64 = 0.01;
const NO_FEATURES: &str = "feature structures are not context-free rules, and cannot be read";

pub(super) fn read(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let cursor = Cursor::new(file);
    let mut reader = Reader { cursor, rules: Rules::default(), start: None, diagnostics };
    while !reader.cursor.at_end() {
        if let Err(error) = reader.line() {
            reader.diagnostics.push(*error);
            while reader.cursor.skip_line().trim_end().ends_with('\\') && reader.cursor.eat("\n") {}
        }
        reader.cursor.bump();
    }

    let Reader { rules, start, .. } = reader;
    let mut grammar = rules.finish();
    let is_weighted =
        |rule: &Rule| rule.levels[0].alternatives.iter().any(|it| it.weight.is_some());
    let has_weights = grammar.rules.iter().any(is_weighted);
    let mut repeats = Vec::new();
    for rule in &mut grammar.rules {
        if has_weights {
            diagnostics.extend(check_probabilities(rule));
        } else {
            drop_repeats(rule, &mut repeats);
        }
    }
    let repeat = "the rule has this alternative already; it counts once, as in NLTK";
    diagnostics.extend(warn_once(repeat, &repeats));
    let input = Some(Input { kind: InputKind::Words, location: cursor.here() });
    Grammar { input, start, tolerates_undefined: true, ..grammar }
}

struct Reader<'f, 'd> {
    cursor: Cursor<'f>,
    rules: Rules,
    start: Option<Name>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl Reader<'_, '_> {
    /// Passes white space, a comment, and line ends that a backslash hides.
    fn skip_space(&mut self) {
        loop {
            self.cursor.skip_blanks();
            let mut ahead = self.cursor;
            if self.cursor.eat("#") {
                self.cursor.skip_line();
            }
            if !ahead.eat("\\") {
                return;
            }
            ahead.skip_blanks();
            if !ahead.at_line_end() {
                return;
            }
            ahead.bump();
            self.cursor = ahead;
        }
    }

    fn line(&mut self) -> Read<()> {
        self.skip_space();
        if self.cursor.at_line_end() {
            return Ok(());
        }
        if self.cursor.peek() == Some('%') {
            return self.directive();
        }
        let head = self.head()?;
        let (alternatives, result) = match self.alternatives() {
            Ok(alternatives) => (alternatives, Ok(())),
            Err(error) => (unreadable(&head.location), Err(error)),
        };
        self.rules.add(head, alternatives);
        result
    }

    fn directive(&mut self) -> Read<()> {
        let start = self.cursor.offset;
        self.cursor.bump();
        self.skip_space();
        if self.cursor.take_while(char::is_alphanumeric) != "start" {
            return fail(&self.cursor.since(start), "the only directive is `%start`");
        }
        self.skip_space();
        self.start = Some(self.nonterminal("a nonterminal")?);
        if self.cursor.at_line_end() {
            Ok(())
        } else {
            Err(self.cursor.expected("the end of the line").into())
        }
    }

    /// A name may hold `->`, as `X^<-NONE->` does. That is the arrow only if no other follows.
    fn head(&mut self) -> Read<Name> {
        let start = self.cursor.offset;
        let name = self.nonterminal("a nonterminal")?;
        match name.text.find("->").filter(|_| !self.cursor.rest().starts_with("->")) {
            Some(arrow) => {
                self.cursor.offset = start + arrow;
                Ok(self.cursor.name_since(start))
            }
            None => Ok(name),
        }
    }

    fn nonterminal(&mut self, wanted: &str) -> Read<Name> {
        let start = self.cursor.offset;
        let can_begin = |next: char| next.is_alphanumeric() || matches!(next, '_' | '/');
        if !self.cursor.peek().is_some_and(can_begin) {
            return Err(self.cursor.expected(wanted).into());
        }
        self.cursor.take_while(|next| can_begin(next) || "^<>-".contains(next));
        let name = self.cursor.name_since(start);
        self.skip_space();
        Ok(name)
    }

    fn alternatives(&mut self) -> Read<Vec<Alternative>> {
        if !self.cursor.eat("->") {
            let help = match self.cursor.peek() {
                Some('[') => NO_FEATURES,
                _ => "BNF and classroom notation belong in a `.bnf` or `.txt` file",
            };
            return Err(self.cursor.expected("`->`").with_help(help).into());
        }
        let mut alternatives = vec![self.alternative()?];
        while self.cursor.eat("|") {
            alternatives.push(self.alternative()?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self) -> Read<Alternative> {
        let (mut items, mut weight) = (Vec::new(), None);
        loop {
            self.skip_space();
            match self.cursor.peek() {
                None | Some('\n' | '|') => break,
                Some('[') if weight.is_some() => {
                    return fail(&self.cursor.here(), "this alternative has a probability already");
                }
                Some('[') => weight = Some(self.probability()?),
                Some(quote @ ('"' | '\'')) => self.terminal(quote, &mut items)?,
                _ => {
                    let name = self.nonterminal("a nonterminal or a quoted terminal")?;
                    items.push(Item::reference(name));
                }
            }
        }
        Ok(Alternative { weight, ..alternative(items, &self.cursor.here()) })
    }

    fn probability(&mut self) -> Read<(f64, Location)> {
        let start = self.cursor.offset;
        self.cursor.bump();
        let text = self.cursor.take_while(|next| !matches!(next, ']' | '\n'));
        let is_closed = self.cursor.eat("]");
        let location = self.cursor.since(start);
        match text.trim().parse() {
            _ if !is_closed => fail(&location, "this probability has no `]`"),
            Ok(probability @ 0.0..=1.0) => Ok((probability, location)),
            _ if text.contains(['=', '?']) => fail(&location, NO_FEATURES),
            _ => fail(&location, "expected a probability from 0 to 1, such as `[0.25]`"),
        }
    }

    fn terminal(&mut self, quote: char, items: &mut Vec<Item>) -> Read<()> {
        let start = self.cursor.offset;
        self.cursor.bump();
        let text = self.cursor.take_while(|next| next != quote && next != '\n');
        if self.cursor.at_line_end() {
            return fail(
                &self.cursor.since(start),
                format!("this terminal has no closing `{quote}`"),
            );
        }
        self.cursor.bump();
        let location = self.cursor.since(start);
        if text.is_empty() || text.contains(is_blank) {
            let words = text.split_whitespace().count();
            let message =
                format!("input is split at white space, so this stands for {words} words");
            self.diagnostics.push(Diagnostic::warning(&location, message));
        }
        for word in text.split_whitespace() {
            items.push(Item::literal(Literal::new(word, location.clone())));
        }
        Ok(())
    }
}

fn check_probabilities(rule: &Rule) -> Option<Diagnostic> {
    let mut sum = 0.0;
    for alternative in rule.alternatives() {
        match &alternative.weight {
            Some((probability, _)) => sum += probability,
            None if is_unreadable(alternative) => return None,
            None => {
                let message = "this alternative has no probability, though others have one";
                return Some(Diagnostic::error(&alternative.location, message));
            }
        }
    }
    ((sum - 1.0).abs() >= TOLERANCE).then(|| {
        let message = format!("the probabilities of `{}` sum to {sum:.3}, not 1", rule.name.text);
        Diagnostic::warning(&rule.name.location, message).with_note("they are used as they are")
    })
}

/// NLTK counts a production once however often it is written, so this does too.
fn drop_repeats(rule: &mut Rule, repeats: &mut Vec<Location>) {
    let mut seen = IndexSet::new();
    for alternative in std::mem::take(&mut rule.levels[0].alternatives) {
        if is_unreadable(&alternative) || seen.insert(spelling(std::slice::from_ref(&alternative)))
        {
            rule.levels[0].alternatives.push(alternative);
        } else {
            repeats.push(alternative.location);
        }
    }
}
