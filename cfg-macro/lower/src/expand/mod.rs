//! Resolves names and fills in parameters. Only what is used of an included file is looked at.

mod atoms;
mod items;

use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_engine::util::sort::sort_by_key;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Alternative, MAX_NESTING, Rule};
use cfg_theory::plain::RuleId;

use crate::node::{Facts, Node, NodeId, Nodes, Origin};
use crate::program::{Action, ActionId};
use crate::scope::{DefinitionId, Scope, Source, defined_twice};
use crate::show;
use crate::terminals::Terminals;
use crate::types::{Type, TypeId};
use crate::yields::{self, Yield};

/// The most choices of arguments, for all rules with parameters together.
const MAX_INSTANCES: usize = 10_000;
/// The most items that those choices may have, together.
const MAX_INSTANCE_ITEMS: usize = 200_000;
/// How deep arguments may nest, once those of the callers are filled in.
const MAX_ARGUMENT_DEPTH: usize = 2 * MAX_NESTING;
/// How many parts they may have.
const MAX_ARGUMENT_SIZE: usize = 10_000;

/// A rule with its arguments filled in.
pub(super) struct Instance<'s> {
    pub(super) definition: DefinitionId,
    pub(super) rule: &'s Rule,
    source: &'s Source,
    arguments: Vec<NodeId>,
    pub(super) node: NodeId,
    pub(super) ty: Option<TypeId>,
    pub(super) alternatives: Vec<Resolved<'s>>,
}

/// An alternative of an [`Instance`].
pub(super) struct Resolved<'s> {
    pub(super) written: &'s Alternative,
    pub(super) level: usize,
    /// One for each written item.
    pub(super) items: Vec<NodeId>,
    pub(super) yields: Yield,
}

pub(super) struct Expansion<'s> {
    pub(super) nodes: Nodes,
    pub(super) terminals: Terminals,
    /// By rule id.
    pub(super) instances: Vec<Instance<'s>>,
    pub(super) actions: Vec<Action>,
    /// The rule of each entry point.
    pub(super) entries: Vec<RuleId>,
    /// How many instances, from the first on, the entry points use.
    pub(super) reachable: usize,
    /// By token of the scope: whether the entry points use it.
    pub(super) token_is_reachable: Vec<bool>,
}

pub(super) fn expand<'s>(
    scope: &Scope<'s>,
    entries: &[DefinitionId],
    terminals: Terminals,
    diagnostics: &mut Vec<Diagnostic>,
) -> Expansion<'s> {
    let mut expander = Expander {
        scope,
        out: Expansion {
            nodes: Nodes::default(),
            terminals,
            instances: Vec::new(),
            actions: Vec::new(),
            entries: Vec::new(),
            reachable: 0,
            token_is_reachable: vec![false; scope.tokens.len()],
        },
        ids: IndexMap::new(),
        pending: Vec::new(),
        is_used: vec![false; scope.rules.len()],
        is_endless: vec![false; scope.rules.len()],
        with_arguments: 0,
        items_with_arguments: 0,
        is_reachable: true,
        found: Vec::new(),
        blamed: IndexSet::new(),
        undefined: IndexSet::new(),
    };
    for &token in &expander.out.terminals.declared_tokens {
        expander.out.token_is_reachable[token] = true;
    }
    expander.out.entries = entries.iter().map(|&entry| expander.seed(entry)).collect();
    expander.finish_pending();
    expander.out.reachable = expander.out.instances.len();
    expander.is_reachable = false;
    expander.seed_unused(|rule| rule.parameters.is_empty());

    // Rules with parameters that nothing uses are expanded only for their errors.
    let (instances, actions) = (expander.out.instances.len(), expander.out.actions.len());
    expander.seed_unused(|_| true);
    expander.out.instances.truncate(instances);
    expander.out.actions.truncate(actions);

    expander.out.terminals.add_keywords(scope, diagnostics);
    sort_by_key(&mut expander.found, |&(definition, _)| definition);
    diagnostics.extend(expander.found.into_iter().map(|(_, diagnostic)| diagnostic));
    expander.out
}

