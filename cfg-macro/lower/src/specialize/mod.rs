//! Removes skip scopes and lookahead, so that the parser needs to know of neither.
//!
//! Both say something about the next token: which skips may stand before it, and what it may be.
//! That is a regular condition on a sentence, and the intersection of a context-free language with
//! a regular one is context-free (Bar-Hillel, Perles and Shamir). So a nonterminal is copied for
//! each state of a small [`automaton`] that it is entered in, and a terminal for each scope that
//! it is read in. Each derivation that meets the conditions has exactly one counterpart in the
//! [`product`], with the same nodes and weight. Only the lexer tells a terminal's copies apart.
//!
//! This pass comes last, so no other sees the copies. A grammar that has neither feature skips it.

mod automaton;
mod constraints;
mod product;

use cfg_engine::util::sort::sort_dedup;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::Attributes;
use cfg_theory::analysis::{follow_sets, nullable};
use cfg_theory::grammar::{ProductionId, TerminalId};
use cfg_theory::plain::{LayoutRole, Plain, Scopes};
use cfg_theory::tables::lexer;

use self::automaton::{Automaton, TooLarge};
use self::product::Product;
use crate::Lowered;
use crate::draft::{Draft, MAX_SIZE};
use crate::expand::Expansion;
use crate::node::{Lookahead, Node};

/// What the nonterminals of a draft ask of tokens.
pub(super) struct Conditions {
    /// By nonterminal: the scope that its rule declares.
    pub(super) scopes: Vec<Option<Scopes>>,
    /// By nonterminal: the lookahead that it stands for.
    lookaheads: Vec<Option<Lookahead>>,
}

impl Conditions {
    pub(super) fn of(draft: &Draft, expansion: &Expansion) -> Self {
        let (mut scopes, mut lookaheads) = (Vec::new(), Vec::new());
        for &node in &draft.nodes {
            let facts = &expansion.nodes[node];
            let scope = expansion.terminals.rule_scopes[facts.origin.definition.index()];
            scopes.push(scope.filter(|_| matches!(facts.node, Node::Rule(_))));
            lookaheads.push(match &facts.node {
                Node::Lookahead(lookahead) => Some(lookahead.clone()),
                _ => None,
            });
        }
        Self { scopes, lookaheads }
    }

    fn has_scopes(&self) -> bool {
        self.scopes.iter().flatten().any(|&scope| scope != Scopes::DEFAULT)
    }
}

/// Replaces the grammar of `lowered` by the product, unless it has an error.
pub(super) fn apply(
    lowered: &mut Lowered,
    conditions: Conditions,
    whole: &Location,
    errors: &mut Vec<Diagnostic>,
) {
    let lookaheads = conditions.lookaheads.iter().flatten();
    let mut probes: Vec<TerminalId> = lookaheads.flat_map(|it| it.choices.concat()).collect();
    if probes.is_empty() && !conditions.has_scopes() || errors.iter().any(Diagnostic::is_error) {
        return;
    }
    sort_dedup(&mut probes);
    lowered.plain.alphabet.probes = probes;
    // The lexer's errors are reported when it is built.
    let Some(signatures) = lexer::signatures(&lowered.plain.alphabet) else { return };
    let old = lowered.plain.clone();
    let lookaheads = conditions.lookaheads.iter().map(Option::as_ref).collect();
    let automaton = Automaton::new(&old.grammar, lookaheads, signatures);
    let mut product = Product::new(&old, automaton, conditions.scopes);
    if let Err(TooLarge) = build(&mut product, lowered) {
        let message = format!(
            "written out for its lookaheads and skip scopes, the grammar has more than {MAX_SIZE} symbols"
        );
        let help = "let fewer lookaheads apply to one token";
        return errors.push(Diagnostic::error(whole, message).with_help(help));
    }
    for (rule, start) in &lowered.rules {
        if product.new.grammar.productions_of(*start).is_empty() {
            let message = format!("`{}` matches no input", rule.name.text);
            let note = "each of its sentences breaks a lookahead; `&x` fails at the end of input";
            errors.push(Diagnostic::error(&rule.name.location, message).with_note(note));
        }
    }
    adopt(lowered, product.new, &product.origins);
}

/// Makes the copies for the entry points, and for the rules of which something is claimed.
fn build(product: &mut Product, lowered: &mut Lowered) -> Result<(), TooLarge> {
    let starts = lowered.plain.grammar.starts();
    lowered.rules.retain(|(rule, id)| {
        let Attributes { accepts, rejects, unambiguous, .. } = &rule.attributes;
        starts.contains(id) || unambiguous.is_some() || accepts.len() + rejects.len() > 0
    });
    let mut entries = Vec::new();
    for &start in starts {
        entries.push(product.start(start)?);
    }
    for (_, id) in &mut lowered.rules {
        *id = product.start(*id)?;
        product.new.grammar.add_start(*id);
    }
    product.finish()?;
    find_next_scopes(&mut product.new);
    product.new.grammar.set_starts(&entries);
    Ok(())
}

/// Tells the lexer which scopes can follow each terminal.
fn find_next_scopes(Plain { grammar, alphabet, .. }: &mut Plain) {
    for variant in alphabet.variants.iter_mut().filter(|it| it.scope == Scopes::NONE) {
        variant.scope = Scopes::DEFAULT;
    }
    let scope = |id| vec![alphabet.scope(id).0.ilog2()];
    let default = Scopes::DEFAULT.0.ilog2() as usize;
    let follow = follow_sets(grammar, &nullable(grammar), 32, &scope, default, true);
    for (index, variant) in alphabet.variants.iter_mut().enumerate() {
        variant.next_scopes = Scopes(follow.row(grammar.nonterminals().len() + index)[0] as u32);
    }
    // A line end is found among skipped text, so each scope that takes one must skip it.
    if let Some(&(newline, LayoutRole::Newline)) = alphabet.layout.first() {
        for variant in alphabet.variants.iter().filter(|variant| variant.original == newline) {
            alphabet.skip_infos[0].scopes.0 |= variant.scope.0;
        }
    }
}

/// Gives each copy the place in the source, the roles and the instruction of its original.
fn adopt(lowered: &mut Lowered, mut new: Plain, origins: &[(ProductionId, bool)]) {
    let Lowered { plain: old, program, origins: places, .. } = lowered;
    // By the code of an old event.
    let mut copies = vec![Vec::new(); old.productions.len() + old.alphabet.terminals.len()];
    let old_places = std::mem::take(&mut places.productions);
    new.roles.clear();
    for (code, &(original, is_whole)) in (0..).zip(origins) {
        if let Some(roles) = old.roles.get(original.index()) {
            new.roles.push(if is_whole { roles.clone() } else { Vec::new() });
        }
        copies[original.index()].extend(is_whole.then_some(code));
        places.productions.push(old_places[original.index()].clone());
    }
    for (id, variant) in new.alphabet.variants.iter().enumerate() {
        copies[old.productions.len() + variant.original.index()].push((origins.len() + id) as u32);
        if id != variant.original.index() {
            places.terminals.push(places.terminals[variant.original.index()].clone());
        }
    }
    program.instructions.retain_mut(|instruction| {
        instruction.codes =
            instruction.codes.iter().flat_map(|&code| copies[code as usize].clone()).collect();
        !instruction.codes.is_empty()
    });
    *old = new;
}
