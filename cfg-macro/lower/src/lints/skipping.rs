//! Which skips hold where.

use cfg_theory::grammar::Symbol;
use cfg_theory::plain::{Matcher, Scopes};
use cfg_theory::tables::lexer::Recognizer;

use crate::draft::Draft;
use crate::expand::Expansion;
use crate::node::Node;
use crate::specialize::Conditions;

pub(super) struct Skip {
    /// Its place in the alphabet.
    pub(super) index: usize,
    pub(super) recognizer: Recognizer,
    scopes: Scopes,
}

pub(super) struct Skipping {
    /// Those whose matches are known.
    skips: Vec<Skip>,
    /// By definition: the skip scopes that hold between its items.
    pub(super) rules: Vec<Scopes>,
    /// By terminal: those of the rules that use it.
    pub(super) terminals: Vec<Scopes>,
    /// By terminal: those that hold before it. Before a rule's first token, that is the caller's.
    pub(super) before: Vec<Scopes>,
    /// The scopes in which anything is skipped.
    pub(super) active: Scopes,
}

impl Skipping {
    pub(super) fn new(draft: &Draft, expansion: &Expansion) -> Self {
        let (grammar, alphabet) = (&draft.plain.grammar, &draft.plain.alphabet);
        let mut this = Self {
            skips: Vec::new(),
            rules: vec![Scopes::NONE; expansion.terminals.rule_scopes.len()],
            terminals: vec![Scopes::NONE; alphabet.terminals.len()],
            before: vec![Scopes::NONE; alphabet.terminals.len()],
            active: Scopes::NONE,
        };
        for index in 0..alphabet.skips.len() + alphabet.comments.len() {
            let scopes = alphabet.skip_scopes(index);
            this.active.0 |= scopes.0;
            if let Some(regex) = alphabet.skips.get(index)
                && let Some(recognizer) =
                    Recognizer::new(alphabet.unit, Matcher::Regex(regex.clone()))
                && recognizer.is_exact()
            {
                this.skips.push(Skip { index, recognizer, scopes });
            }
        }
        if this.active == Scopes::NONE {
            return this;
        }

        let declared = Conditions::of(draft, expansion).scopes;
        // By nonterminal: the scopes that hold inside it, and before it.
        let mut reached = vec![(Scopes::NONE, Scopes::NONE); declared.len()];
        let mut pending: Vec<_> =
            grammar.starts().iter().map(|&id| (id, Scopes::DEFAULT, Scopes::DEFAULT)).collect();
        while let Some((id, inherited, before)) = pending.pop() {
            let (scope, seen) =
                (declared[id.index()].unwrap_or(inherited), &mut reached[id.index()]);
            if seen.0.meets(scope) && seen.1.meets(before) {
                continue;
            }
            *seen = (Scopes(seen.0.0 | scope.0), Scopes(seen.1.0 | before.0));
            let facts = &expansion.nodes[draft.nodes[id.index()]];
            if matches!(facts.node, Node::Rule(_)) {
                this.rules[facts.origin.definition.index()].0 |= scope.0;
            }
            for &production in grammar.productions_of(id) {
                let mut before = before;
                for &symbol in grammar.production(production).symbols() {
                    match symbol {
                        Symbol::Terminal(terminal) => {
                            this.terminals[terminal.index()].0 |= scope.0;
                            this.before[terminal.index()].0 |= before.0;
                        }
                        Symbol::Nonterminal(child) => pending.push((child, scope, before)),
                    }
                    before = scope;
                }
            }
        }
        this
    }

    /// The skips that hold in any of `scopes`.
    pub(super) fn within(&self, scopes: Scopes) -> impl Iterator<Item = &Skip> {
        self.skips.iter().filter(move |skip| skip.scopes.meets(scopes))
    }
}