struct Expander<'a, 's> {
    scope: &'a Scope<'s>,
    out: Expansion<'s>,
    ids: IndexMap<(DefinitionId, Vec<NodeId>), RuleId>,
    /// The instances whose alternatives are still to be resolved. Taking the newest first runs
    /// into an endless expansion at once.
    pending: Vec<RuleId>,
    /// By definition.
    is_used: Vec<bool>,
    /// By definition: whether it has run into a limit, and gets no more instances.
    is_endless: Vec<bool>,
    /// How many instances have arguments, and how many items they have.
    with_arguments: usize,
    items_with_arguments: usize,
    /// Whether an entry point uses what is being resolved.
    is_reachable: bool,
    found: Vec<(DefinitionId, Diagnostic)>,
    /// The parts of the surface grammar that have a diagnostic, which other instances would repeat.
    blamed: IndexSet<*const Location>,
    /// The undefined names that have been reported.
    undefined: IndexSet<String>,
}

impl<'s> Expander<'_, 's> {
    /// Reports something about the part of `definition` that holds `subject`, once.
    fn report(&mut self, definition: DefinitionId, subject: &Location, diagnostic: Diagnostic) {
        if self.blamed.insert(subject) {
            self.found.push((definition, diagnostic));
        }
    }

    fn missing(&mut self, origin: &Origin) -> NodeId {
        self.out.nodes.constant(Node::Missing("<error>".to_owned()), origin)
    }

    /// The instance of a rule that no item asks for.
    fn seed(&mut self, definition: DefinitionId) -> RuleId {
        let (rule, _) = self.scope.rules[definition.index()];
        let origin = Origin { location: rule.name.location.clone(), definition };
        let arguments = rule.parameters.iter().map(|_| self.missing(&origin)).collect();
        self.instance(definition, arguments)
    }

    fn seed_unused(&mut self, is_wanted: impl Fn(&Rule) -> bool) {
        let scope = self.scope;
        for definition in scope.own_definitions() {
            let (rule, _) = scope.rules[definition.index()];
            if !self.is_used[definition.index()] && is_wanted(rule) {
                self.seed(definition);
                self.finish_pending();
            }
        }
    }

    /// The node of a rule with these arguments, unless that goes past a limit.
    fn apply(
        &mut self,
        definition: DefinitionId,
        arguments: Vec<NodeId>,
        origin: &Origin,
    ) -> NodeId {
        let key = (definition, arguments);
        let is_new = !key.1.is_empty() && !self.ids.contains_key(&key);
        if is_new && !self.admit(definition, &key.1, origin) {
            return self.missing(origin);
        }
        let id = self.instance(definition, key.1);
        self.out.instances[id.index()].node
    }

    /// Whether the limits allow one more instance with these arguments.
    fn admit(&mut self, definition: DefinitionId, arguments: &[NodeId], origin: &Origin) -> bool {
        self.is_used[definition.index()] = true;
        if self.is_endless[definition.index()] {
            return false;
        }
        self.with_arguments += 1;
        self.items_with_arguments += self.scope.rules[definition.index()].0.items().count();
        let (depth, size) = self.out.nodes.measure(arguments);
        let error = |message| Diagnostic::error(&origin.location, message);
        let refusal = if depth > MAX_ARGUMENT_DEPTH || size > MAX_ARGUMENT_SIZE {
            self.is_endless[definition.index()] = true;
            let name = self.scope.rule_name(definition);
            let limits = format!("{MAX_ARGUMENT_DEPTH} deep and have {MAX_ARGUMENT_SIZE} parts");
            error(format!("the arguments of `{name}` keep growing"))
                .with_note(format!("arguments may nest {limits}"))
                .with_help("a rule that uses itself must pass its parameters on as they are")
        } else if self.with_arguments > MAX_INSTANCES
            || self.items_with_arguments > MAX_INSTANCE_ITEMS
        {
            self.is_endless.fill(true);
            let limits = format!("{MAX_INSTANCES} copies with {MAX_INSTANCE_ITEMS} items in all");
            error("rules are used with too many different arguments".to_owned()).with_note(format!(
                "each choice of arguments copies its rule; the limit is {limits}"
            ))
        } else {
            return true;
        };
        self.found.push((origin.definition, refusal));
        false
    }

    fn instance(&mut self, definition: DefinitionId, arguments: Vec<NodeId>) -> RuleId {
        let key = (definition, arguments);
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let id = RuleId::new(self.out.instances.len());
        let arguments = key.1.clone();
        self.ids.insert(key, id);
        self.pending.push(id);
        self.is_used[definition.index()] = true;

        let (rule, source) = self.scope.rules[definition.index()];
        let nodes = &mut self.out.nodes;
        let parameters = rule.parameters.iter().zip(&arguments);
        let parameters: Vec<_> =
            parameters.map(|(name, &at)| (&*name.text, nodes[at].ty)).collect();
        let written = rule.ty.as_ref().map(|tokens| nodes.types.written(tokens, &parameters));
        let (ty, mentions) = written.map_or((None, Vec::new()), |(ty, places)| (Some(ty), places));
        let parts = mentions.iter().map(|&place| arguments[place]).chain(arguments.iter().copied());
        let (depth, size) = nodes.measure(&parts.collect::<Vec<_>>());
        let mut name = self.scope.rule_name(definition).into_owned();
        if !arguments.is_empty() {
            name = show::shortened(format!("{name}<{}>", nodes.names(&arguments, ", ")));
        }
        let facts = Facts {
            node: Node::Rule(id),
            ty: ty.unwrap_or_else(|| nodes.types.intern(Type::Text)),
            name,
            is_literal: false,
            origin: Origin { location: rule.name.location.clone(), definition },
            depth,
            size,
        };
        let (node, alternatives) = (nodes.insert(facts), Vec::new());
        let instance = Instance { definition, rule, source, arguments, node, ty, alternatives };
        self.out.instances.push(instance);
        id
    }

    fn finish_pending(&mut self) {
        while let Some(id) = self.pending.pop() {
            let Instance { rule, definition, .. } = self.out.instances[id.index()];
            self.check_parameters(rule, definition);
            for (level, written) in rule.levels.iter().enumerate() {
                for written in &written.alternatives {
                    let items = self.sequence(&written.items, id);
                    let yields = self.yields(written, &items, id);
                    let resolved = Resolved { written, level, items, yields };
                    self.out.instances[id.index()].alternatives.push(resolved);
                }
            }
        }
    }

    fn check_parameters(&mut self, rule: &Rule, definition: DefinitionId) {
        let mut seen = IndexMap::new();
        for name in &rule.parameters {
            if let Some(first) = seen.insert(&name.text, &name.location) {
                let error = defined_twice(&name.text, &name.location, first, "rename one");
                self.report(definition, &name.location, error);
            }
        }
    }

    fn yields(&mut self, written: &Alternative, items: &[NodeId], id: RuleId) -> Yield {
        let Instance { rule, definition, ty, .. } = self.out.instances[id.index()];
        let lacks_context = self.scope.context().is_some_and(|context| context.ty.is_empty());
        // A name that no action uses may be meant for a typed tree.
        let names_accessors = written.action.is_none()
            && (written.node.is_some() || self.scope.sources.iter().any(|it| it.grammar.has_ast()));
        let mut problem = yields::check_bindings(written, self.scope.context())
            .filter(|_| !names_accessors)
            .or_else(|| yields::check_untyped(rule, written));
        let yields = match yields::action(rule, written, items, ty, &mut self.out.nodes) {
            // Checking such an action could only add errors that follow from others.
            Some(_)
                if problem.is_some() || lacks_context || self.is_endless[definition.index()] =>
            {
                Yield::Default
            }
            Some((action, places)) => {
                self.out.actions.push(action);
                Yield::Action(ActionId::new(self.out.actions.len() - 1), places)
            }
            None => yields::passed_on(rule, written, items, ty, &self.out.nodes).unwrap_or_else(
                |error| {
                    problem = Some(*error);
                    Yield::Default
                },
            ),
        };
        let is_broken = |&item: &NodeId| matches!(self.out.nodes[item].node, Node::Missing(_));
        if let Some(problem) = problem.filter(|_| !items.iter().any(is_broken)) {
            self.report(definition, &written.location, problem);
        }
        yields
    }
}
