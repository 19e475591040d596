//! Error repair: the fewest token edits that make an input a sentence, after Aho and Peterson, "A
//! Minimum Distance Error-Correcting Parser for Context-Free Languages", 1972.
//!
//! That takes cubic time, so it is applied to a [`window`] of the input: [`costs`] is CYK with edit
//! distances in its cells, and [`search`] joins those to the chart before the window. A short input
//! is one window. On a long one the [`repairer`] parses up to each error and repairs near it, first
//! by trying each [`single`] edit. The result is an edit [`script`].

mod costs;
mod edit;
#[cfg(feature = "antlr")]
mod modal;
mod repairer;
mod rewrite;
mod script;
mod search;
mod single;
mod vocabulary;
mod window;

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

pub use edit::{Edit, EditKind};

use crate::results::entry::{Entry, Reads};
use crate::results::error::{Error, Locator};
use crate::results::input::{Document, Input, Text};
use crate::results::parser::Parser;
use crate::results::tree::Tree;
use crate::tools::generate::leaves;
use crate::tools::replay;
use cfg_engine::chart::Kernel;
use cfg_engine::ids::TerminalId;
use cfg_engine::lexer::{AnyScanner, Scanner};
use cfg_engine::log::{Detail, Event};
use cfg_engine::{Cursor, Failure};
use repairer::Repairer;
use rewrite::Rewritten;
use vocabulary::Vocabulary;
pub(super) use vocabulary::{is_misspelling, malformed};

/// An input made into a sentence: the result of [`Parser::repair`].
pub struct Repair<'a, K, I: ?Sized = str> {
    document: Document<'a, I>,
    edits: Vec<Edit>,
    is_least: bool,
    rewritten: Rewritten,
    /// The preferred tree of the rewritten input.
    events: Vec<Event>,
    kind: PhantomData<K>,
}

impl<E: Entry> Parser<E> {
    /// Makes a sentence of `input` by inserting, deleting and replacing as few tokens as it can.
    /// The grammar needs no rules for this.
    ///
    /// A short input gets the fewest edits there are. A long one is repaired near each error, and
    /// [`Repair::is_least`] tells whether fewer might do.
    ///
    /// ```
    /// cfg_cyk::grammar! {
    ///     mod lists;
    ///     skip " +";
    ///     token NUM = "[0-9]+";
    ///     pub List = "[" (NUM | List) ** "," "]";
    /// }
    ///
    /// let repair = lists::List::parser().repair("[1 2, 3,, 4")?;
    /// assert_eq!(repair.text(), "[1, 2, 3, 4]");
    /// let edits: Vec<String> = repair.edits().iter().map(|edit| edit.message()).collect();
    /// assert_eq!(edits, [r#"missing ",""#, r#"unexpected ",""#, r#"missing "]""#]);
    /// assert!(repair.is_least());
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a limit is reached, or the entry point has no sentence at all. Under an ANTLR lexer, also
    /// if the input has an empty token, or the repaired text would be read as other tokens.
    pub fn repair<'a, I: ?Sized + Input>(
        &mut self,
        input: &'a I,
    ) -> Result<Repair<'a, E::Kind, I>, Error>
    where
        E: Reads<I> + 'a,
    {
        self.prepare(input)?;
        let (entry, document) = (self.entry, self.document(input));
        let tables = document.tables;
        // A sentence is not refused below, nor left to the repairer, which follows one reading of
        // each soft token and may see errors where none is.
        let lexer = &tables.lexer;
        if (lexer.layout.exists() || lexer.has_soft_tokens() || lexer.modal.exist())
            && let Ok(tree) = self.tree(input)
        {
            let (events, edits, kind) = (tree.events().to_vec(), Vec::new(), PhantomData);
            let rewritten = Rewritten::unchanged(document.text.unwrap_or_default());
            return Ok(Repair { document, edits, is_least: true, rewritten, events, kind });
        }
        if tables.lexer.layout.exists() {
            let reason = "a grammar with `layout` cannot be repaired, since an edit to a bracket or \
                          to indentation changes the tokens of later lines";
            return Err(Locator::new(&document).limit(0, &reason));
        }
        #[cfg(feature = "antlr")]
        modal::check_input(&document, self.limits)?;
        let vocabulary = Vocabulary::new(tables, document.text);
        let cursor = Cursor::new(&tables.cnf, entry.id(), Kernel::Earley, self.limits);
        let scanner = &mut entry.scanner(input).limited(self.limits);
        let repaired = Repairer::new(cursor, scanner, &vocabulary).run();
        let repaired =
            scanner.check().and(repaired).map_err(|failure| self.error(input, failure))?;

        self.engine.progress.meter = repaired.meter;
        let mut rewrite = |terminals: &[TerminalId]| {
            let rewritten = Rewritten::new(&repaired.script, &vocabulary, terminals)?;
            let events = replay::events(&mut self.engine, tables, entry.id(), &rewritten.tokens())?;
            Ok((rewritten, events))
        };
        // What may stand before a token depends on its skip scope, which only a parse can tell.
        let result = rewrite(&[]).and_then(|first| match tables.lexer.scopes.exist() {
            true => rewrite(&leaves(tables, &first.1).map(|leaf| leaf.0).collect::<Vec<_>>()),
            false => Ok(first),
        });
        let (rewritten, events) = result.map_err(|failure| self.error(input, failure))?;
        #[cfg(feature = "antlr")]
        modal::check_result(&document, &rewritten, self.limits)?;
        // The search does not see that an edit changes what a lookahead in a regex finds.
        let extended = &lexer.extended;
        if extended.of_terminal.rows() + extended.of_skip.rows() > 0 {
            let scanner = &mut AnyScanner::new(lexer, &rewritten.text).limited(self.limits);
            let parsed = self.engine.parse::<true>(tables, entry.id(), scanner, Detail::Nothing);
            let parsed = scanner.check().and(parsed);
            parsed.map_err(|failure| self.misread(input, &rewritten, failure))?;
        }
        let labels = rewritten.labels(&tables.names, &events);
        let edits = edit::describe(Locator::new(&document), &repaired.script, &labels);
        let is_least = repaired.is_least;
        Ok(Repair { document, edits, is_least, rewritten, events, kind: PhantomData })
    }

    /// The error in `input` for a `failure` to parse the text that it was repaired to.
    fn misread<I: ?Sized + Input>(
        &self,
        input: &I,
        rewritten: &Rewritten,
        failure: Failure,
    ) -> Error
    where
        E: Reads<I>,
    {
        let in_source = |end| rewritten.in_source(Event { code: 0, start: 0, end }).end;
        match failure {
            Failure::Syntax { found, .. } => {
                let reason = "the input cannot be repaired: after the cheapest edits the lexer would \
                              read other tokens from here on, as it does if a lookahead fails";
                Locator::new(&self.document(input)).limit(in_source(found.start), &reason)
            }
            Failure::Limit { position, exceeded, .. } => {
                let position = in_source(position);
                self.error(input, Failure::Limit { position, exceeded, crowded: None })
            }
        }
    }
}

