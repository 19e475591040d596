//! What generated actions run on.
//!
//! Generated code replays the events of a tree, children first. Values wait on one stack for each
//! type until the event of their parent takes them.

use alloc::vec::Vec;
use core::ops::Range;

use crate::results::entry::{Entry, Reads, WithContext, WithoutContext};
use crate::results::error::Error;
use crate::results::input::Input;
use crate::results::parser::Parser;
use crate::results::tree::Tree;
use cfg_engine::ids::NonterminalId;
use cfg_engine::log::{Event, Meaning};

mod error;

pub use error::*;

/// An entry point whose actions make a `T` of an input `I`, given a context `C`.
///
/// The types are parameters rather than associated types so that they may be private.
pub trait Evaluates<'a, I: ?Sized + Input, T, C: ?Sized = ()>: Reads<I> {
    /// The nonterminal at the root of its trees.
    const ROOT: NonterminalId;

    /// Runs the actions on the events of a whole tree.
    fn replay(events: &[Event], input: &'a I, context: &mut C) -> Result<T, Error>;
}

/// An entry point whose `parse` gives a `T`: its value, or its tree if it has no type.
pub trait Parses<'a, I: ?Sized + Input, T, C: ?Sized = ()>: Reads<I> {
    /// Parses with a parser of this entry point, which may be [`WithContext`].
    fn parse_with<E: Reads<I, Kind = Self::Kind> + 'a>(
        parser: &mut Parser<E>,
        input: &'a I,
        context: &mut C,
    ) -> Result<T, Error>;

    /// What it gives if this is the tree.
    fn value_of(tree: Tree<'a, Self::Kind, I>, context: &mut C) -> Result<T, Error>;
}

impl<E: WithoutContext> Parser<E> {
    /// Runs the actions on the preferred tree of `input`, and gives the value of the entry point,
    /// or the tree if it has no type.
    ///
    /// ```
    /// cfg_cyk::grammar! {
    ///     mod bits;
    ///     pub Ones -> usize = bits:['0' | '1']* { bits.iter().filter(|&&bit| bit == '1').count() };
    /// }
    ///
    /// let mut parser = bits::Ones::parser();
    /// assert_eq!(parser.parse("1011")?, 3);
    /// assert_eq!(parser.parse("000")?, 0);
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    pub fn parse<'a, I: ?Sized + Input, T>(&mut self, input: &'a I) -> Result<T, Error>
    where
        E: Parses<'a, I, T> + 'a,
    {
        E::parse_with(self, input, &mut ())
    }

    /// Runs the actions on any tree of this entry point. A tree of another is an error, and so is a
    /// [`source_tree`](crate::Repair::source_tree) with a token that the input lacks.
    pub fn eval<'a, I: ?Sized + Input, T>(&self, tree: &Tree<'a, E::Kind, I>) -> Result<T, Error>
    where
        E: Evaluates<'a, I, T>,
    {
        eval(self.entry, tree, &mut ())
    }
}

impl<E: Entry> Parser<WithContext<E>> {
    /// As `parse` without a context, but the actions see `context`.
    pub fn parse<'a, I: ?Sized + Input, T, C: ?Sized>(
        &mut self,
        input: &'a I,
        context: &mut C,
    ) -> Result<T, Error>
    where
        E: Parses<'a, I, T, C> + 'a,
    {
        E::parse_with(self, input, context)
    }

    /// As `eval` without a context, but the actions see `context`.
    pub fn eval<'a, I: ?Sized + Input, T, C: ?Sized>(
        &self,
        tree: &Tree<'a, E::Kind, I>,
        context: &mut C,
    ) -> Result<T, Error>
    where
        E: Evaluates<'a, I, T, C>,
    {
        eval(self.entry.0, tree, context)
    }
}

