//! The tree automaton: what precedence asks of a node, and what follows from that for its children.
//!
//! A node of the rule is under [`Bounds`]. Its operator turns those into a [`Context`], which
//! travels down the edges of the operator, through helpers, until it meets an operand and becomes
//! that node's bounds. Where a symbol at an edge may be empty, the production is split into cases
//! that share no derivation, so that the edge of each is known.

use cfg_syntax::surface::Associativity;
use cfg_theory::grammar::{ProductionId, Symbol};

use super::continuations::{ContinuationId, Kind, Use};
use super::corners::Side;
use super::table::{Operator, Table};

/// The number of cases of one production at which its options are no longer told apart. It doubles
/// with each.
const MAX_CASES: usize = 256;

/// What precedence asks of a node of the rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Bounds {
    /// The left-open operators on its left spine are of levels below this.
    left: usize,
    /// The right-open operators on its right spine are of levels below this.
    right: usize,
    follower: Option<Follower>,
    /// Whether it is the right operand of a juxtaposition, and so must not begin with a prefix
    /// operator that could be read as infix.
    follows_operand: bool,
}

/// A continuation that belongs to an outer operator, so that no nearer one may be able to take it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Follower {
    continuation: ContinuationId,
    /// Whether it comes at once. If other operators come first, only an operator that ends with an
    /// operand could take it, by making those a part of that operand.
    is_adjacent: bool,
}

/// What may stand at one edge of a symbol.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Edge {
    /// Anything: it is no edge of the operator.
    #[default]
    Free,
    /// Anything but an operand.
    Closed,
    /// Anything, but an operand only within these bounds.
    Bounded(Bounds),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Extent {
    #[default]
    Any,
    Empty,
    NonEmpty,
}

/// What precedence asks of a part of an operator. The default asks nothing.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Context {
    pub(super) left: Edge,
    pub(super) right: Edge,
    pub(super) extent: Extent,
    /// Whether it is all of the operator.
    pub(super) is_whole: bool,
    /// That of the operator's node, if this ends the operator.
    follower: Option<Follower>,
    /// That of the operator's node, if this is all of the operator.
    follows_operand: bool,
    /// Whether it is the sign of a prefix operator that must not be an infix operator too.
    excludes_infix: bool,
    /// The bounds of the inner operands, if it is the list of a chain.
    links: Option<Bounds>,
}

/// A context for each symbol of a production.
type Case = Vec<Context>;

