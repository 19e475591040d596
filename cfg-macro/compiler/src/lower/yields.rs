//! Where the value of a rule's alternative comes from.

use syn::ext::IdentExt;

use super::node::{NodeId, Nodes};
use super::program::{Action, ActionId};
use super::types::{Type, TypeId};
use crate::diagnostic::Diagnostic;
use crate::surface::{Alternative, Context, Rule};

#[derive(Clone, Debug)]
pub(super) enum Yield {
    /// An action, given the items at these places.
    Action(ActionId, Vec<usize>),
    /// The item at this place.
    Item(usize),
    /// The matched text, or `()` if that is the rule's type.
    Default,
}

/// The action of an alternative, if it has one, and the places of the items that it is given.
pub(super) fn action(
    alternative: &Alternative,
    items: &[NodeId],
    ty: Option<TypeId>,
    nodes: &mut Nodes,
) -> Option<(Action, Vec<usize>)> {
    let block = alternative.action.clone()?;
    let bound =
        alternative.items.iter().enumerate().filter_map(|(place, item)| {
            Some((place, (item.binding.clone()?, nodes[items[place]].ty)))
        });
    let (places, parameters) = bound.unzip();
    let result = ty.unwrap_or_else(|| nodes.types.intern(Type::Unit));
    Some((Action { parameters, result, block }, places))
}

/// What an alternative without an action gives.
pub(super) fn passed_on(
    rule: &Rule,
    alternative: &Alternative,
    items: &[NodeId],
    ty: Option<TypeId>,
    nodes: &Nodes,
) -> Result<Yield, Box<Diagnostic>> {
    let is_unknown = |&item: &NodeId| nodes.types[nodes[item].ty] == Type::Unknown;
    let ty = match ty.map(|ty| &nodes.types[ty]) {
        None | Some(Type::Unit | Type::Unknown) => return Ok(Yield::Default),
        Some(_) if items.iter().any(is_unknown) => return Ok(Yield::Default),
        Some(ty) => ty,
    };
    let is_text = match ty {
        Type::Written { text, .. } => text.starts_with('&') && !text.contains("'static"),
        ty => *ty == Type::Text,
    };
    let problem = match nodes.valued(items).collect::<Vec<_>>()[..] {
        [only] => return Ok(Yield::Item(only)),
        [] if is_text => return Ok(Yield::Default),
        [] => "no item".to_owned(),
        ref several => format!("{} items", several.len()),
    };
    let message = format!("`{}` has a type, so this alternative needs an action", rule.name.text);
    Err(Diagnostic::error(&alternative.location, message)
        .with_note(format!(
            "without one it passes on its one item that is not a literal, but it has {problem} \
             like that"
        ))
        .with_help("bind items as `name:item`, and end with a block: `{ .. }`")
        .into())
}

/// Says what is wrong with the bindings of an alternative.
pub(super) fn check_bindings(
    alternative: &Alternative,
    context: Option<&Context>,
) -> Option<Diagnostic> {
    let mut bindings = alternative.items.iter().filter_map(|item| item.binding.as_ref());
    if alternative.action.is_none() {
        let binding = bindings.next()?;
        let message = format!("`{}` is bound, but there is no action to use it", binding.name);
        let help = format!("add an action, or remove `{}:`", binding.name);
        return Some(Diagnostic::warning(&binding.location, message).with_help(help));
    }
    let context = context?.name.unraw();
    let binding = bindings.find(|binding| binding.name.unraw() == context)?;
    let message = format!("`{context}` is already the name of the context");
    Some(Diagnostic::error(&binding.location, message).with_help("rename one"))
}
