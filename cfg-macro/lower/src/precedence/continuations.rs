//! Finds each dangling `else`, and each list that an operand can end.
//!
//! A *continuation* is a phrase that an operator may or may not go on with after an operand: the
//! `else E` of an `if`, or the next arm of a `match`. If that operand ends with an operator that
//! could take the same continuation, the text has two trees. The continuation then goes to the
//! nearest operator, as when an LR parser shifts. That loses no sentence, since the outer operator
//! is whole without it.
//!
//! Lists always settle it so. An option does on a `#[right]` level, and a pair of a long and a
//! short alternative also where the long one is on a tighter level.

use cfg_engine::util::sort::sort_by_key;
use cfg_syntax::surface::Associativity;
use cfg_theory::grammar::{ProductionId, Symbol};

use super::corners::Side;
use super::table::{Operator, Table};

cfg_engine::__define_ids! {
    /// A continuation. Those with the same symbols, once inlined, are one.
    pub(super) struct ContinuationId;
}

/// What one production has to do with one continuation.
#[derive(Clone, Copy)]
pub(super) struct Use {
    production: ProductionId,
    pub(super) continuation: ContinuationId,
    pub(super) kind: Kind,
    /// Whether it holds only where the production spans a whole node of the rule. Its counterpart
    /// then has another head, so only the rule itself can be either.
    pub(super) needs_whole_node: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The production could take it, if its symbols from this place on are empty.
    Takes(usize),
    /// It follows the symbol at this place.
    Follows(usize),
    /// The symbol at this place begins with it, or is empty.
    Optional(usize),
}

#[derive(Default)]
pub(super) struct Continuations {
    /// By id.
    phrases: Vec<Vec<Symbol>>,
    /// Sorted by production.
    uses: Vec<Use>,
    /// The levels of a long and a short form, for each pair that the annotations settle.
    pub(super) settled: Vec<(usize, usize)>,
    /// Whether any use needs a whole node.
    pub(super) span_helpers: bool,
}

/// A production at the right edge of an operator.
#[derive(Clone, Copy)]
struct Form<'t> {
    production: ProductionId,
    operator: &'t Operator,
    /// Whether unit productions lead to it from the rule.
    is_whole: bool,
}

impl Continuations {
    pub(super) fn find(table: &Table) -> Self {
        let (mut this, forms) = (Self::default(), forms(table));
        for form in &forms {
            this.find_list(table, form);
            let symbols = table.symbols(form.production);
            let mut is_after_operand = false;
            for place in table.corners.edge(symbols, Side::Right).into_iter().rev() {
                if is_after_operand {
                    this.find_option(table, form, place);
                }
                if table.can_be_open(symbols[place], Side::Right) {
                    is_after_operand = true;
                    forms.iter().for_each(|long| this.find_pair(table, long, form, place + 1));
                }
            }
        }
        sort_by_key(&mut this.uses, |it| it.production);
        this
    }

    pub(super) fn of(&self, production: ProductionId) -> &[Use] {
        let rest = &self.uses[self.uses.partition_point(|it| it.production < production)..];
        &rest[..rest.iter().take_while(|it| it.production == production).count()]
    }

    /// Finds `List = List next`.
    fn find_list(&mut self, table: &Table, form: &Form) {
        let head = table.corners.grammar.production(form.production).head();
        let Some((&first, next)) = table.symbols(form.production).split_first() else { return };
        if first != head.into() || head == table.rule || table.corners.are_nullable(next) {
            return;
        }
        self.settle(form, form, true);
        let next = self.intern(table, next);
        self.add(form.production, next, Kind::Follows(0), false);
        for &production in table.corners.grammar.productions_of(head) {
            self.add(production, next, Kind::Takes(table.symbols(production).len()), false);
        }
    }

