//! Every sentence, shortest first: for each length its [`Words`], and for each word its texts.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::Speller;
use super::condensed::Condensed;
use super::counts::Counts;
use super::join::Joined;
use super::paths::{Units, push_unit};
use super::spell::Spelling;
use super::words::{Language, Words};
use crate::results::entry::{Entry, Reads};
use crate::results::error::Error;
use crate::results::input::Text;
use crate::results::parser::Parser;
use cfg_engine::ids::{ClassId, EntryId};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::{Lexing, Tables};

impl<E: Entry> Parser<E> {
    /// Each sentence once, those of fewest tokens first. It is lazy, and ends if the language does.
    ///
    /// A grammar over characters gives every string of its language. In one with tokens, each
    /// token has one short text. The limits apply to each sentence in turn.
    ///
    /// ```
    /// cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
    ///
    /// let first: Vec<String> = dyck::S::parser().sentences().take(4).collect::<Result<_, _>>()?;
    /// assert_eq!(first, ["", "()", "(())", "()()"]);
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    pub fn sentences<I: ?Sized + Text>(&mut self) -> Sentences<'_, E, I>
    where
        E: Reads<I>,
    {
        let enumerator = SentenceEnumerator::new(self.entry.tables(), self.entry.id());
        Sentences { parser: self, enumerator: Some(enumerator), input: PhantomData }
    }
}

/// The iterator of [`Parser::sentences`]. It ends after an error.
#[must_use = "iterators are lazy"]
pub struct Sentences<'p, E, I: ?Sized = str> {
    parser: &'p mut Parser<E>,
    enumerator: Option<SentenceEnumerator<'p>>,
    input: PhantomData<fn(&I)>,
}

impl<E: Reads<I>, I: ?Sized + Text> Iterator for Sentences<'_, E, I> {
    type Item = Result<I::Owned, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (enumerator, mut meter) = (self.enumerator.as_mut()?, Meter::new(self.parser.limits));
        let listed = self.parser.first_readable(|| enumerator.next(&mut meter));
        self.enumerator.take_if(|_| !matches!(listed, Ok(Some(_))));
        listed.transpose()
    }
}

impl<E: Reads<I>, I: ?Sized + Text> FusedIterator for Sentences<'_, E, I> {}

impl<E, I: ?Sized> fmt::Debug for Sentences<'_, E, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").finish_non_exhaustive()
    }
}

/// The texts that are listed for a class.
enum Texts {
    One(Vec<u8>),
    EachOf(Vec<Units>),
}

/// Goes through the lengths, the words of each length, and the texts of each word.
struct SentenceEnumerator<'t> {
    speller: Speller<'t>,
    texts: BTreeMap<ClassId, Texts>,
    /// By terminal: those of its classes that have texts.
    classes: Vec<Vec<ClassId>>,
    counts: Counts,
    empty_is_next: bool,
    words: Option<Words>,
    /// The word at hand: each class, and the number of its text.
    word: Vec<(ClassId, usize)>,
}

impl<'t> SentenceEnumerator<'t> {
    #[inline]
    fn new(tables: &'t Tables, entry: EntryId) -> Self {
        let mut speller = Speller::new(&tables.lexer);
        let terminals = tables.names.terminals.len();
        let texts: BTreeMap<ClassId, Texts> = if tables.lexer.lexing() == Lexing::Units {
            let classes = speller.paths.units_by_class().into_iter();
            classes.map(|(class, units)| (class, Texts::EachOf(units))).collect()
        } else {
            let examples = speller.examples(terminals).into_iter().flatten();
            examples.map(|example| (example.class, Texts::One(example.text))).collect()
        };
        let mut classes = vec![Vec::new(); terminals];
        for &class in texts.keys() {
            tables.lexer.terminals_of(class).for_each(|at| classes[at.index()].push(class));
        }
        let start = tables.cnf.start(entry);
        let grammar =
            Condensed::new(&tables.provenance, start, |at| !classes[at.index()].is_empty());
        let (empty_is_next, counts) = (grammar.accepts_empty, Counts::new(grammar));
        Self { speller, texts, classes, counts, empty_is_next, words: None, word: Vec::new() }
    }

    #[inline]
    fn next(&mut self, meter: &mut Meter) -> Result<Option<Joined>, Exceeded> {
        let is_empty = core::mem::take(&mut self.empty_is_next);
        if !is_empty && !self.next_texts() && !self.next_word(meter)? {
            return Ok(None);
        }
        let spell = |&(class, number)| Some(Spelling { text: self.text(class, number)?, class });
        let spellings: Vec<Spelling> = self.word.iter().filter_map(spell).collect();
        self.speller.join(&spellings, meter).map(Some)
    }

    /// Moves to the word's next combination of texts, in lexicographic order, if there is one.
    #[inline]
    fn next_texts(&mut self) -> bool {
        let has_next = |&(class, number): &(ClassId, usize)| self.text(class, number + 1).is_some();
        let Some(digit) = self.word.iter().rposition(has_next) else { return false };
        self.word[digit].1 += 1;
        self.word[digit + 1..].iter_mut().for_each(|(_, number)| *number = 0);
        true
    }

    #[inline]
    fn next_word(&mut self, meter: &mut Meter) -> Result<bool, Exceeded> {
        loop {
            let language = Language { counts: &self.counts, classes: &self.classes };
            if let Some(words) = &mut self.words
                && let Some(word) = words.next(language, meter)?
            {
                self.word = word.into_iter().map(|class| (class, 0)).collect();
                return Ok(true);
            }
            let Some(length) = self.counts.advance(usize::MAX, meter)? else { return Ok(false) };
            let count = self.counts.count(self.counts.grammar.start, length);
            self.words = count.map(|_| Words::new(length));
        }
    }

    #[inline]
    fn text(&self, class: ClassId, number: usize) -> Option<Vec<u8>> {
        match &self.texts[&class] {
            Texts::One(text) => (number == 0).then(|| text.clone()),
            Texts::EachOf(units) => {
                let (unit, mut text) = (units.iter().cloned().flatten().nth(number)?, Vec::new());
                push_unit(self.speller.tables, &mut text, unit);
                Some(text)
            }
        }
    }
}
