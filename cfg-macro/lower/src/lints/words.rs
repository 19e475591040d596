//! Words that are spelled in classes under `#[skip(none)]`, beside a lexer.
//!
//! Such a rule looks like a token, but each of its characters is one. So it need not take its longest
//! match, and it loses to any literal that begins like it.

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::Lint;
use cfg_theory::analysis::{NonterminalSet, first_sets, left_edge, nullable};
use cfg_theory::bits::BitMatrix;
use cfg_theory::grammar::{NonterminalId, Symbol, TerminalId};
use cfg_theory::plain::{Matcher, Scopes};
use cfg_theory::tables::lexer::Recognizer;

use super::Linter;
use crate::node::{Facts, Node, Repeat};

/// How many classes and how many literals are looked at.
const MAX_TERMINALS: usize = 256;
const HELP: &str = "make the word a `token`, which takes its longest match";

/// Whether a symbol can begin with a terminal.
type Begins<'a> = &'a dyn Fn(Symbol, TerminalId) -> bool;

impl Linter<'_, '_> {
    pub(super) fn spelled_words(&mut self) {
        let (grammar, alphabet) = (&self.draft.plain.grammar, &self.draft.plain.alphabet);
        let mut classes = Vec::new();
        for (id, &scopes) in grammar.terminals().zip(&self.skipping.terminals) {
            if scopes != Scopes::NONE
                && !self.skipping.active.meets(scopes)
                && classes.len() < MAX_TERMINALS
                && matches!(alphabet.terminals[id.index()].matcher, Matcher::Set(_))
                && let Some(class) = self.recognizer(id)
            {
                classes.push((id, class));
            }
        }
        if classes.is_empty() {
            return;
        }
        let nullable = nullable(grammar);
        let first = first_sets(grammar, &nullable, grammar.terminals().len(), &|id| vec![id.0]);
        let begins = |symbol, terminal: TerminalId| match symbol {
            Symbol::Terminal(id) => id == terminal,
            Symbol::Nonterminal(id) => first.contains(id.index(), terminal.index()),
        };
        for (id, class) in &classes {
            self.hidden_word(*id, class, &nullable, &begins);
        }
        let follow = self.follow(grammar.terminals().len(), &|id| vec![id.0], false);
        for &rule in &self.draft.rules {
            let definition = self.node(rule).origin.definition;
            let scope = self.expansion.terminals.rule_scopes[definition.index()];
            if self.scope.is_own(definition)
                && scope.is_some_and(|scope| !self.skipping.active.meets(scope))
            {
                let lists = self.last_lists(rule, &nullable);
                let goes_on = |id| lists.iter().any(|&list| begins(list.into(), id));
                if let Some((_, class)) = classes.iter().find(|it| goes_on(it.0)) {
                    self.unfinished_word(rule, class, &follow);
                }
            }
        }
    }

    /// Finds a choice, outside of the word, between a word that begins with `class` and a literal.
    fn hidden_word(
        &mut self,
        class: TerminalId,
        characters: &Recognizer,
        nullable: &NonterminalSet,
        begins: Begins,
    ) {
        let (grammar, alphabet) = (&self.draft.plain.grammar, &self.draft.plain.alphabet);
        for (id, terminal) in grammar.terminals().zip(&alphabet.terminals).take(MAX_TERMINALS) {
            let Matcher::Literal(literal) = &terminal.matcher else { continue };
            if !literal.bytes[0].is_ascii_alphanumeric()
                || !characters.matches(&literal.bytes[..1])
                || alphabet.reserved.contains(literal)
                || alphabet.soft.contains(literal)
                || self.tokens().iter().any(|(_, token)| token.matches(&literal.bytes))
            {
                continue;
            }
            for (_, production) in grammar.productions() {
                let (head, edge) = (production.head(), left_edge(production.symbols(), nullable));
                let origin = &self.node(head).origin;
                let has = |terminal| edge.iter().any(|&symbol| begins(symbol, terminal));
                if begins(head.into(), id)
                    && has(class)
                    && !has(id)
                    && self.scope.is_own(origin.definition)
                    && self.skipping.active.meets(self.skipping.rules[origin.definition.index()])
                {
                    let message = format!("{} hides the words that begin with it", terminal.name);
                    let place = &self.expansion.terminals.locations[class.index()];
                    let note = "this class is a token of one character, so the literal beats it";
                    let warning = Diagnostic::warning(&origin.location, message);
                    let warning = warning.with_note_at(place, note).with_help(HELP);
                    return self.report(Lint::SplitWord, Some(origin.definition), warning);
                }
            }
        }
    }

    /// The lists without a bound or a separator that can end `rule`, with no lookahead after them.
    fn last_lists(&self, rule: NonterminalId, nullable: &NonterminalSet) -> Vec<NonterminalId> {
        let grammar = &self.draft.plain.grammar;
        let (mut seen, mut pending) = (NonterminalSet::none_of(grammar), vec![rule]);
        let mut lists = Vec::new();
        while let Some(id) = pending.pop() {
            if let Node::Repeat(Repeat { max: None, separator: None, .. }) = self.node(id).node {
                lists.push(id);
            }
            for &production in grammar.productions_of(id) {
                for &symbol in grammar.production(production).symbols().iter().rev() {
                    let Symbol::Nonterminal(last) = symbol else { break };
                    if seen.insert(last) {
                        pending.push(last);
                    }
                    if !nullable.contains(last)
                        || matches!(self.node(last).node, Node::Lookahead(_))
                    {
                        break;
                    }
                }
            }
        }
        lists
    }

    /// Finds a token that can follow `rule` and begin with a character that could go on with it.
    fn unfinished_word(&mut self, rule: NonterminalId, class: &Recognizer, follow: &BitMatrix) {
        let plain = &self.draft.plain;
        let character = class.example().unwrap_or_default();
        // What any lookahead names is taken to be a delimiter, as in `(!"\n" [_])*`.
        let mut delimiters = Vec::new();
        for id in plain.grammar.nonterminals() {
            if let Node::Lookahead(lookahead) = &self.node(id).node {
                for choice in &lookahead.choices {
                    delimiters.extend(self.recognizer(choice[0]));
                }
            }
        }
        for id in plain.grammar.terminals().filter(|id| follow.contains(rule.index(), id.index())) {
            if let Some(next) = self.recognizer(id)
                && let Some(text) = next.example()
                && !delimiters.iter().any(|delimiter| delimiter.matches(&text))
                && (text.get(..1).is_some_and(|first| class.matches(first))
                    || next.matches(&character))
            {
                let Facts { name, origin, .. } = self.node(rule);
                let message = format!("`{name}` can end in the middle of a word");
                let next = &plain.alphabet.terminals[id.index()].name;
                let note = format!("repetition is not greedy, and {next} can come next");
                let warning = Diagnostic::warning(&origin.location, message).with_note(note);
                self.report(Lint::SplitWord, Some(origin.definition), warning.with_help(HELP));
                break;
            }
        }
    }
}