impl Table<'_> {
    /// The bounds that allow every tree.
    pub(super) fn unbounded(&self) -> Bounds {
        let (left, right) = self.tighten(self.levels.len(), self.levels.len());
        Bounds { left, right, follower: None, follows_operand: false }
    }

    /// The context of an operator whose node is under `bounds`.
    pub(super) fn context(&self, operator: &Operator, bounds: Bounds) -> Context {
        let Operator { level, right_level, associativity, is_chain, is_juxtaposition, .. } =
            *operator;
        let limit = |level, towards| {
            level + usize::from(!is_chain && associativity.is_none_or(|it| it == towards))
        };
        let operand = |left, right, follower, follows_operand: bool| {
            let (left, right) = self.tighten(left, right);
            let follows_operand = follows_operand && !self.infix_symbols.is_empty();
            Bounds { left, right, follower, follows_operand }
        };
        let Bounds { left, right, follower, follows_operand } = bounds;
        let distant = follower.map(|it| Follower { is_adjacent: false, ..it });
        let mut context = Context {
            left: Edge::Closed,
            right: Edge::Closed,
            is_whole: true,
            follower,
            follows_operand,
            links: is_chain.then(|| operand(level, level, distant, is_juxtaposition)),
            ..Context::default()
        };
        if level < left {
            let limit = limit(level, Associativity::Left);
            context.left = Edge::Bounded(operand(left, limit, distant, follows_operand));
        }
        if right_level < right {
            let limit = limit(right_level, Associativity::Right);
            context.right = Edge::Bounded(operand(limit, right, follower, is_juxtaposition));
        }
        context
    }

    /// `context` without what cannot matter to `symbol`, or none if it rules the symbol out.
    pub(super) fn restrict(&self, symbol: Symbol, mut context: Context) -> Option<Context> {
        if context.excludes_infix && self.infix_symbols.contains(&self.corners.inline(&[symbol])) {
            return None;
        }
        if context.extent == Extent::Empty {
            return Some(Context { extent: Extent::Empty, ..Context::default() });
        }
        let can_be_empty = context.extent == Extent::Any && self.corners.is_nullable(symbol);
        for (side, edge) in [(Side::Left, &mut context.left), (Side::Right, &mut context.right)] {
            if !self.can_be_open(symbol, side) {
                *edge = Edge::Free;
            } else if *edge == Edge::Closed
                && !can_be_empty
                && !self.corner(&[symbol], side).can_be_closed
            {
                return None;
            }
        }
        if context.right == Edge::Free {
            (context.follower, context.follows_operand, context.links) = (None, false, None);
            context.is_whole &= context.left != Edge::Free || self.continuations.span_helpers;
        }
        Some(context)
    }

    /// The cases of a production in a context. Those in which earlier symbols take more come first,
    /// as the preferred tree wants.
    pub(super) fn cases(&self, production: ProductionId, outer: &Context) -> Vec<Case> {
        let symbols = self.symbols(production);
        let is_nullable = self.corners.are_nullable(symbols);
        let mut cases = Vec::new();
        if outer.extent == Extent::Empty {
            cases.extend(is_nullable.then(|| vec![*outer; symbols.len()]));
            return cases;
        }
        // A chain of one operand would only wrap it in a second node.
        if outer.links.is_some() && outer.is_whole && self.is_operand(symbols) {
            return cases;
        }
        let needs_text = is_nullable && outer.extent == Extent::NonEmpty;
        let left = match needs_text {
            true => self.corners.edge(symbols, Side::Left),
            false => self.open_edge(symbols, Side::Left, outer.left),
        };
        let blank = vec![Context::default(); symbols.len()];
        for (mut case, first) in self.split(symbols, blank, &left) {
            match first {
                Some(first) => case[first].left = outer.left,
                None if needs_text => continue,
                None => {}
            }
            self.add_right_cases(production, outer, case, &mut cases);
        }
        for case in &mut cases {
            self.mark_continued(production, outer, case);
            self.mark_whole(symbols, outer, case);
        }
        cases
    }

    /// The places at one edge, as far as the last that can hold an operand to which `edge` applies.
    fn open_edge(&self, symbols: &[Symbol], side: Side, edge: Edge) -> Vec<usize> {
        let mut places = self.corners.edge(symbols, side);
        let last = places.iter().rposition(|&place| self.can_be_open(symbols[place], side));
        places.truncate(last.filter(|_| edge != Edge::Free).map_or(0, |last| last + 1));
        places
    }

    /// Splits `case` by which of `places`, if any, is the first that is not empty.
    fn split(
        &self,
        symbols: &[Symbol],
        mut case: Case,
        places: &[usize],
    ) -> Vec<(Case, Option<usize>)> {
        let mut cases = Vec::new();
        for &place in places {
            if case[place].extent == Extent::NonEmpty || !self.corners.is_nullable(symbols[place]) {
                cases.push((case, Some(place)));
                return cases;
            }
            if case[place].extent == Extent::Any {
                case[place].extent = Extent::NonEmpty;
                cases.push((case.clone(), Some(place)));
                case[place].extent = Extent::Empty;
            }
        }
        cases.push((case, None));
        cases
    }

    /// Splits `case` by its last symbol that is not empty, and then by those before its options.
    fn add_right_cases(
        &self,
        production: ProductionId,
        outer: &Context,
        case: Case,
        cases: &mut Vec<Case>,
    ) {
        let symbols = self.symbols(production);
        let places = self.open_edge(symbols, Side::Right, outer.right);
        let mut pending = Vec::new();
        for (mut case, last) in self.split(symbols, case, &places) {
            let is_empty = |context: &Context| context.extent == Extent::Empty;
            let takes = |follower: &Follower| {
                self.uses(production, outer).any(|it| {
                    it.continuation == follower.continuation
                        && matches!(it.kind, Kind::Takes(from) if case[from..].iter().all(is_empty))
                })
            };
            let right = match outer.follower.filter(takes) {
                Some(Follower { is_adjacent: true, .. }) => continue,
                Some(_) => Edge::Closed,
                None => outer.right,
            };
            if let Some(last) = last {
                let head = self.corners.grammar.production(production).head();
                let links = outer.links.filter(|_| self.corners.list(head.into()).is_none());
                case[last] = Context { right, follower: outer.follower, links, ..case[last] };
            }
            pending.push((case, last));
        }
        while let Some((case, option)) = pending.pop() {
            let before = option.map_or(&[][..], |option| &places[symbols.len() - option..]);
            if before.is_empty() || cases.len() >= MAX_CASES {
                cases.push(case);
                continue;
            }
            let mut uses = self.uses(production, outer);
            let next = uses.find(|it| Some(it.kind) == option.map(Kind::Optional));
            for (mut case, place) in self.split(symbols, case, before) {
                if let Some(place) = place {
                    case[place].right = self.before(next.map(|it| it.continuation));
                }
                pending.push((case, place));
            }
        }
    }

    /// Bounds the operands that a continuation follows in a list or in the longer of a pair.
    fn mark_continued(&self, production: ProductionId, outer: &Context, case: &mut Case) {
        if outer.right == Edge::Free && !outer.is_whole {
            return;
        }
        for it in self.uses(production, outer) {
            if let Kind::Follows(place) = it.kind
                && case[place].right == Edge::Free
            {
                case[place].links = outer.links.filter(|_| place == 0);
                case[place].right =
                    case[place].links.map_or(self.before(Some(it.continuation)), Edge::Bounded);
            }
        }
    }

    /// Passes on what holds of all of a production to a symbol that is all of it.
    fn mark_whole(&self, symbols: &[Symbol], outer: &Context, case: &mut Case) {
        let mut present = case.iter_mut().filter(|context| context.extent != Extent::Empty);
        match (present.next(), present.next()) {
            (Some(only), None) => {
                (only.is_whole, only.follows_operand) = (outer.is_whole, outer.follows_operand);
                only.excludes_infix = outer.excludes_infix;
            }
            (Some(sign), Some(_)) if outer.follows_operand && symbols.len() == 2 => {
                sign.excludes_infix = self.is_operand(&symbols[1..]);
            }
            _ => {}
        }
    }

    fn uses(&self, production: ProductionId, outer: &Context) -> impl Iterator<Item = &Use> {
        let is_whole = outer.is_whole;
        self.continuations.of(production).iter().filter(move |it| is_whole || !it.needs_whole_node)
    }

    /// The edge of an inner symbol that would end the operator but for what follows it.
    fn before(&self, continuation: Option<ContinuationId>) -> Edge {
        let follower =
            continuation.map(|continuation| Follower { continuation, is_adjacent: true });
        Edge::Bounded(Bounds { follower, ..self.unbounded() })
    }
}
