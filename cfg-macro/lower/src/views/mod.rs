//! The typed tree of `#[ast]`: a view for each rule that shows, and one for each of its variants.
//!
//! A clash of names is an error. In an included file, which its user may not be able to change, a
//! variant gets a longer name instead, and if that fails the later name gets a number.

mod fields;
mod names;
mod tables;

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{ItemKind, Name};
use cfg_theory::plain::KindId;
use proc_macro2::TokenStream;

use self::fields::{Automaton, add_choice};
use self::names::{Namespace, camel_case, snake_case};
use crate::draft::Draft;
use crate::expand::{Expansion, Instance};
use crate::node::Node;
use crate::program::{Accessor, Field, KindVariant, View, ViewVariant};
use crate::scope::Scope;

/// The functions that every view has.
const METHODS: [&str; 4] = ["cast", "node", "span", "text"];

/// The views, of which the first are by kind. `kinds` is by definition, and `variants` by kind.
pub(super) fn plan(
    scope: &Scope,
    expansion: &Expansion,
    kinds: &[Option<KindId>],
    variants: &[(String, KindVariant)],
    draft: &mut Draft,
    errors: &mut Vec<Diagnostic>,
) -> Vec<View> {
    if !scope.root().grammar.has_ast() {
        return Vec::new();
    }
    let automaton = Automaton::new(scope, expansion, kinds);
    automaton.write(draft);
    let mut rules = vec![Vec::new(); variants.len()];
    for (index, instance) in expansion.instances.iter().enumerate() {
        if let Some(kind) = automaton.kind(instance) {
            rules[kind.index()].push(index);
        }
    }
    let help = "rename the rule, or the variant with `#[node(Name)]`";
    let types = Namespace::new("a type", help, &["Visitor"]);
    let mut planner =
        Planner { scope, expansion, automaton, rules, types, views: Vec::new(), errors };
    let mut methods = Namespace::new("", "", &[]);
    for (kind, (_, variant)) in variants.iter().enumerate() {
        let name = &planner.instance(kind).rule.name;
        let text = variant.name.to_string();
        planner.add_view(text.trim_start_matches("r#"), name, variant.docs.clone(), kind);
        let method = methods.claim(&format!("to_{}", snake_case(&name.text)), &name.location, None);
        planner.views[kind].visited_as = Some(method.to_string().split_off(3));
    }
    (0..variants.len()).for_each(|kind| planner.define(kind));
    planner.views
}

struct Planner<'a, 's> {
    scope: &'a Scope<'s>,
    expansion: &'a Expansion<'s>,
    automaton: Automaton<'a, 's>,
    /// By kind: its rule, once for each choice of arguments.
    rules: Vec<Vec<usize>>,
    types: Namespace,
    views: Vec<View>,
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a, 's> Planner<'a, 's> {
    fn instance(&self, kind: usize) -> &'a Instance<'s> {
        &self.expansion.instances[self.rules[kind][0]]
    }

    fn is_included(&self, kind: usize) -> bool {
        self.scope.rules[self.instance(kind).definition.index()].1.depth > 0
    }

    fn add_view(&mut self, text: &str, origin: &Name, docs: TokenStream, kind: usize) -> usize {
        let errors = (!self.is_included(kind)).then_some(&mut *self.errors);
        self.views.push(View {
            name: self.types.claim(text, &origin.location, errors),
            docs,
            kind: KindId::new(kind),
            alternatives: Vec::new(),
            accessors: Vec::new(),
            variants: Vec::new(),
            visited_as: None,
        });
        self.views.len() - 1
    }