    /// Finds `next?` or `next*` at a place that only empty symbols need follow.
    fn find_option(&mut self, table: &Table, form: &Form, place: usize) {
        let mut next = &table.symbols(form.production)[place..=place];
        let productions = next[0].nonterminal().map(|id| table.corners.grammar.productions_of(id));
        if let Some(&[one, other]) = productions
            && let ([], present) | (present, []) = (table.symbols(one), table.symbols(other))
        {
            next = present;
        }
        let mut is_star = false;
        if let [list] = *next
            && let Some((first, repeated)) = table.corners.list(list)
            && first == repeated
        {
            (next, is_star) = (repeated, true);
        }
        if self.settle(form, form, is_star || recurs(table, form, next)) {
            let next = self.intern(table, next);
            self.add(form.production, next, Kind::Optional(place), false);
            self.add(form.production, next, Kind::Takes(place + usize::from(is_star)), false);
        }
    }

    /// Finds whether `long` goes on from the first `length` symbols of `short`, which are a whole.
    fn find_pair(&mut self, table: &Table, long: &Form, short: &Form, length: usize) {
        let head = |form: &Form| table.corners.grammar.production(form.production).head();
        let heads_differ = head(long) != head(short);
        if long.production == short.production || heads_differ && !(long.is_whole && short.is_whole)
        {
            return;
        }
        let beginning = &table.symbols(short.production)[..length];
        if let Some(next @ [_, ..]) = table.symbols(long.production).strip_prefix(beginning)
            && self.settle(long, short, recurs(table, long, next))
            && !table.corners.are_nullable(next)
        {
            let next = self.intern(table, next);
            self.add(long.production, next, Kind::Follows(length - 1), heads_differ);
            self.add(short.production, next, Kind::Takes(length), heads_differ);
            self.span_helpers |= heads_differ;
        }
    }

    /// Whether what `long` has more than `short` goes to the nearest operator.
    fn settle(&mut self, long: &Form, short: &Form, is_list: bool) -> bool {
        let levels = (long.operator.level, short.operator.level);
        let is_right = long.operator.associativity == Some(Associativity::Right);
        let is_annotated = levels.0 < levels.1 + usize::from(is_right);
        if is_annotated {
            self.settled.push(levels);
        }
        is_annotated || is_list
    }

    fn intern(&mut self, table: &Table, symbols: &[Symbol]) -> ContinuationId {
        let phrase = table.corners.inline(symbols);
        ContinuationId::new(self.phrases.iter().position(|it| *it == phrase).unwrap_or_else(|| {
            self.phrases.push(phrase);
            self.phrases.len() - 1
        }))
    }

    fn add(
        &mut self,
        production: ProductionId,
        continuation: ContinuationId,
        kind: Kind,
        needs_whole_node: bool,
    ) {
        self.uses.push(Use { production, continuation, kind, needs_whole_node });
    }
}

/// Whether `next` makes a right-recursive list of the helper that `form` belongs to.
fn recurs(table: &Table, form: &Form, next: &[Symbol]) -> bool {
    let head = table.corners.grammar.production(form.production).head();
    head != table.rule && table.corners.inline(next).last() == Some(&head.into())
}

/// The productions of the rule, and of the helpers that are all of an operator or can end one with
/// an operand. A helper belongs to the first operator that has it.
fn forms<'t>(table: &'t Table) -> Vec<Form<'t>> {
    let grammar = table.corners.grammar;
    let form =
        |operator: &'t Operator| Form { production: operator.production, operator, is_whole: true };
    let mut forms: Vec<_> = table.operators.iter().map(form).collect();
    let mut is_seen = vec![false; grammar.nonterminals().len()];
    for is_whole in [true, false] {
        let mut next = 0;
        while let Some(&Form { production, operator, .. }) = forms.get(next) {
            next += 1;
            let symbols = table.symbols(production);
            for place in table.corners.edge(symbols, Side::Right) {
                let is_wanted = match is_whole {
                    true => symbols.len() == 1,
                    false => table.can_be_open(symbols[place], Side::Right),
                };
                if let Some(helper) = table.corners.helper(symbols[place])
                    && is_wanted
                    && !std::mem::replace(&mut is_seen[helper.index()], true)
                {
                    for &production in grammar.productions_of(helper) {
                        forms.push(Form { production, operator, is_whole });
                    }
                }
            }
        }
    }
    forms
}
