//! Puts the engine's failures into words.

use alloc::vec::Vec;

use super::{Error, Locator, Suffix, expected, message};
use crate::results::input::{Document, Input};
use cfg_engine::Failure;
use cfg_engine::chart::Expected;
use cfg_engine::ids::BodyId;
use cfg_engine::lexer::Token;
use cfg_engine::tables::{BinaryId, Form, Shape, Tables};

impl<I: ?Sized + Input> Document<'_, I> {
    #[cold]
    pub(crate) fn error(&self, failure: Failure) -> Error {
        Locator::new(self).failure(failure)
    }
}

impl Locator<'_> {
    pub(crate) fn failure(&mut self, failure: Failure) -> Error {
        match failure {
            Failure::Syntax { found, expected, unclosed } => {
                self.refusal(found, expected, unclosed.map(|it| it.start))
            }
            Failure::Limit { position, exceeded, crowded } => {
                let Some((rule, start)) =
                    crowded.and_then(|(pair, start)| Some((rule_of(self.tables, pair)?, start)))
                else {
                    return self.limit(position, &exceeded);
                };
                let place = alloc::format!(
                    "`{rule}` can begin in many places between {start} and {position}"
                );
                self.limit(position, &format_args!("{exceeded}: {place}"))
            }
        }
    }

    fn refusal(&mut self, found: Token, mut expected: Expected, unclosed: Option<u32>) -> Error {
        let tables = self.tables;
        let covers = expected::uncover(&tables.names, &mut expected);
        let labelled = expected::terminals(tables, &expected);
        let names = expected::names(&tables.names, &labelled, expected.is_sentence);
        let mut terminals = Vec::new();
        for &(terminal, _) in &labelled {
            terminals.push(terminal);
        }
        let mut error = self.syntax(found, &terminals, names, unclosed);
        let report = &mut error.0.0;
        if let [label] = &covers[..] {
            report.summary = alloc::format!("{} in {label}", report.summary);
            report.suffix = Suffix::Nothing;
        }
        if !covers.is_empty() {
            report.expected = covers;
        } else if report.expected.len() > message::MAX_LISTED {
            let ending = expected::terminals(tables, &expected::outermost(&expected));
            report.ending = expected::names(&tables.names, &ending, false);
        }
        error
    }
}

/// The name of a rule that `pair` is a part of.
fn rule_of(tables: &Tables, pair: BodyId) -> Option<&str> {
    let (provenance, names) = (&tables.provenance, &tables.names);
    let mut productions = Vec::new();
    provenance.of_pair.get(pair.index()).for_each(|production| productions.push(production));
    let (mut is_seen, mut next) = (alloc::vec![false; provenance.parts.len()], 0);
    // Breadth first through the users of each head, so the nearest rule is found.
    while let Some(&production) = productions.get(next) {
        next += 1;
        let head = provenance.head(BinaryId(production));
        if head.index() < names.shapes.len()
            && let Shape::Node(kind) = names.shape(head)
        {
            return Some(names.kinds.get(kind.index()));
        }
        if !core::mem::replace(&mut is_seen[head.index()], true) {
            for user in 0..provenance.heads.len() as u32 {
                match provenance.form(BinaryId(user)) {
                    Form::Unit(child) | Form::Pair(child, _) | Form::Pair(_, child)
                        if child == head =>
                    {
                        productions.push(user);
                    }
                    _ => {}
                }
            }
        }
    }
    None
}
