//! The help for a failed `#[unambiguous]`.
//!
//! It is a guess from the shape of the two productions at which the trees of an ambiguous sentence
//! differ: most ambiguities are an operator without associativity or precedence, or a list.

use cfg_theory::ambiguity::Witness;
use cfg_theory::grammar::{NonterminalId, Symbol};
use cfg_theory::plain::{Plain, Role};

/// The likely cure for an ambiguity.
pub(super) fn cure(plain: &Plain, witness: &Witness) -> &'static str {
    if witness.has_tie() {
        return "two tokens match the same text; put `#[weak]` before the one that should lose";
    }
    let differing = witness.productions();
    let [one, other] = differing.map(|id| plain.grammar.production(id));
    let role = |id: NonterminalId| plain.nonterminals[id.index()].role;
    let own = role(one.head());
    let is_operand = |symbol: Option<&Symbol>| {
        let head = symbol.and_then(|symbol| symbol.nonterminal());
        matches!(own, Role::Rule(_)) && head.map(role) == Some(own)
    };
    let [left, right] = [<[Symbol]>::first, <[Symbol]>::last]
        .map(|edge| [one, other].map(|production| is_operand(edge(production.symbols()))));
    let [first, second] = differing.map(|id| plain.productions[id.index()].alternative);
    let has_empty = one.symbols().is_empty() || other.symbols().is_empty();
    // As in `E "between" E "and" E` beside `E "and" E`.
    let encloses = |outer: &[Symbol], inner: &[Symbol]| {
        inner.len() == 3
            && !is_operand(inner.get(1))
            && is_operand(inner.first())
            && outer.windows(2).skip(1).any(|pair| is_operand(pair.first()) && pair[1] == inner[1])
    };
    let (symbols, others) = (one.symbols(), other.symbols());
    match (own, first == second) {
        _ if encloses(symbols, others) || encloses(others, symbols) => {
            "levels do not constrain an inner operand; give the tighter levels a rule of their \
             own, and use that for it"
        }
        (Role::Repetition(_), _) if has_empty => {
            "a list of no items looks like a list of one empty item; ask for at least one, with \
             `++`, or make the item match some input"
        }
        (Role::Repetition(_), _) => {
            "the list can be cut into items in two ways; let each item's end show"
        }
        (_, true) if left[0] && right[0] => {
            "say how the operator groups: put `#[left]` or `#[right]` before its level"
        }
        (_, true) => "neighbouring items can match the same text; let only one of them match it",
        _ if left[0] && right[1] || left[1] && right[0] || right == [true; 2] => {
            "put the operators on levels, with `>`, or on one level with `#[left]` or `#[right]`"
        }
        _ => "make the alternatives exclude each other",
    }
}
