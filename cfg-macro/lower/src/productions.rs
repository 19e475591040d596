//! Nodes to nonterminals and productions.

use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort_by_key;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_theory::grammar::{NonterminalId, Symbol};
use cfg_theory::plain::{
    KindId, Matcher, NonterminalInfo, ProductionInfo, RepetitionId, Role, RuleId, Shape,
};

use crate::draft::{Draft, MAX_SIZE, Recipe, too_large};
use crate::expand::{Expansion, Instance};
use crate::node::{Branch, Node, NodeId, Nodes, Repeat};
use crate::program::Value;
use crate::types::Type;
use crate::yields::Yield;

/// `kinds` is by definition.
pub(super) fn draft(
    expansion: &mut Expansion,
    kinds: &[Option<KindId>],
    errors: &mut Vec<Diagnostic>,
) -> Draft {
    let mut draft = Draft::default();
    draft.plain.alphabet = std::mem::take(&mut expansion.terminals.alphabet);
    for terminal in &draft.plain.alphabet.terminals {
        let text = match &terminal.matcher {
            Matcher::Literal(literal) if !literal.ignore_case => {
                str::from_utf8(&literal.bytes).ok()
            }
            _ => None,
        };
        draft.plain.grammar.add_terminal(text.unwrap_or(&terminal.name));
    }
    let instances = &expansion.instances[..];
    let mut builder = Builder {
        nodes: &mut expansion.nodes,
        instances,
        kinds,
        draft,
        ids: IndexMap::new(),
        repetitions: IndexMap::new(),
        size: 0,
    };
    let mut in_order: Vec<_> = instances.iter().collect();
    sort_by_key(&mut in_order, |instance| instance.definition);
    for instance in in_order {
        builder.nonterminal(instance.node);
    }
    builder.draft.rules = instances.iter().map(|it| builder.nonterminal(it.node)).collect();

    let mut done = 0;
    while let Some(&node) = builder.draft.nodes.get(done) {
        builder.define(NonterminalId::new(done), node);
        done += 1;
        if builder.size > MAX_SIZE {
            errors.push(too_large(&builder.nodes[node]));
            builder.draft.is_cut_short = true;
            break;
        }
    }
    builder.draft
}

struct Builder<'a, 's> {
    nodes: &'a mut Nodes,
    instances: &'a [Instance<'s>],
    kinds: &'a [Option<KindId>],
    draft: Draft,
    ids: IndexMap<NodeId, NonterminalId>,
    /// By item and separator.
    repetitions: IndexMap<(NodeId, Option<NodeId>), RepetitionId>,
    size: usize,
}

/// A production under construction.
struct Sequence {
    symbols: Vec<Symbol>,
    /// By symbol: the place of its item.
    places: Vec<usize>,
    /// By item.
    values: Vec<Value>,
}

impl Builder<'_, '_> {
    fn nonterminal(&mut self, node: NodeId) -> NonterminalId {
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let facts = &self.nodes[node];
        let (role, shape, label) = match &facts.node {
            Node::Rule(rule) => {
                let instance = &self.instances[rule.index()];
                let shape =
                    self.kinds[instance.definition.index()].map_or(Shape::Hidden, Shape::Node);
                (Role::Rule(*rule), shape, instance.rule.attributes.label.clone())
            }
            Node::Spelled(units) if !units.is_empty() => {
                (Role::Group, Shape::Leaf, Some(facts.name.clone()))
            }
            Node::Repeat(Repeat { item, separator, .. }) => {
                let next = RepetitionId::new(self.repetitions.len());
                let id = *self.repetitions.get_or_insert((*item, *separator), next);
                (Role::Repetition(id), Shape::Hidden, None)
            }
            _ => (Role::Group, Shape::Hidden, None),
        };
        let id =
            self.draft.add_nonterminal(node, self.nodes, NonterminalInfo { role, shape, label });
        self.ids.insert(node, id);
        id
    }

    fn sequence(&mut self, items: &[NodeId]) -> Sequence {
        let (mut symbols, mut places) = (Vec::new(), Vec::new());
        let value = |(place, &item): (usize, &NodeId)| {
            self.nodes.void_value(item).unwrap_or_else(|| {
                places.push(place);
                symbols.push(match self.nodes[item].node {
                    Node::Terminal(terminal) => Symbol::Terminal(terminal),
                    _ => Symbol::Nonterminal(self.nonterminal(item)),
                });
                match self.nodes[item].node {
                    Node::Lookahead(_) => Value::Unit,
                    _ => Value::Popped(symbols.len() - 1),
                }
            })
        };
        let values = items.iter().enumerate().map(value).collect();
        Sequence { symbols, places, values }
    }

    fn add(
        &mut self,
        head: NonterminalId,
        symbols: &[Symbol],
        place: u32,
        weight: f64,
        recipe: Recipe,
    ) {
        let info = ProductionInfo { alternative: place, ..ProductionInfo::default() };
        self.draft.add_production(head, symbols, weight, info, recipe);
        self.size += 1 + symbols.len();
    }

