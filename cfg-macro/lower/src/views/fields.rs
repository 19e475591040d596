//! Which accessor each child of a node belongs to.
//!
//! A child's kind does not tell, since a rule may stand twice in an alternative. Nor does its own
//! production, since groups, repetitions and hidden rules are shared by all that use them. The path
//! from the node down through those does, so a top-down tree automaton labels the children. Each of
//! its states is one use of a group, a repetition or a hidden rule.

use cfg_engine::util::map::IndexMap;
use cfg_syntax::diagnostic::Location;
use cfg_syntax::surface::{Item, ItemKind, Name, TokenName};
use cfg_theory::plain::{KindId, RuleId};

use super::names::snake_case;
use crate::expand::{Expansion, Instance};
use crate::node::{Node, NodeId, Nodes, Repeat};
use crate::program::{Content, Count, Field};
use crate::scope::Scope;

/// The name of an accessor.
pub(super) struct Label {
    pub(super) name: Name,
    /// The rule or token that it is taken from, unless it is bound.
    pub(super) item: Option<String>,
}

/// What the automaton makes of an item.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Unlabelled,
    Labelled(Field),
    State(usize),
}

#[derive(Default)]
pub(super) struct State {
    /// The targets of the items. One after another, they are its row of transitions.
    pub(super) alternatives: Vec<Vec<Target>>,
    /// What its derivations hold. `None` until one is found.
    fields: Option<Vec<Field>>,
}

pub(super) struct Automaton<'a, 's> {
    scope: &'a Scope<'s>,
    pub(super) expansion: &'a Expansion<'s>,
    kinds: &'a [Option<KindId>],
    pub(super) labels: Vec<Label>,
    /// The first has the alternatives of every rule that shows.
    pub(super) states: Vec<State>,
    /// By rule that shows: the place of its first alternative in the first state.
    pub(super) first_alternatives: Vec<usize>,
    /// The state of a hidden rule under a label.
    hidden: IndexMap<(RuleId, Option<usize>), usize>,
}

impl<'a, 's> Automaton<'a, 's> {
    /// `kinds` is by definition.
    pub(super) fn new(
        scope: &'a Scope<'s>,
        expansion: &'a Expansion<'s>,
        kinds: &'a [Option<KindId>],
    ) -> Self {
        let mut this = Self {
            scope,
            expansion,
            kinds,
            labels: Vec::new(),
            states: vec![State::default()],
            first_alternatives: vec![0; expansion.instances.len()],
            hidden: IndexMap::new(),
        };
        for (index, instance) in expansion.instances.iter().enumerate() {
            if this.kind(instance).is_some() {
                this.first_alternatives[index] = this.states[0].alternatives.len();
                this.define(0, instance, None);
            }
        }
        let mut defined = 0;
        while let Some(&(rule, label)) = this.hidden.keys().get(defined) {
            this.define(this.hidden.values()[defined], &expansion.instances[rule.index()], label);
            defined += 1;
        }
        this.find_fields();
        this
    }

    pub(super) fn kind(&self, instance: &Instance) -> Option<KindId> {
        self.kinds[instance.definition.index()]
    }

    /// The fields of an alternative of a rule that shows, unless it derives nothing.
    pub(super) fn fields(&self, rule: usize, alternative: usize) -> Option<Vec<Field>> {
        self.sequence_fields(
            &self.states[0].alternatives[self.first_alternatives[rule] + alternative],
        )
    }

    /// What stands for a label in the tables, where the states come first.
    pub(super) fn code(&self, label: usize) -> u32 {
        (self.states.len() + label) as u32
    }

    fn define(&mut self, state: usize, instance: &Instance, label: Option<usize>) {
        for alternative in &instance.alternatives {
            let targets =
                self.sequence(&alternative.items, &alternative.written.items, instance, label);
            self.states[state].alternatives.push(targets);
        }
    }

