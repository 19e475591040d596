//! Where ANTLR's precedence climbing differs from levels.
//!
//! ANTLR bounds a right operand only if it is the last item of its alternative. Any other, such as
//! the body of a lambda in a rule of its own, takes all that it can. Nothing else is removed here:
//! a dangling `else`, say, is left to the decisions, which know of non-greedy loops.

use super::table::{Fixities, Table};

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
    }
}
