//! Removes the trees of a yacc file's operators that yacc would never build.
//!
//! The runtime picks yacc's tree from any forest. This pass only keeps the forests of expressions
//! small, so that they need no chart. It bans a tree where a rotation gives another of the same
//! text, which an LR parser builds alike up to a conflict, and yacc prefers there. So neither yacc's
//! tree nor, `%nonassoc` aside, any sentence is lost.

use cfg_engine::tables::{Precedence, Resolution};
use cfg_engine::util::map::IndexSet;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_theory::ambiguity::three_way_conflict;
use cfg_theory::grammar::{Grammar, NonterminalId, Symbol};
use cfg_theory::plain::{Plain, Precedences};

use super::minimize;
use super::product::{Child, Variant, children, originals};
use crate::draft::{Draft, MAX_SIZE, too_large};
use crate::expand::Expansion;

/// The productions that may not stand on the left and on the right spine of an operand, by their
/// places in the rule.
type Bans = (Vec<usize>, Vec<usize>);

/// Gives `draft` the ranks of its rules, and removes the trees that they ban.
pub(crate) fn apply(draft: &mut Draft, expansion: &Expansion, errors: &mut Vec<Diagnostic>) {
    for instance in &expansion.instances {
        draft.plain.ranks.push(instance.rule.attributes.ranks.clone());
    }
    if draft.is_cut_short || draft.plain.ranks.iter().all(Vec::is_empty) {
        return;
    }
    for entry in &expansion.entries {
        if let Some([early, late]) = three_way_conflict(&draft.plain, draft.rules[entry.index()]) {
            let grammar = &draft.plain.grammar;
            let message = "where this alternative ends, the preferred tree may not be yacc's";
            let note = format!(
                "an earlier one of `{}` can end there too, and the next token beats only that one",
                grammar.name(grammar.production(early).head().into())
            );
            let warning =
                Diagnostic::warning(&draft.recipes[late.index()].location, message).with_note(note);
            errors.push(warning.with_help("swap the two, or give them the same `%prec`"));
            break;
        }
    }
    let (plain, precedences) = (&draft.plain, &draft.plain.precedences());
    let (grammar, mut variants, mut size) = (&plain.grammar, originals(&plain.grammar), 0);
    for &rule in &draft.rules {
        let Some(operands) = operands(plain, precedences, rule) else { continue };
        // The first state is the rule itself, and the others are added at the end.
        let (mut states, mut state, base) = (IndexSet::<Bans>::new(), 0, variants.len() - 1);
        let index_of = |state| if state == 0 { rule.index() } else { base + state };
        states.insert(Bans::default());
        while let Some((left, right)) = states.as_slice().get(state).cloned() {
            let mut productions = Vec::new();
            for (place, &id) in grammar.productions_of(rule).iter().enumerate() {
                if left.contains(&place) || right.contains(&place) {
                    continue;
                }
                let mut children = children(grammar, id);
                for (at, own) in &operands[place] {
                    let left = if *at == 0 { &left } else { &own.0 };
                    let right = if at + 1 == children.len() { &right } else { &own.1 };
                    let variant = index_of(states.intern((left.clone(), right.clone())));
                    children[*at] = Child::Symbol(NonterminalId::new(variant).into());
                }
                size += 1 + children.len();
                productions.push((id, children));
            }
            if size > MAX_SIZE {
                errors.push(too_large(&expansion.nodes[draft.nodes[rule.index()]]));
                draft.is_cut_short = true;
                return;
            }
            let variant = Variant { original: rule, has_levels: false, productions };
            if state == 0 {
                variants[rule.index()] = variant;
            } else {
                variants.push(variant);
            }
            state += 1;
        }
    }
    if size > 0 {
        *draft = minimize::rebuild(draft, variants, &expansion.nodes);
    }
}

/// By production of `rule`: where it has the rule itself, and what it bans there. None if no
/// declared precedence bans anything, which leaves such a rule all its trees.
fn operands(
    plain: &Plain,
    precedences: &Precedences,
    rule: NonterminalId,
) -> Option<Vec<Vec<(usize, Bans)>>> {
    let (own, mut bodies, mut levels) = (Symbol::from(rule), Vec::new(), Vec::new());
    let (mut operands, mut is_declared) = (Vec::new(), false);
    for &id in plain.grammar.productions_of(rule) {
        let (body, mut places) = (plain.grammar.production(id).symbols(), Vec::new());
        levels.push(plain.rank(id)?.level);
        bodies.push(body);
        for (at, &symbol) in body.iter().enumerate() {
            if symbol == own {
                places.push((at, Bans::default()));
            }
        }
        operands.push(places);
    }
    for (outer, body) in bodies.iter().enumerate() {
        for operand in 0..operands[outer].len() {
            // An operator after its operand, or an `else` after its `if`.
            let (before, rest) = body.split_at(operands[outer][operand].0 + 1);
            if rest.is_empty() || before.len() > 1 && !bodies.contains(&before) {
                continue;
            }
            let Some(tokens) = first_tokens(&plain.grammar, precedences, rest[0]) else { continue };
            for (inner, &other) in bodies.iter().enumerate() {
                let ever = |it| tokens.iter().any(|token| token.against(levels[inner]) == it);
                let rotates = before.len() == 1 && other.len() > 1 && other.last() == Some(&own);
                let takes_rest = || {
                    !ever(Resolution::Error)
                        && bodies.iter().any(|it| it.strip_prefix(other) == Some(rest))
                };
                let shifts = !ever(Resolution::Reduce) && (rotates || takes_rest());
                let reduces = !ever(Resolution::Shift) && rotates;
                if shifts {
                    operands[outer][operand].1.1.push(inner);
                }
                if reduces && let Some((_, (left, _))) = operands[inner].last_mut() {
                    left.push(outer);
                }
                is_declared |= (shifts || reduces) && levels[inner] != 0;
            }
        }
    }
    is_declared.then_some(operands)
}

/// The precedences of the tokens that `symbol` can begin with. None if the parser may have to
/// reduce an empty production before it shifts one.
fn first_tokens(
    grammar: &Grammar,
    precedences: &Precedences,
    symbol: Symbol,
) -> Option<Vec<Precedence>> {
    let (mut pending, mut tokens) = (vec![symbol], Vec::new());
    let mut is_seen = vec![false; grammar.nonterminals().len()];
    while let Some(symbol) = pending.pop() {
        let token = match symbol {
            Symbol::Terminal(id) => precedences.terminals[id.index()],
            Symbol::Nonterminal(id) => precedences.nonterminals[id.index()],
        };
        match symbol.nonterminal().filter(|_| token.level() == 0) {
            Some(id) if !std::mem::replace(&mut is_seen[id.index()], true) => {
                for &id in grammar.productions_of(id) {
                    pending.push(*grammar.production(id).symbols().first()?);
                }
            }
            None if !tokens.contains(&token) => tokens.push(token),
            _ => {}
        }
    }
    (!tokens.is_empty()).then_some(tokens)
}