fn eval<'a, E: Evaluates<'a, I, T, C>, I: ?Sized + Input, T, C: ?Sized>(
    entry: E,
    tree: &Tree<'a, E::Kind, I>,
    context: &mut C,
) -> Result<T, Error> {
    let names = &entry.tables().names;
    let root = tree.events().last().expect("a tree has a root");
    let (input, bytes) = (tree.input(), E::input_bytes(tree.input()));
    let refuse = |why: &str, event| {
        Err(ActionError::from(why).at(entry.tables(), input, bytes, E::LOCATE, event))
    };
    if !matches!(Meaning::of(root.code, names), Meaning::Production(id) if names.head(id) == E::ROOT)
    {
        return refuse("`eval` was given a tree of another entry point", root);
    }
    let is_invented = |event: &&Event| {
        event.start == event.end && matches!(Meaning::of(event.code, names), Meaning::Terminal(_))
    };
    match tree.events().iter().find(|event| tree.is_repaired && is_invented(event)) {
        Some(leaf) => refuse("`eval` has no value for the token that a repair added", leaf),
        None => E::replay(tree.events(), input, context),
    }
}

/// Holds only from a type to itself. It exists for its message.
#[diagnostic::on_unimplemented(
    message = "this alternative passes on a `{Self}`, but its rule has type `{T}`",
    label = "an alternative without an action passes on its one item that is not a literal",
    note = "bind the item as `name:item`, and convert it in an action: `{{ .. }}`"
)]
pub trait PassOn<T> {
    /// The value itself.
    fn pass_on(self) -> T;
}

impl<T> PassOn<T> for T {
    #[inline]
    fn pass_on(self) -> T {
        self
    }
}

/// Holds only for `()`. It exists for its message.
#[diagnostic::on_unimplemented(
    message = "this action gives a `{T}`, but its rule has no type for it",
    label = "without a type, a rule's actions give `()`",
    note = "write `Name -> Type = ..`, or end the action with `;`"
)]
pub trait NoValue<T> {}

#[diagnostic::do_not_recommend]
impl NoValue<()> for () {}

/// Takes the value of an action that must not have one.
#[derive(Debug)]
pub struct Untyped<T>(pub T);

impl<T> Untyped<T> {
    /// A method, so that `T` is known before the bound could force it to be `()`.
    #[inline]
    pub fn expect_no_value(self)
    where
        (): NoValue<T>,
    {
    }
}

/// `Vec::push`, with growth out of line. The optimizer then builds `value` in its place, where it
/// would otherwise build it on the stack for the sake of unwinding, and stall on copying it.
#[inline]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(stack: &mut Vec<T>, value: T) {
        stack.push(value);
    }

    if stack.len() == stack.capacity() { grow_and_push(stack, value) } else { stack.push(value) }
}

/// Takes the value that was pushed last.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => missing_value(),
    }
}

/// Adds `element` to the list that was pushed last.
#[inline]
pub fn append<T>(stack: &mut [Vec<T>], element: T) {
    match stack {
        [.., list] => push(list, element),
        [] => missing_value(),
    }
}

/// A list of one element, with room for a few more.
#[inline]
pub fn list_of<T>(element: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 256 { 4 } else { 1 });
    push(&mut list, element);
    list
}

#[cold]
fn missing_value() -> ! {
    unreachable!("each child leaves its value before the event of its parent")
}

/// Gives a branch that is never taken any type, without rustc seeing that it diverges.
#[must_use]
pub fn dead_branch<T>() -> T {
    unreachable!("this is the `else` of an `if true`")
}

/// Stands where a token no longer matches the pattern that classified it.
#[cold]
pub fn changed_token() -> ActionError {
    ActionError::from("the token no longer matches its pattern: the guard changed its answer")
}

/// The range of an event.
#[inline]
#[must_use]
pub fn span(event: &Event) -> Range<usize> {
    event.start as usize..event.end as usize
}

/// The input under an event.
#[inline]
pub fn text<'a, I: ?Sized + Input>(input: &'a I, event: &Event) -> &'a I {
    input.slice(span(event))
}

/// The character at the start of an event.
#[inline]
#[must_use]
pub fn character(input: &str, event: &Event) -> char {
    input[event.start as usize..].chars().next().expect("a character class matches a character")
}

/// The byte or token at the start of an event.
#[inline]
pub fn element<'a, T>(input: &'a [T], event: &Event) -> &'a T {
    &input[event.start as usize]
}