    /// As with values, a label passes over the literals beside other items.
    fn sequence(
        &mut self,
        items: &[NodeId],
        written: &[Item],
        within: &Instance,
        label: Option<usize>,
    ) -> Vec<Target> {
        let nodes = &self.expansion.nodes;
        let only_literals = are_literals(nodes, items);
        let mut targets = Vec::new();
        for (place, &item) in items.iter().enumerate() {
            let label = if only_literals || !are_literals(nodes, &[item]) { label } else { None };
            targets.push(self.target(item, written.get(place), within, label));
        }
        targets
    }

    /// The target of `node`, which is `written` so unless it is an argument. The outermost label wins.
    fn target(
        &mut self,
        node: NodeId,
        written: Option<&Item>,
        within: &Instance,
        mut label: Option<usize>,
    ) -> Target {
        let expansion = self.expansion;
        let facts = &expansion.nodes[node];
        if let (None, Some(binding)) = (label, written.and_then(|item| item.binding.as_ref())) {
            let text = binding.name.to_string().replace("r#", "");
            let text = if self.scope.rules[within.definition.index()].1.grammar.is_antlr() {
                snake_case(&text)
            } else {
                text
            };
            label = Some(self.label(&text, None, &binding.location));
        }
        let (mut inner, mut between, mut groups) = (None, None, &[][..]);
        match written.map(|item| &item.kind) {
            Some(kind @ (ItemKind::Group(alternatives) | ItemKind::Text(alternatives))) => {
                groups = alternatives;
                // Brackets around one item may have no node of their own.
                if let [only] = groups
                    && let [item] = &only.items[..]
                    && !(matches!(facts.node, Node::Group { .. })
                        && (matches!(kind, ItemKind::Text(_)) || only.weight.is_some()))
                {
                    return self.target(node, Some(item), within, label);
                }
            }
            Some(ItemKind::Optional(item)) => inner = Some(&**item),
            Some(ItemKind::Repeat { item, separator, .. }) => {
                (inner, between) = (Some(&**item), separator.as_deref());
            }
            Some(ItemKind::Reference { name, .. }) if label.is_none() => {
                let is_parameter = within.rule.parameters.iter().any(|it| it.text == name.text);
                let is_token = !is_parameter && !matches!(facts.node, Node::Rule(_));
                if is_token || is_parameter && self.kind(within).is_some() {
                    label = Some(self.label_of(name));
                }
            }
            _ => {}
        }
        let alternatives = match &facts.node {
            Node::Rule(rule) => return self.rule(*rule, label),
            Node::Terminal(terminal) if label.is_none() => {
                let token =
                    expansion.terminals.of_token.iter().position(|it| *it == Some(*terminal));
                let name = token.map(|token| &self.scope.tokens[token].0.name);
                let Some(TokenName::Name(name)) = name else { return Target::Unlabelled };
                return labelled(Some(self.label_of(name)), Content::Leaf);
            }
            Node::Spelled(units) if units.is_empty() => return Target::Unlabelled,
            Node::Terminal(_) | Node::Spelled(_) => return labelled(label, Content::Leaf),
            Node::Missing(_) => return labelled(label, Content::Child),
            Node::Group { branches, .. } => {
                let mut alternatives = Vec::new();
                for (place, branch) in branches.iter().enumerate() {
                    let written = groups.get(place).map_or(&[][..], |it| &it.items);
                    alternatives.push(self.sequence(&branch.items, written, within, label));
                }
                alternatives
            }
            Node::Optional(item) => vec![vec![self.target(*item, inner, within, label)], vec![]],
            Node::Repeat(Repeat { item, separator, .. }) => {
                let item = self.target(*item, inner, within, label);
                let separator = separator
                    .map_or(Target::Unlabelled, |it| self.target(it, between, within, None));
                // Twice stands for any number of times.
                vec![vec![item, separator, item, separator], vec![]]
            }
            _ => return Target::Unlabelled,
        };
        self.states.push(State { alternatives, fields: None });
        Target::State(self.states.len() - 1)
    }

