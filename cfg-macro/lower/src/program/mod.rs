//! What generated code must do to turn the events of a parse into a value.
//!
//! Values wait on one stack for each [`Type`]. Every observed event has one [`Instruction`], which
//! pops what the event's children left and pushes at most one value. After the last event, the value
//! of a typed entry point is the only one left.

mod views;

use cfg_syntax::diagnostic::Location;
use cfg_syntax::surface::{Binding, Context, Module, Pattern, Side};
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::Literal;
use proc_macro2::{Group, TokenStream};

use crate::types::{TypeId, Types};

pub use self::views::*;

cfg_engine::__define_ids! {
    /// An index into [`Program::actions`].
    pub struct ActionId;
}

/// Everything about a grammar that is Rust.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The `mod` line.
    pub module: Option<Module>,
    /// The `context` declaration.
    pub context: Option<Context>,
    /// The type in `input [Tok];`.
    pub token_type: Option<TokenStream>,
    /// With `input [Tok];`, the pattern of each terminal, in the order of their ids.
    pub patterns: Vec<(TerminalId, Pattern)>,
    /// With `input spanned [Tok];`, the literals that are matched by the source's text.
    pub source_literals: Option<Vec<(TerminalId, Literal)>>,
    /// By entry.
    pub entries: Vec<EntryPoint>,
    /// By kind: its variant of the `Kind` enum. All differ.
    pub kinds: Vec<KindVariant>,
    /// With `#[ast]`, the types of the typed tree. The first are by kind.
    pub views: Vec<View>,
    /// The types of values.
    pub types: Types,
    /// The actions, in the order they were written. After an error, some have no instruction.
    pub actions: Vec<Action>,
    /// The instructions.
    pub instructions: Vec<Instruction>,
}

/// A `pub` rule.
#[derive(Clone, Debug)]
pub struct EntryPoint {
    /// Its name, raw if it is a keyword.
    pub name: syn::Ident,
    /// Its doc attributes, each with its `#`.
    pub docs: TokenStream,
    /// Its type. Without one, `parse` gives the tree.
    pub ty: Option<TypeId>,
}

/// A variant of the `Kind` enum.
#[derive(Clone, Debug)]
pub struct KindVariant {
    /// The rule's name, made into an identifier.
    pub name: syn::Ident,
    /// The rule's doc attributes, each with its `#`.
    pub docs: TokenStream,
}

/// The block of one alternative, for one choice of its rule's arguments.
#[derive(Clone, Debug)]
pub struct Action {
    /// The variables that the block sees.
    pub parameters: Vec<(Binding, TypeId)>,
    /// What it gives: [`Type::Unit`](crate::Type::Unit) in a rule without a type.
    pub result: TypeId,
    /// The same as its rule writes it, unless that has parameters. Rustc can then point at it.
    pub written_result: Option<TokenStream>,
    /// The block, with its braces.
    pub block: Group,
}

/// What to do at some events.
#[derive(Clone, Debug)]
pub struct Instruction {
    /// The codes of those events.
    pub codes: Vec<u32>,
    /// The stacks that hold the children's values, left to right; so pop the last first. Values
    /// that nothing below mentions are dropped.
    pub pops: Vec<TypeId>,
    /// An action to run first, for its effect only.
    pub effect: Option<Value>,
    /// What to push, and on which stack.
    pub push: Option<(Value, TypeId)>,
    /// What to blame if the value does not have the stack's type.
    pub location: Location,
}

/// An expression over an event and the values popped for it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The value at this index of [`Instruction::pops`]. Each is used at most once.
    Popped(usize),
    /// `()`
    Unit,
    /// The input under the event.
    Text,
    /// The character, byte or reference to a token at the start of the event.
    Element,
    /// The event's range.
    Span,
    /// The comments on one side of the event.
    Comments(Side),
    /// What this terminal's pattern makes of the token at the start of the event.
    Token(TerminalId),
    /// Two or more values.
    Tuple(Vec<Value>),
    /// `None` or `Some`.
    Option(Option<Box<Value>>),
    /// A new `Vec`, empty or with one element.
    List(Option<Box<Value>>),
    /// The `Vec` that was popped first, with one more element. Nothing else that the instruction
    /// pops has its type unless it is dropped, so it may be changed in place.
    Append(Box<Value>),
    /// What an action gives for these arguments.
    Action(ActionId, Vec<Value>),
}

impl Value {
    /// The same value, with what `replace` gives for each index of a popped value.
    pub(crate) fn replace_popped(&self, replace: &mut dyn FnMut(usize) -> Self) -> Self {
        let mut inner = |value: &Self| value.replace_popped(replace);
        match self {
            Self::Popped(place) => replace(*place),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(inner).collect()),
            Self::Action(action, parts) => Self::Action(*action, parts.iter().map(inner).collect()),
            Self::Option(Some(part)) => Self::Option(Some(Box::new(inner(part)))),
            Self::List(Some(part)) => Self::List(Some(Box::new(inner(part)))),
            Self::Append(part) => {
                let part = inner(part);
                // The list is not named, but it is used.
                replace(0);
                Self::Append(Box::new(part))
            }
            other => other.clone(),
        }
    }
}