    /// The recipe of a production that the user did not write.
    fn recipe(&self, head: NonterminalId, places: Vec<usize>, value: Value) -> Recipe {
        let location = self.nodes[self.draft.nodes[head.index()]].origin.location.clone();
        Recipe { effect: None, value, places, location }
    }

    /// Adds the next production of a helper. `value` gets the value of the last item.
    fn add_next(
        &mut self,
        head: NonterminalId,
        items: &[NodeId],
        value: impl FnOnce(Option<Box<Value>>) -> Value,
    ) {
        let Sequence { symbols, places, mut values } = self.sequence(items);
        let place = self.draft.plain.grammar.productions_of(head).len() as u32;
        let recipe = self.recipe(head, places, value(values.pop().map(Box::new)));
        self.add(head, &symbols, place, 1.0, recipe);
    }

    fn define(&mut self, head: NonterminalId, node: NodeId) {
        match self.nodes[node].node.clone() {
            Node::Rule(rule) => self.rule(head, rule),
            Node::Spelled(units) => {
                let symbols: Vec<_> = units.into_iter().map(Symbol::Terminal).collect();
                let recipe = self.recipe(head, vec![0; symbols.len()], Value::Text);
                self.add(head, &symbols, 0, 1.0, recipe);
            }
            Node::Group { branches, is_text } => {
                branches.iter().for_each(|branch| self.branch(head, branch, is_text));
            }
            Node::Optional(item) => {
                self.add_next(head, &[item], Value::Option);
                self.add_next(head, &[], Value::Option);
            }
            Node::Repeat(repeat) => self.repeat(head, node, repeat),
            Node::Lookahead(_) => self.add_next(head, &[], |_| Value::Unit),
            Node::Missing(_) => {}
            Node::Terminal(_) | Node::Empty | Node::Span | Node::Comments(_) => {
                unreachable!("these nodes are never nonterminals")
            }
        }
    }

    fn rule(&mut self, head: NonterminalId, rule: RuleId) {
        let instance = &self.instances[rule.index()];
        let is_unit = instance.ty.is_some_and(|ty| self.nodes.types[ty] == Type::Unit);
        let default = if is_unit { Value::Unit } else { Value::Text };
        for (place, alternative) in instance.alternatives.iter().enumerate() {
            let Sequence { symbols, places, values } = self.sequence(&alternative.items);
            let (effect, value) = match &alternative.yields {
                Yield::Default => (None, default.clone()),
                Yield::Item(item) => (None, values[*item].clone()),
                Yield::Action(action, items) => {
                    let arguments = items.iter().map(|&item| values[item].clone()).collect();
                    let call = Value::Action(*action, arguments);
                    let gives_value = instance.ty.is_some() && !is_unit;
                    if gives_value { (None, call) } else { (Some(call), default.clone()) }
                }
            };
            let written = alternative.written;
            let recipe = Recipe { effect, value, places, location: written.location.clone() };
            self.add(head, &symbols, place as u32, written.weight(), recipe);
        }
    }

    fn branch(&mut self, head: NonterminalId, branch: &Branch, is_text: bool) {
        let Sequence { symbols, places, values } = self.sequence(&branch.items);
        let mut parts: Vec<_> =
            self.nodes.valued(&branch.items).map(|at| values[at].clone()).collect();
        let value = match parts.len() {
            _ if is_text => Value::Text,
            1 => parts.remove(0),
            _ => Value::Tuple(parts),
        };
        let weight = f64::from_bits(branch.weight_bits);
        self.add(head, &symbols, branch.place, weight, self.recipe(head, places, value));
    }

    /// Every list begins with its first item, never with an empty list: the parser then need not
    /// guess that a list has begun before it has seen one.
    fn repeat(&mut self, head: NonterminalId, node: NodeId, repeat: Repeat) {
        let origin = self.nodes[node].origin.clone();
        let part =
            |this: &mut Self, min, max| this.nodes.repeat(Repeat { min, max, ..repeat }, &origin);
        let append = |this: &mut Self, list: NodeId| {
            let items: Vec<_> =
                [list].into_iter().chain(repeat.separator).chain([repeat.item]).collect();
            this.add_next(head, &items, |item| item.map_or(Value::Popped(0), Value::Append));
        };
        let pass = |this: &mut Self, list: NodeId| {
            this.add_next(head, &[list], |list| list.map_or(Value::List(None), |list| *list));
        };
        match (repeat.min, repeat.max) {
            (min, Some(max)) if min < max => {
                for count in min..=max {
                    let list = part(self, count, Some(count));
                    pass(self, list);
                }
            }
            (0, _) => {
                self.add_next(head, &[], Value::List);
                let list = part(self, 1, None);
                pass(self, list);
            }
            (min, max) => {
                if min == 1 {
                    self.add_next(head, &[repeat.item], Value::List);
                } else {
                    let shorter = part(self, min - 1, Some(min - 1));
                    append(self, shorter);
                }
                if max.is_none() {
                    append(self, node);
                }
            }
        }
    }
}