    fn rule(&mut self, id: RuleId, mut label: Option<usize>) -> Target {
        let instance = &self.expansion.instances[id.index()];
        let kind = self.kind(instance);
        let has_name =
            |item: &Item| item.binding.is_some() || matches!(item.kind, ItemKind::Reference { .. });
        if label.is_none() && (kind.is_some() || !instance.rule.items().any(has_name)) {
            label = Some(self.label_of(&instance.rule.name));
        }
        if let Some(kind) = kind {
            return labelled(label, Content::View(kind));
        }
        let state = *self.hidden.get_or_insert((id, label), self.states.len());
        if state == self.states.len() {
            self.states.push(State::default());
        }
        Target::State(state)
    }

    fn label_of(&mut self, item: &Name) -> usize {
        self.label(&snake_case(&item.text), Some(&item.text), &item.location)
    }

    fn label(&mut self, text: &str, item: Option<&str>, location: &Location) -> usize {
        let is_same = |it: &Label| it.name.text == text && it.item.as_deref() == item;
        self.labels.iter().position(is_same).unwrap_or_else(|| {
            let (name, item) = (Name::new(text, location.clone()), item.map(str::to_owned));
            self.labels.push(Label { name, item });
            self.labels.len() - 1
        })
    }

    /// A least fixed point, since hidden rules may be recursive.
    fn find_fields(&mut self) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for state in (1..self.states.len()).rev() {
                let mut fields = self.states[state].fields.clone();
                for targets in &self.states[state].alternatives {
                    add_choice(&mut fields, self.sequence_fields(targets));
                }
                has_changed |= fields != self.states[state].fields;
                self.states[state].fields = fields;
            }
        }
    }

    fn sequence_fields(&self, targets: &[Target]) -> Option<Vec<Field>> {
        let mut all: Vec<Field> = Vec::new();
        for target in targets {
            let fields = match target {
                Target::Unlabelled => &[],
                Target::Labelled(field) => std::slice::from_ref(field),
                Target::State(state) => self.states[*state].fields.as_deref()?,
            };
            for field in fields {
                match all.iter_mut().find(|it| it.label == field.label) {
                    Some(known) => widen(known, Count::Many, field.content),
                    None => all.push(*field),
                }
            }
        }
        Some(all)
    }
}

fn labelled(label: Option<usize>, content: Content) -> Target {
    label.map_or(Target::Unlabelled, |label| {
        Target::Labelled(Field { label, count: Count::One, content })
    })
}

/// Whether `items` hold no rule, class or named token, at any depth.
pub(super) fn are_literals(nodes: &Nodes, items: &[NodeId]) -> bool {
    items.iter().all(|&item| match &nodes[item].node {
        Node::Terminal(_) | Node::Rule(_) | Node::Missing(_) => nodes[item].is_literal,
        Node::Group { branches, .. } => branches.iter().all(|it| are_literals(nodes, &it.items)),
        Node::Optional(item) | Node::Repeat(Repeat { item, .. }) => are_literals(nodes, &[*item]),
        _ => true,
    })
}

/// Widens `fields` to hold for a derivation with `others` too.
pub(super) fn add_choice(fields: &mut Option<Vec<Field>>, others: Option<Vec<Field>>) {
    let Some(mut others) = others else { return };
    let Some(fields) = fields else { return *fields = Some(others) };
    for field in fields.iter_mut() {
        let other =
            others.iter().position(|it| it.label == field.label).map(|at| others.remove(at));
        let Field { count, content, .. } =
            other.unwrap_or(Field { count: Count::Optional, ..*field });
        widen(field, count, content);
    }
    for mut other in others {
        other.count = other.count.max(Count::Optional);
        fields.push(other);
    }
}

fn widen(field: &mut Field, count: Count, content: Content) {
    field.count = field.count.max(count);
    field.content = match (field.content, content) {
        (one, other) if one == other => one,
        (Content::View(_) | Content::Node, Content::View(_) | Content::Node) => Content::Node,
        _ => Content::Child,
    };
}
