//! The operators and levels of one rule.

use cfg_syntax::surface::Associativity;
use cfg_theory::grammar::{NonterminalId, ProductionId, Symbol};

use super::continuations::Continuations;
use super::corners::{Corner, Corners, Side};
use crate::expand::Instance;

/// A rule with levels. They count from 0, tightest first.
pub(super) struct Table<'g> {
    pub(super) rule: NonterminalId,
    pub(super) corners: &'g Corners<'g>,
    /// By side and nonterminal.
    sides: [Vec<Corner>; 2],
    /// By alternative.
    pub(super) operators: Vec<Operator>,
    /// By level.
    pub(super) levels: Vec<Fixities>,
    /// Each `x` for which the rule derives `E x E`, inlined, if the rule has juxtaposition too.
    pub(super) infix_symbols: Vec<Vec<Symbol>>,
    pub(super) continuations: Continuations,
}

/// An alternative. An atom is an operator that is open on neither side.
pub(super) struct Operator {
    pub(super) production: ProductionId,
    pub(super) level: usize,
    /// Its level towards its right operand.
    pub(super) right_level: usize,
    pub(super) associativity: Option<Associativity>,
    pub(super) fixities: Fixities,
    /// Whether it is `E E`, or a chain of that.
    pub(super) is_juxtaposition: bool,
    /// Whether it is an infix operator that takes any number of operands, as `E ("|" E)+`, and is
    /// the only operator of its level. All its operands are then of tighter levels.
    pub(super) is_chain: bool,
}

/// What an alternative or a level can be.
#[derive(Clone, Copy, Default)]
pub(super) struct Fixities {
    infix: bool,
    pub(super) prefix: bool,
    pub(super) postfix: bool,
}

impl Fixities {
    pub(super) fn is_left_open(self) -> bool {
        self.infix || self.postfix
    }

    pub(super) fn is_right_open(self) -> bool {
        self.infix || self.prefix
    }

    pub(super) fn is_atom(self) -> bool {
        !self.is_left_open() && !self.is_right_open()
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            infix: self.infix || other.infix,
            prefix: self.prefix || other.prefix,
            postfix: self.postfix || other.postfix,
        }
    }
}

impl<'g> Table<'g> {
    pub(super) fn new(rule: NonterminalId, instance: &Instance, corners: &'g Corners) -> Self {
        let mut table = Self {
            rule,
            corners,
            sides: [corners.of_rule(rule, Side::Left), corners.of_rule(rule, Side::Right)],
            operators: Vec::new(),
            levels: vec![Fixities::default(); instance.rule.levels.len()],
            infix_symbols: Vec::new(),
            continuations: Continuations::default(),
        };
        let mut operators_by_level = vec![0; table.levels.len()];
        let productions = corners.grammar.productions_of(rule);
        for (&production, alternative) in productions.iter().zip(&instance.alternatives) {
            let (level, symbols) = (alternative.level, table.symbols(production));
            let (left, right) =
                (table.corner(symbols, Side::Left), table.corner(symbols, Side::Right));
            let fixities = Fixities {
                infix: left.can_be_open && right.can_be_open,
                prefix: left.can_be_closed && right.can_be_open,
                postfix: left.can_be_open && right.can_be_closed,
            };
            table.levels[level] = table.levels[level].union(fixities);
            operators_by_level[level] += usize::from(!fixities.is_atom());
            let mut items = corners.inline(symbols);
            items.retain(|&symbol| !corners.is_lookahead(symbol));
            table.operators.push(Operator {
                production,
                level,
                right_level: level,
                associativity: instance.rule.levels[level].associativity.as_ref().map(|it| it.0),
                fixities,
                is_juxtaposition: items == [rule.into(); 2],
                is_chain: false,
            });
        }
        for index in 0..table.operators.len() {
            let Operator { production, level, .. } = table.operators[index];
            if operators_by_level[level] == 1
                && let Some(link) = table.link_of_chain(table.symbols(production))
            {
                table.operators[index].is_chain = true;
                table.operators[index].is_juxtaposition = table.is_operand(link);
            }
        }
        #[cfg(feature = "antlr")]
        if instance.rule.attributes.climbs {
            table.climb();
            return table;
        }
        if table.operators.iter().any(|operator| operator.is_juxtaposition) {
            table.infix_symbols = table.find_infix_symbols();
        }
        table.continuations = Continuations::find(&table);
        table
    }

