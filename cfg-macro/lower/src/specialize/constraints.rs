//! What the lookaheads that have been passed ask of the tokens to come.
//!
//! A *constraint* is a conjunction of [`Lookahead`]s. Reading a token takes it to its derivative, in
//! Brzozowski's sense. That is nearly always false or [`Constraint::NONE`]; only a literal of
//! several characters, in a grammar over characters, leaves something for the next token.

use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_dedup;
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::Signature;

use crate::node::Lookahead;

cfg_engine::__define_ids! {
    /// An index into [`Constraints`].
    pub(super) struct Constraint;
}

impl Constraint {
    /// Any tokens may come.
    pub(super) const NONE: Self = Self(0);
}

pub(super) struct Constraints {
    lookaheads: Vec<Lookahead>,
    /// By constraint: the indices of its lookaheads, ascending.
    conjunctions: IndexSet<Vec<u32>>,
    /// The signatures of all tokens.
    pub(super) signatures: IndexSet<Signature>,
    /// By constraint, once it is asked for, and by signature.
    derivatives: Vec<Vec<Option<Constraint>>>,
}

impl Constraints {
    pub(super) fn new() -> Self {
        let (lookaheads, mut conjunctions, derivatives) = (Vec::new(), IndexSet::new(), Vec::new());
        conjunctions.intern(Vec::new());
        Self { lookaheads, conjunctions, signatures: IndexSet::new(), derivatives }
    }

    fn members(&self, constraint: Constraint) -> Vec<u32> {
        self.conjunctions.as_slice()[constraint.index()].clone()
    }

    fn of(&mut self, mut members: Vec<u32>) -> Constraint {
        sort_dedup(&mut members);
        Constraint::new(self.conjunctions.intern(members))
    }

    pub(super) fn and(&mut self, constraint: Constraint, lookahead: &Lookahead) -> Constraint {
        let mut members = self.members(constraint);
        let known = self.lookaheads.iter().position(|known| known == lookahead);
        members.push(known.unwrap_or(self.lookaheads.len()) as u32);
        self.lookaheads.extend(known.is_none().then(|| lookahead.clone()));
        self.of(members)
    }

    pub(super) fn holds_at_end(&self, constraint: Constraint) -> bool {
        self.members(constraint).iter().all(|&member| self.lookaheads[member as usize].negated)
    }

    /// What is left of `constraint` after a token with this signature, unless the token breaks it.
    pub(super) fn after(&mut self, constraint: Constraint, signature: u32) -> Option<Constraint> {
        self.derivatives.resize(self.conjunctions.len(), Vec::new());
        for signature in self.derivatives[constraint.index()].len()..self.signatures.len() {
            let derivative =
                self.derive(constraint, &self.signatures.as_slice()[signature].clone());
            self.derivatives[constraint.index()].push(derivative);
        }
        self.derivatives[constraint.index()][signature as usize]
    }

    fn derive(&mut self, constraint: Constraint, token: &[TerminalId]) -> Option<Constraint> {
        let mut left = Constraint::NONE;
        for member in self.members(constraint) {
            let Lookahead { negated, ref choices } = self.lookaheads[member as usize];
            let begun = choices.iter().filter(|choice| token.contains(&choice[0]));
            let choices: Vec<_> = begun.map(|choice| choice[1..].to_vec()).collect();
            let has_matched = choices.iter().any(Vec::is_empty);
            if !has_matched && !choices.is_empty() {
                left = self.and(left, &Lookahead { negated, choices });
            } else if has_matched == negated {
                return None;
            }
        }
        Some(left)
    }

    /// `constraint` without the lookaheads that every token of these signatures satisfies.
    pub(super) fn for_tokens(&mut self, constraint: Constraint, signatures: &[u32]) -> Constraint {
        let mut members = self.members(constraint);
        members.retain(|&member| {
            let alone = self.of(vec![member]);
            signatures.iter().any(|&it| self.after(alone, it) != Some(Constraint::NONE))
        });
        self.of(members)
    }
}
