//! The binary grammar made proper: without useless symbols, empty productions and cycles. Counting
//! by length needs that, and the normal form will not do, since it merges derivations.
//!
//! Nonterminals that can derive each other over the same input are condensed into one *component*,
//! and the unit productions within it are dropped. That keeps the language. With the multiplicities
//! on unit productions it keeps the number of derivations too, unless some input has infinitely
//! many.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::magnitude::Magnitude;
use cfg_engine::ids::{NonterminalId, TerminalId};
use cfg_engine::tables::{BinaryId, Form, ProvenanceTables};
use cfg_engine::util::scc::components;

cfg_engine::__define_ids! {
    pub(super) struct ComponentId;
}

/// A right-hand side. It derives only words that are not empty.
#[derive(Clone, Copy, Debug)]
pub(super) enum Production {
    Terminal(TerminalId),
    /// An earlier component, and a multiplicity: the empty derivations of the half that was
    /// dropped.
    Unit(ComponentId, Magnitude),
    /// From two words that are not empty.
    Pair(ComponentId, ComponentId),
}

#[derive(Debug)]
pub(super) struct Condensed {
    /// By component. Each component takes part in some sentence.
    pub(super) productions: Vec<Vec<Production>>,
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
        let unit_targets = |form: &Form| match *form {
            Form::Unit(only) => [Some(only), None],
            Form::Pair(left, right) => {
                [is_nullable(right).then_some(left), is_nullable(left).then_some(right)]
            }
            Form::Empty | Form::Terminal(_) => [None, None],
        };
        let successors = |forms: &Vec<Form>| {
            forms.iter().flat_map(unit_targets).flatten().map(NonterminalId::index).collect()
        };
        let mut members = components(&forms.iter().map(successors).collect::<Vec<_>>());
        let is_useful = |id: usize| id == start.index() || !forms[id].is_empty();
        members.retain(|members| is_useful(members[0]));
        let mut component_of = vec![ComponentId(0); forms.len()];
        for (component, members) in members.iter().enumerate() {
            members.iter().for_each(|&id| component_of[id] = ComponentId::new(component));
        }
        let of = |id: NonterminalId| component_of[id.index()];
        let forms_of = |component: usize| members[component].iter().flat_map(|&id| &forms[id]);

        // A component's own count is zero while it is summed, which drops the cyclic derivations.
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

        let productions_of_component = |component: usize| {
            let unit = |below: NonterminalId, times: Magnitude| {
                let is_kept = of(below).index() != component && !times.is_zero();
                is_kept.then_some(Production::Unit(of(below), times))
            };
            let of_form = |form: &Form| match *form {
                Form::Empty => [None; 3],
                Form::Terminal(terminal) => [Some(Production::Terminal(terminal)), None, None],
                Form::Unit(only) => [unit(only, Magnitude::ONE), None, None],
                Form::Pair(left, right) => [
                    Some(Production::Pair(of(left), of(right))),
                    unit(left, empties[of(right).index()]),
                    unit(right, empties[of(left).index()]),
                ],
            };
            forms_of(component).flat_map(of_form).flatten().collect()
        };
        let productions = (0..members.len()).map(productions_of_component).collect();
        Self { productions, start: of(start), accepts_empty: is_nullable(start) }
    }
}

#[inline]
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