    fn define(&mut self, kind: usize) {
        let (instance, nodes) = (self.instance(kind), &self.expansion.nodes);
        if instance.alternatives.len() < 2 {
            let all: Vec<_> = (0..instance.alternatives.len()).collect();
            return self.add_accessors(kind, &all);
        }
        // The name of each variant, and its alternatives.
        let mut variants: Vec<(Name, Vec<usize>)> = Vec::new();
        let defaults = names::variants(instance, nodes, self.is_included(kind));
        for (place, default) in defaults.into_iter().enumerate() {
            let written = instance.alternatives[place].written;
            let mut name = written
                .node
                .clone()
                .unwrap_or_else(|| Name::new(default, written.location.clone()));
            if self.scope.rules[instance.definition.index()].1.grammar.is_antlr() {
                name.text = camel_case(&name.text);
            }
            let is_shared = |(other, places): &&mut (Name, Vec<usize>)| {
                other.text == name.text && self.may_share(kind, places[0], place)
            };
            match variants.iter_mut().find(is_shared) {
                Some((_, places)) => places.push(place),
                None => variants.push((name, vec![place])),
            }
        }
        let help = "give the alternative another name with `#[node(Name)]`";
        let mut taken = Namespace::new("a variant", help, &[]);
        for (origin, alternatives) in variants {
            let errors = (!self.is_included(kind)).then_some(&mut *self.errors);
            let name = taken.claim(&origin.text, &origin.location, errors);
            let first = &instance.alternatives[alternatives[0]];
            let mut docs = first.written.docs.clone();
            if docs.is_empty() {
                let text = format!(" ``` {} ```", nodes.names(&first.items, " "));
                docs = quote::quote!(#[doc = #text]);
            }
            let child = self.only_child(kind, alternatives[0]).filter(|&it| !self.holds(it, kind));
            let view = child.unwrap_or_else(|| {
                let rule = camel_case(&instance.rule.name.text);
                let text = format!("{rule}{}", name.to_string().trim_start_matches("r#"));
                let view = self.add_view(&text, &origin, docs.clone(), kind);
                self.add_accessors(view, &alternatives);
                self.views[view].alternatives.clone_from(&alternatives);
                view
            });
            self.views[kind].variants.push(ViewVariant { name, docs, alternatives, view });
        }
    }

    /// Whether two alternatives of one name are meant as one variant, as binary operators are.
    fn may_share(&self, kind: usize, one: usize, other: usize) -> bool {
        let written = |place: usize| self.instance(kind).alternatives[place].written;
        let fields = |place| self.automaton.fields(self.rules[kind][0], place).unwrap_or_default();
        let is_bound = |field: &Field| self.automaton.labels[field.label].item.is_none();
        written(one).node.is_some()
            && written(other).node.is_some()
            && (self.is_included(kind)
                || fields(one) == fields(other) && fields(one).iter().any(is_bound))
    }

    /// The kind of an alternative that is just a rule's name. Its variant holds that rule's own view.
    fn only_child(&self, kind: usize, place: usize) -> Option<usize> {
        let instance = self.instance(kind);
        let alternative = &instance.alternatives[place];
        let ([item], None) = (&alternative.written.items[..], &alternative.written.node) else {
            return None;
        };
        match (&item.kind, &item.binding, &self.expansion.nodes[alternative.items[0]].node) {
            (ItemKind::Reference { name, .. }, None, Node::Rule(rule))
                if instance.rule.parameters.iter().all(|it| it.text != name.text) =>
            {
                Some(self.automaton.kind(&self.expansion.instances[rule.index()])?.index())
            }
            _ => None,
        }
    }

    /// Whether the view `outer` is `inner` or has it in a variant so far. No enum can hold itself.
    fn holds(&self, outer: usize, inner: usize) -> bool {
        let (mut pending, mut is_seen) = (vec![outer], vec![false; self.views.len()]);
        while let Some(view) = pending.pop() {
            if !std::mem::replace(&mut is_seen[view], true) {
                self.views[view].variants.iter().for_each(|variant| pending.push(variant.view));
            }
        }
        is_seen[inner]
    }

    fn add_accessors(&mut self, view: usize, alternatives: &[usize]) {
        let kind = self.views[view].kind.index();
        let (is_included, instance) = (self.is_included(kind), self.instance(kind));
        let help = "bind the item to another name: `name:item`";
        let mut fields = None;
        for &place in alternatives {
            for &rule in &self.rules[kind] {
                add_choice(&mut fields, self.automaton.fields(rule, place));
            }
        }
        let mut taken = Namespace::new("a method", help, &METHODS);
        for field in fields.unwrap_or_default() {
            let label = &self.automaton.labels[field.label];
            let mut text = label.name.text.clone();
            if METHODS.contains(&&*text) && (label.item.is_some() || is_included) {
                text.push('_');
            }
            let location = &instance.alternatives[alternatives[0]].written.location;
            let name = taken.claim(&text, location, (!is_included).then_some(&mut *self.errors));
            let docs = match &label.item {
                Some(item) => format!(" Its `{item}`."),
                None => format!(" What `{}:` binds.", label.name.text),
            };
            let code = self.automaton.code(field.label);
            self.views[view].accessors.push(Accessor { name, docs, code, field });
        }
    }
}