    pub(super) fn symbols(&self, production: ProductionId) -> &'g [Symbol] {
        self.corners.grammar.production(production).symbols()
    }

    pub(super) fn corner(&self, symbols: &[Symbol], side: Side) -> Corner {
        self.corners.of_sequence(symbols, side, &self.sides[side as usize])
    }

    /// Whether `symbol` can have an operand at one edge.
    pub(super) fn can_be_open(&self, symbol: Symbol, side: Side) -> bool {
        symbol.nonterminal().is_some_and(|id| self.sides[side as usize][id.index()].can_be_open)
    }

    /// Whether `symbols` are one operand, perhaps in wrappers.
    pub(super) fn is_operand(&self, symbols: &[Symbol]) -> bool {
        self.corners.inline(symbols) == [self.rule.into()]
    }

    /// The `link`, if `symbols` mean `E link+` or `E link*`, and it ends with an operand.
    fn link_of_chain(&self, symbols: &[Symbol]) -> Option<&'g [Symbol]> {
        let mut symbols = self.corners.inline(symbols);
        let list = symbols.pop()?;
        let (first, link) = self.corners.list(list)?;
        symbols.extend(self.corners.inline(first));
        let (&operand, rest) = symbols.split_first()?;
        let is_chain = operand == self.rule.into()
            && (rest.is_empty() || rest == self.corners.inline(link))
            && !self.corners.are_nullable(link)
            && !self.corner(link, Side::Right).can_be_closed;
        is_chain.then_some(link)
    }

    fn find_infix_symbols(&self) -> Vec<Vec<Symbol>> {
        let mut found = Vec::new();
        let alternatives = self.operators.iter().map(|it| self.symbols(it.production));
        for whole in alternatives.flat_map(|symbols| self.unit_closure(symbols)) {
            let whole = self.corners.inline(whole);
            let Some((_, rest)) = whole.split_first().filter(|it| *it.0 == self.rule.into()) else {
                continue;
            };
            // The rest may be a choice, as in `E ("+" E | "-" E)`.
            for rest in self.unit_closure(rest) {
                if let Some((&operand, middle)) = rest.split_last()
                    && self.is_operand(&[operand])
                {
                    for middle in self.unit_closure(middle) {
                        found.push(self.corners.inline(middle));
                    }
                }
            }
        }
        found
    }

    /// `start`, and what it can become while it is a single helper.
    fn unit_closure<'a>(&'a self, start: &'a [Symbol]) -> Vec<&'a [Symbol]> {
        let (mut found, mut seen, mut next) = (vec![start], Vec::new(), 0);
        while let Some(&symbols) = found.get(next) {
            next += 1;
            if let [only] = *symbols
                && let Some(id) = self.corners.helper(only)
                && !seen.contains(&id)
            {
                seen.push(id);
                for &production in self.corners.grammar.productions_of(id) {
                    found.push(self.symbols(production));
                }
            }
        }
        found
    }

    /// The tightest limits on a left and a right spine that allow the same trees as these. It keeps
    /// the product small before it is minimized.
    pub(super) fn tighten(&self, mut left: usize, mut right: usize) -> (usize, usize) {
        let past_last = |limit: usize, has: fn(Fixities) -> bool| {
            self.levels[..limit].iter().rposition(|&level| has(level)).map_or(0, |level| level + 1)
        };
        loop {
            // An infix operator must pass both limits, unless a unary one as loose encloses it.
            let both = left.min(right);
            let tighter = (
                past_last(both.max(past_last(left, |it| it.postfix)), Fixities::is_left_open),
                past_last(both.max(past_last(right, |it| it.prefix)), Fixities::is_right_open),
            );
            if tighter == (left, right) {
                return tighter;
            }
            (left, right) = tighter;
        }
    }
}
