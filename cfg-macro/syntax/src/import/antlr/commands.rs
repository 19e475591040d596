//! The commands after `->`, as the actions of the scanner.

use cfg_engine::ids::ClassId;
use cfg_engine::lexer::modal::network::{MORE, SKIP, Switch};
use cfg_engine::util::map::IndexSet;

use super::super::cursor::{Read, fail};
use super::link::Whole;
use super::vocabulary::Vocabulary;
use crate::diagnostic::Diagnostic;
use crate::surface::Name;
use crate::surface::antlr::{Alternative, Rule};

/// What the scanner does when an alternative of a rule has matched.
#[derive(Default)]
pub(super) struct Action {
    pub result: u32,
    pub switches: Vec<u32>,
    /// The name of its token, if that goes to a hidden channel.
    pub name: String,
}

pub(super) fn action(
    (rule, alternative): (&Rule, &Alternative),
    lexer: &Whole,
    modes: &IndexSet<&str>,
    vocabulary: &mut Vocabulary,
) -> Read<Action> {
    let (mut token, mut result, mut hidden) = (&rule.name, None, None);
    let mut switches = Vec::new();
    let mode = |name: &Name| match modes.index_of(&&*name.text) {
        Some(mode) => Ok(mode as u32),
        None if name.text == "0" => Ok(0),
        None => fail(&name.location, format!("there is no mode `{}` with rules", name.text)),
    };
    for (command, argument) in &alternative.commands {
        match (&*command.text, argument) {
            ("skip", None) => result = Some(SKIP),
            ("more", None) => result = Some(MORE),
            ("popMode", None) => switches.push(Switch::Pop.encode()),
            ("pushMode", Some(name)) => switches.push(Switch::Push(mode(name)?).encode()),
            ("mode", Some(name)) => switches.push(Switch::Set(mode(name)?).encode()),
            ("type", Some(name)) if lexer.has_token(&name.text) => (token, result) = (name, None),
            ("type", Some(name)) => {
                return fail(&name.location, format!("the lexer has no token `{}`", name.text));
            }
            ("channel", Some(name)) => hidden = is_hidden(name, lexer)?.then_some(command),
            _ => {
                let help = "the commands are `skip`, `more`, `type(..)`, `channel(..)`, `mode(..)`, \
                            `pushMode(..)` and `popMode`";
                let error = Diagnostic::error(&command.location, "there is no such command");
                return Err(error.with_help(help).into());
            }
        }
    }
    let (result, name) = match (result, hidden) {
        (Some(MORE), Some(channel)) => {
            let error = Diagnostic::error(&channel.location, "`channel` cannot stand with `more`");
            return Err(error.with_help("move it to the rule that ends the token").into());
        }
        (Some(result), _) => (result, String::new()),
        (None, Some(_)) => (SKIP, token.text.clone()),
        // The classes of single terminals come first, in order.
        (None, None) => (ClassId::UNKNOWN.0 + 1 + vocabulary.add(token) as u32, String::new()),
    };
    Ok(Action { result, switches, name })
}

fn is_hidden(channel: &Name, lexer: &Whole) -> Read<bool> {
    match (&*channel.text, channel.text.parse::<u32>()) {
        ("DEFAULT_TOKEN_CHANNEL", _) | (_, Ok(0)) => Ok(false),
        ("HIDDEN", _) | (_, Ok(_)) => Ok(true),
        (name, _) if lexer.channels.iter().any(|known| known.text == name) => Ok(true),
        (name, _) => fail(&channel.location, format!("`{name}` is not among the `channels`")),
    }
}
