//! The binary grammar without its empty productions and cycles, but with their multiplicities.
//!
//! Nonterminals that can derive each other over the same input become one *component*, and the
//! productions that lead round within it are dropped. That keeps the language. It keeps the
//! derivations too, one for one, unless some input has infinitely many.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::magnitude::Magnitude;
use crate::engine::ids::{NonterminalId, TerminalId};
use crate::engine::tables::{BinaryId, Form, ProvenanceTables};
use crate::util::scc::components;

crate::__define_ids! {
    pub(super) struct ComponentId;
}

/// A way to derive a word that is not empty.
#[derive(Clone, Copy, Debug)]
pub(super) enum Way {
    Terminal(TerminalId),
    /// As an earlier component does, times the ways in which what is beside it can be empty.
    Lift(ComponentId, Magnitude),
    /// From two words that are not empty.
    Pair(ComponentId, ComponentId),
}

#[derive(Debug)]
pub(super) struct Condensed {
    /// By component. Each component takes part in some sentence.
    pub(super) ways: Vec<Vec<Way>>,
    pub(super) start: ComponentId,
    /// Whether the empty word is a sentence.
    pub(super) accepts_empty: bool,
}

impl Condensed {
    /// What `start` derives from the terminals that are `usable`.
    pub(super) fn new(
        provenance: &ProvenanceTables,
        start: NonterminalId,
        usable: impl Fn(TerminalId) -> bool,
    ) -> Self {
        let forms = useful_forms(provenance, start, usable);
        let is_nullable = |id: NonterminalId| provenance.empty_heights.get(id.index()) > 0;
        let lifted = |form: &Form| match *form {
            Form::Unit(only) => [Some(only), None],
            Form::Pair(left, right) => {
                [is_nullable(right).then_some(left), is_nullable(left).then_some(right)]
            }
            Form::Empty | Form::Terminal(_) => [None, None],
        };
        let lifts_of = |forms: &Vec<Form>| {
            forms.iter().flat_map(lifted).flatten().map(NonterminalId::index).collect()
        };
        let mut members = components(&forms.iter().map(lifts_of).collect::<Vec<_>>());
        let is_useful = |id: usize| id == start.index() || !forms[id].is_empty();
        members.retain(|members| is_useful(members[0]));
        let mut component_of = vec![ComponentId(0); forms.len()];
        for (component, members) in members.iter().enumerate() {
            members.iter().for_each(|&id| component_of[id] = ComponentId::new(component));
        }
        let of = |id: NonterminalId| component_of[id.index()];
        let forms_of = |component: usize| members[component].iter().flat_map(|&id| &forms[id]);

        // A component's own count is zero while it is summed, which drops the ways round a cycle.
        let mut empties = vec![Magnitude::ZERO; members.len()];
        for component in 0..members.len() {
            let of_form = |form: &Form| match *form {
                Form::Empty => Magnitude::ONE,
                Form::Terminal(_) => Magnitude::ZERO,
                Form::Unit(only) => empties[of(only).index()],
                Form::Pair(left, right) => empties[of(left).index()] * empties[of(right).index()],
            };
            empties[component] = forms_of(component).fold(Magnitude::ZERO, |n, at| n + of_form(at));
        }

        let ways_of = |component: usize| {
            let lift = |below: NonterminalId, times: Magnitude| {
                let is_way = of(below).index() != component && !times.is_zero();
                is_way.then_some(Way::Lift(of(below), times))
            };
            let of_form = |form: &Form| match *form {
                Form::Empty => [None; 3],
                Form::Terminal(terminal) => [Some(Way::Terminal(terminal)), None, None],
                Form::Unit(only) => [lift(only, Magnitude::ONE), None, None],
                Form::Pair(left, right) => [
                    Some(Way::Pair(of(left), of(right))),
                    lift(left, empties[of(right).index()]),
                    lift(right, empties[of(left).index()]),
                ],
            };
            forms_of(component).flat_map(of_form).flatten().collect()
        };
        let ways = (0..members.len()).map(ways_of).collect();
        Self { ways, start: of(start), accepts_empty: is_nullable(start) }
    }
}

fn nonterminals(form: Form) -> impl Iterator<Item = NonterminalId> {
    let halves = match form {
        Form::Empty | Form::Terminal(_) => [None, None],
        Form::Unit(only) => [Some(only), None],
        Form::Pair(left, right) => [Some(left), Some(right)],
    };
    halves.into_iter().flatten()
}

/// By nonterminal: those of its right-hand sides that take part in some sentence.
fn useful_forms(
    provenance: &ProvenanceTables,
    start: NonterminalId,
    usable: impl Fn(TerminalId) -> bool,
) -> Vec<Vec<Form>> {
    let count = provenance.offsets.len() - 1;
    let (mut users, mut missing, mut ready) = (vec![Vec::new(); count], Vec::new(), Vec::new());
    for production in (0..provenance.heads.len()).map(BinaryId::new) {
        let form = provenance.form(production);
        nonterminals(form).for_each(|used| users[used.index()].push(production));
        let is_unusable = matches!(form, Form::Terminal(terminal) if !usable(terminal));
        missing.push(nonterminals(form).count() + usize::from(is_unusable));
        ready.extend((missing[production.index()] == 0).then_some(production));
    }
    while let Some(production) = ready.pop() {
        for user in mem::take(&mut users[provenance.head(production).index()]) {
            missing[user.index()] -= 1;
            ready.extend((missing[user.index()] == 0).then_some(user));
        }
    }

    let (mut forms, mut reached) = (vec![Vec::new(); count], vec![start]);
    while let Some(head) = reached.pop() {
        if forms[head.index()].is_empty() {
            let productive = provenance.productions_of(head).filter(|&at| missing[at] == 0);
            forms[head.index()] = productive.map(|at| provenance.form(BinaryId::new(at))).collect();
            reached.extend(forms[head.index()].iter().copied().flat_map(nonterminals));
        }
    }
    forms
}
