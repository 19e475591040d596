//! Error recovery: a tree and every error, of an input that is no sentence.
//!
//! It begins only once a plain parse has failed. The [`recoverer`] then reads the input again, on
//! [`stacks`] that can go back to any token. At an error it lets each [`single`] edit nearby [`race`]
//! the others; if none is believed, it drops a [`stretch`]. At the end it has to [`finish`] what is
//! open. The tokens that result are a sentence, and the engine parses them as any other.
//!
//! [`repair`](super::repair) answers another question. It finds the fewest edits, in cubic time, and
//! will invent anything to save one. This finds what a person most likely meant, in linear time.

mod finish;
mod lines;
mod race;
mod reader;
mod recoverer;
mod report;
mod roles;
mod single;
mod stacks;
mod stretch;

use alloc::vec::Vec;

use crate::results::action::Parses;
use crate::results::entry::{Entry, Reads, WithContext, WithoutContext};
use crate::results::error::{Error, ErrorKind, FreeText, Locator};
use crate::results::input::Input;
use crate::results::parser::Parser;
use crate::results::tree::Tree;
use crate::tools::replay;
use cfg_engine::lexer::Scanner;
use reader::Reader;
use recoverer::Recoverer;
use roles::Roles;
use stacks::Stacks;

/// A result, if there can be one, and every error on the way to it.
type Recovered<T> = (Option<T>, Vec<Error>);

impl<E: Entry> Parser<E> {
    /// The preferred tree of `input` and every syntax error, even if it is no sentence.
    ///
    /// A token that is missing is an empty leaf. A stretch of nonsense is the one leaf of a
    /// `#[recover]` alternative, or else is left out. All spans are those of `input`. There is no tree
    /// only if a limit is reached, or if nothing of the input can be kept and the entry point cannot
    /// be empty.
    ///
    /// ```
    /// cfg_cyk::grammar! {
    ///     mod lists;
    ///     skip " +";
    ///     token NUM = "[0-9]+";
    ///     pub List = "[" (NUM | List) ** "," "]";
    /// }
    ///
    /// let (tree, errors) = lists::List::parser().tree_recovering("[1 2, [3]");
    /// assert_eq!(tree.unwrap().to_string(), r#"(List "[" "1" "" "2" "," (List "[" "3" "]") "")"#);
    /// let messages: Vec<String> = errors.iter().map(|error| error.message()).collect();
    /// assert_eq!(messages, [r#"missing ",""#, r#"missing "]""#]);
    /// ```
    pub fn tree_recovering<'a, I: ?Sized + Input>(
        &mut self,
        input: &'a I,
    ) -> Recovered<Tree<'a, E::Kind, I>>
    where
        E: Reads<I> + 'a,
    {
        match self.tree(input) {
            Ok(tree) => (Some(tree), Vec::new()),
            Err(first) => self.recover(input, first),
        }
    }

    /// The same for the value of the entry point `P`, which is `E` without its context.
    fn value_recovering<'a, P, I: ?Sized + Input, T, C: ?Sized>(
        &mut self,
        input: &'a I,
        context: &mut C,
    ) -> Recovered<T>
    where
        E: Reads<I, Kind = P::Kind> + 'a,
        P: Parses<'a, I, T, C>,
    {
        let (tree, mut errors) = match P::parse_with(self, input, context) {
            Ok(value) => return (Some(value), Vec::new()),
            Err(first) => self.recover(input, first),
        };
        let value = tree.and_then(|tree| {
            let place = |error: Error| {
                errors.insert(
                    errors.partition_point(|it| it.span().start <= error.span().start),
                    error,
                );
            };
            P::value_of(tree, context).map_err(place).ok()
        });
        (value, errors)
    }

    /// Goes on after a parse of `input` has just failed with `first`.
    #[cold]
    fn recover<'a, I: ?Sized + Input>(
        &mut self,
        input: &'a I,
        first: Error,
    ) -> Recovered<Tree<'a, E::Kind, I>>
    where
        E: Reads<I> + 'a,
    {
        if first.kind() != ErrorKind::Syntax {
            return (None, Vec::from([first]));
        }
        let (entry, document) = (self.entry.id(), self.document(input));
        let (tables, scanner) =
            (document.tables, &mut self.entry.scanner(input).limited(self.limits));
        let mut recoverer = Recoverer::new(Reader {
            tables,
            entry,
            text: document.text,
            free_text: FreeText::of(&tables.lexer),
            scanner,
            stacks: Stacks::new(tables, entry),
            roles: Roles::new(tables),
            meter: self.engine.progress.meter.clone(),
        });
        let is_sentence = recoverer.run();
        let Recoverer { reader, steps, faults, .. } = recoverer;
        let is_sentence = reader.scanner.check().and(is_sentence);
        self.engine.progress.meter = reader.meter;
        let tree = is_sentence.and_then(|is_sentence| {
            if !is_sentence {
                return Ok(None);
            }
            let tokens: Vec<_> = steps.iter().map(|step| step.token).collect();
            let events = replay::events(&mut self.engine, tables, entry, &tokens)?;
            Ok(Some(Tree::new(document.clone(), events)))
        });
        let mut errors = match faults.is_empty() {
            true => Vec::from([first]),
            false => report::errors(Locator::new(&document), faults, first),
        };
        let tree = tree.map_err(|failure| errors.push(document.error(failure)));
        (tree.unwrap_or(None), errors)
    }
}

impl<E: WithoutContext> Parser<E> {
    /// As [`Parser::tree_recovering`], but it runs the actions on that tree, and gives what `parse`
    /// would. No token is supplied whose text or value an action reads. If an action fails, its error
    /// is among the others, and there is no value.
    ///
    /// ```
    /// cfg_cyk::grammar! {
    ///     mod rows;
    ///     skip r"\s+";
    ///     token NUM = "[0-9]+";
    ///     pub Rows -> Vec<Option<u32>> = Row*;
    ///     Row -> Option<u32> = n:NUM ";" { Some(n.parse()?) } | #[recover] { None };
    /// }
    ///
    /// let (rows, errors) = rows::Rows::parser().parse_recovering("1;\n2\n3;\nwho knows?\n4;");
    /// assert_eq!(rows.unwrap(), [Some(1), Some(2), Some(3), None, Some(4)]);
    /// let lines: Vec<usize> = errors.iter().map(|error| error.line_col().0).collect();
    /// assert_eq!(lines, [2, 4]);
    /// ```
    pub fn parse_recovering<'a, I: ?Sized + Input, T>(&mut self, input: &'a I) -> Recovered<T>
    where
        E: Parses<'a, I, T> + 'a,
    {
        self.value_recovering::<E, I, T, ()>(input, &mut ())
    }
}

impl<E: Entry> Parser<WithContext<E>> {
    /// As `parse_recovering` without a context, but the actions see `context`.
    pub fn parse_recovering<'a, I: ?Sized + Input, T, C: ?Sized>(
        &mut self,
        input: &'a I,
        context: &mut C,
    ) -> Recovered<T>
    where
        E: Parses<'a, I, T, C> + 'a,
    {
        self.value_recovering::<E, I, T, C>(input, context)
    }
}
