//! Where the value of a rule's alternative comes from.

use cfg_syntax::diagnostic::{Diagnostic, Location, Severity};
use cfg_syntax::surface::{Alternative, Context, Rule, variable};

use crate::node::{NodeId, Nodes};
use crate::program::{Action, ActionId};
use crate::show;
use crate::types::{Type, TypeId};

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
    rule: &Rule,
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
    let written_result = rule.ty.clone().filter(|_| rule.parameters.is_empty());
    Some((Action { parameters, result, written_result, block }, places))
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
        [] => "there is none".to_owned(),
        ref several => {
            let several: Vec<_> = several.iter().map(|&place| items[place]).collect();
            let names = show::shortened(format!("`{}`", nodes.names(&several, "`, `")));
            format!("there are {}: {names}", several.len())
        }
    };
    let message = format!("`{}` has a type, so this alternative needs an action", rule.name.text);
    Err(Diagnostic::error(&alternative.location, message)
        .with_note(format!(
            "only a single item that is not a literal is passed on without one, and {problem}"
        ))
        .with_help("bind items as `name:item`, and end with a block: `{ .. }`")
        .into())
}

/// In a rule without a type, finds an action that is a count, as in `"a"{2}`, or the body of a pest
/// rule, or that ends in `.parse()?` or its like, where rustc would try to parse a `()`. Generated code
/// explains any other value.
pub(super) fn check_untyped(rule: &Rule, alternative: &Alternative) -> Option<Diagnostic> {
    let block = alternative.action.as_ref().filter(|_| rule.ty.is_none())?;
    let code: String = block.stream().to_string().split_whitespace().collect();
    // The actions of a file may never be compiled.
    let is_compiled = alternative.location.file().is_none();
    if !alternative.items.is_empty() && code.parse::<u32>().is_ok() {
        let severity = if is_compiled { Severity::Error } else { Severity::Warning };
        let message = format!("`{{{code}}}` is an action, not a count");
        let help = format!(
            "write `*<{code}>` to repeat, or give the rule a type: `{} -> u32 = ..`",
            rule.name.text
        );
        return Some(Diagnostic::new(severity, &alternative.location, message).with_help(help));
    }
    if !is_compiled && alternative.items.is_empty() && rule.alternatives().count() == 1 {
        let message = format!(
            "the braces are an action, so `{}` matches only the empty string",
            rule.name.text
        );
        let warning = Diagnostic::warning(&alternative.location, message);
        return Some(warning.with_help("write items without braces, or `()` before an action"));
    }
    let last_call = code.trim_end_matches('?').trim_end_matches(".unwrap()");
    let gives_value = [".parse()", ".into()", ".try_into()", ".sum()", ".product()"]
        .iter()
        .any(|inferred| last_call.ends_with(inferred));
    let name = &rule.name.text;
    (is_compiled && gives_value).then(|| {
        let message = format!("this action gives a value, but `{name}` has no type");
        Diagnostic::error(&Location::of_span(block.span()), message)
            .with_help(format!("write `{name} -> Type = ..`"))
    })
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
    let context = variable(&context?.name);
    let binding = bindings.find(|binding| variable(&binding.name) == context)?;
    let message = format!("`{}` is already the name of the context", context.0);
    Some(Diagnostic::error(&binding.location, message).with_help("rename one"))
}
