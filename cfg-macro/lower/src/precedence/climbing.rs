//! Where ANTLR's precedence climbing differs from levels.
//!
//! ANTLR bounds a right operand only if it is the last item of its alternative. Any other, such as
//! the body of a lambda in a rule of its own, takes all that it can.
//!
//! It also settles what ambiguity is left from left to right, where the preferred tree does so from
//! the root down. So the alternatives are put in the order that brings the two closest.

use super::corners::Side;
use super::table::{Fixities, Table};
use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_by_key;
use cfg_theory::grammar::Symbol;

impl Table<'_> {
    pub(super) fn climb(&mut self) {
        let loosest = self.levels.len();
        self.levels.push(Fixities::default());
        for index in 0..self.operators.len() {
            let symbols = self.symbols(self.operators[index].production);
            let operator = &mut self.operators[index];
            operator.is_chain = false;
            if operator.fixities.is_right_open() && symbols.last() != Some(&self.rule.into()) {
                operator.right_level = loosest;
                self.levels[operator.level].postfix |= operator.fixities.is_left_open();
                self.levels[loosest].prefix = true;
            }
        }
        self.order = self.leftmost_order();
    }

    /// An alternative comes before an operator that could go on where it ends, since loops are
    /// greedy: `new int[1][2]` has no index, and `a instanceof B.C` no field. It comes last if an
    /// earlier one begins alike, since that is tried first: `(a) - b` is no cast.
    fn leftmost_order(&self) -> Vec<usize> {
        let (mut order, mut ranks) = (Vec::<usize>::new(), Vec::new());
        // By alternative: the terminals that it begins with, after any left operand, and all.
        let mut terminals: Vec<(IndexSet<Symbol>, IndexSet<Symbol>)> = Vec::new();
        let meet = |one: &IndexSet<Symbol>, other: &IndexSet<Symbol>| {
            one.as_slice().iter().any(|it| it.terminal().is_some() && other.contains(it))
        };
        let is_infix = |place: usize| self.operators[place].fixities.is_left_open();
        for (place, operator) in self.operators.iter().enumerate() {
            let symbols = &self.symbols(operator.production)[usize::from(is_infix(place))..];
            let (first, all) = (self.reached(symbols, true), self.reached(symbols, false));
            let is_shadowed = (0..place)
                .any(|it| is_infix(it) == is_infix(place) && meet(&terminals[it].0, &first));
            ranks.push(match (is_infix(place), is_shadowed) {
                (true, false) => 1,
                (true, true) => 2,
                (false, true) if ranks.contains(&1) => 3,
                (false, _) => 0,
            });
            let is_absorbed = |&other: &usize| {
                let (other_first, other_all) = &terminals[other];
                (ranks[place], ranks[other]) == (1, 1)
                    && meet(other_first, &all)
                    && !meet(&first, other_all)
            };
            order.insert(order.iter().position(is_absorbed).unwrap_or(place), place);
            terminals.push((first, all));
        }
        let mut turns: Vec<(usize, usize)> = order.into_iter().enumerate().collect();
        sort_by_key(&mut turns, |&(turn, place)| (ranks[place], turn));
        turns.into_iter().map(|(_, place)| place).collect()
    }

    /// The symbols that `symbols` derive outside operands, or only those that can come first.
    fn reached(&self, symbols: &[Symbol], only_first: bool) -> IndexSet<Symbol> {
        let (mut found, mut pending) = (IndexSet::new(), vec![symbols]);
        while let Some(symbols) = pending.pop() {
            let len = if only_first {
                self.corners.edge(symbols, Side::Left).len()
            } else {
                symbols.len()
            };
            for &symbol in &symbols[..len] {
                if found.insert(symbol)
                    && let Some(id) = symbol.nonterminal().filter(|&id| id != self.rule)
                {
                    let productions = self.corners.grammar.productions_of(id);
                    pending.extend(productions.iter().map(|&it| self.symbols(it)));
                }
            }
        }
        found
    }
}