impl<'a, K, I: ?Sized> Repair<'a, K, I> {
    /// The edits, from first to last. There are none if the input is a sentence.
    #[must_use]
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// Whether it is known that fewer edits cannot make a sentence.
    #[must_use]
    pub fn is_least(&self) -> bool {
        self.is_least
    }

    /// The input with the edits made. A new token has the shortest text that it can.
    #[must_use]
    pub fn text(&self) -> &I
    where
        I: Text,
    {
        I::from_raw_bytes(&self.rewritten.text).expect("edits keep to whole characters")
    }

    /// The preferred tree of the repaired tokens, over [`Repair::text`]. Actions can run on it.
    #[must_use]
    pub fn tree(&self) -> Tree<'_, K, I>
    where
        I: Text,
    {
        let document =
            Document::new(self.document.tables, self.text(), Some(&self.rewritten.text), None);
        Tree::new(document, self.events.clone())
    }

    /// The same tree over the input as it was, which may be tokens of your own. A new token is an
    /// empty leaf there, and `eval` refuses a tree that has one.
    #[must_use]
    pub fn source_tree(&self) -> Tree<'a, K, I> {
        let events = self.events.iter().map(|&event| self.rewritten.in_source(event));
        let mut tree = Tree::new(self.document.clone(), events.collect());
        tree.is_repaired = !self.edits.is_empty();
        tree
    }
}

impl<K, I: ?Sized> Clone for Repair<'_, K, I> {
    fn clone(&self) -> Self {
        let (edits, events) = (self.edits.clone(), self.events.clone());
        let (document, rewritten) = (self.document.clone(), self.rewritten.clone());
        Self { document, edits, events, rewritten, ..*self }
    }
}

impl<K, I: ?Sized> fmt::Debug for Repair<'_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut repair = f.debug_struct("Repair");
        repair.field("edits", &self.edits).field("is_least", &self.is_least).finish_non_exhaustive()
    }
}
