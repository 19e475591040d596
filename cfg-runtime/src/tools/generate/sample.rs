//! Uniformly random derivations of one length, by the recursive method: each expansion is chosen in
//! proportion to the derivations that begin with it (Hickey and Cohen, "Uniform Random Generation
//! of Strings in a Context-Free Language", 1983).

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::Speller;
use super::condensed::Condensed;
use super::counts::{Counts, Expansion};
use super::join::Joined;
use super::random::Random;
use super::spell::Spelling;
use crate::results::entry::{Entry, Reads};
use crate::results::error::Error;
use crate::results::input::Text;
use crate::results::parser::Parser;
use cfg_engine::ids::TerminalId;
use cfg_engine::limits::{Exceeded, Meter};

impl<E: Entry> Parser<E> {
    /// A random sentence of `length` tokens, or none if there is no such sentence. `rng` gives
    /// uniform random words.
    ///
    /// Each derivation of that length is equally likely, and weights play no part. Where cycles
    /// make infinitely many, rules that can derive each other over the same input count as one
    /// rule. Regex tokens and character classes get random text. The time is quadratic in `length`.
    ///
    /// ```
    /// cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
    ///
    /// let mut rng = fastrand::Rng::with_seed(7);
    /// let mut parser = dyck::S::parser();
    /// let sentence = parser.sample(20, || rng.u64(..))?.unwrap();
    /// assert_eq!(sentence.len(), 20);
    /// assert!(parser.recognize(sentence.as_str()).is_ok());
    /// assert_eq!(parser.sample(21, || rng.u64(..))?, None);
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    pub fn sample<I: ?Sized + Text>(
        &mut self,
        length: usize,
        rng: impl FnMut() -> u64,
    ) -> Result<Option<I::Owned>, Error>
    where
        E: Reads<I>,
    {
        self.samples(length, rng).next().transpose()
    }

    /// Endless [`sample`](Self::sample)s, for which the derivations are counted only once. There
    /// are none if no sentence has `length` tokens.
    pub fn samples<I: ?Sized + Text, R: FnMut() -> u64>(
        &mut self,
        length: usize,
        rng: R,
    ) -> Samples<'_, E, I, R>
    where
        E: Reads<I>,
    {
        let tables = self.entry.tables();
        let mut speller = Speller::new(&tables.lexer);
        let examples = speller.examples(tables.names.terminals.len());
        let start = tables.cnf.start(self.entry.id());
        let grammar =
            Condensed::new(&tables.provenance, start, |at| examples[at.index()].is_some());
        let sampler =
            Sampler { counts: Counts::new(grammar), is_counted: false, speller, examples, length };
        Samples { parser: self, sampler: Some(sampler), rng, input: PhantomData }
    }
}

/// The iterator of [`Parser::samples`]. It ends after an error.
#[must_use = "iterators are lazy"]
pub struct Samples<'p, E, I: ?Sized, R> {
    parser: &'p mut Parser<E>,
    sampler: Option<Sampler<'p>>,
    rng: R,
    input: PhantomData<fn(&I)>,
}

impl<E: Reads<I>, I: ?Sized + Text, R: FnMut() -> u64> Iterator for Samples<'_, E, I, R> {
    type Item = Result<I::Owned, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (sampler, mut meter) = (self.sampler.as_mut()?, Meter::new(self.parser.limits));
        let drawn = self.parser.first_readable(|| sampler.draw(&mut self.rng, &mut meter));
        self.sampler.take_if(|_| !matches!(drawn, Ok(Some(_))));
        drawn.transpose()
    }
}

impl<E: Reads<I>, I: ?Sized + Text, R: FnMut() -> u64> FusedIterator for Samples<'_, E, I, R> {}

impl<E, I: ?Sized, R> fmt::Debug for Samples<'_, E, I, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").finish_non_exhaustive()
    }
}

/// Draws from the derivations of one length.
struct Sampler<'t> {
    counts: Counts,
    is_counted: bool,
    speller: Speller<'t>,
    /// By terminal.
    examples: Vec<Option<Spelling>>,
    length: usize,
}

impl Sampler<'_> {
    fn draw(
        &mut self,
        random: &mut impl Random,
        meter: &mut Meter,
    ) -> Result<Option<Joined>, Exceeded> {
        meter.hold(self.length.saturating_mul(size_of::<Spelling>()))?;
        while !self.is_counted {
            self.is_counted = self.counts.advance(self.length, meter)?.is_none();
        }
        let Some(terminals) = self.terminals(random, meter)? else { return Ok(None) };
        let (mut spellings, mut bytes) = (Vec::new(), 0);
        for terminal in terminals {
            let spelling = self.speller.any(terminal, random);
            meter.spend(self.speller.wasted)?;
            if let Some(spelling) = spelling.or_else(|| self.examples[terminal.index()].clone()) {
                bytes += spelling.text.len();
                meter.hold(bytes)?;
                spellings.push(spelling);
            }
        }
        self.speller.join(&spellings, meter).map(Some)
    }

    /// The leaves of a random derivation, if there is one.
    fn terminals(
        &self,
        random: &mut impl Random,
        meter: &mut Meter,
    ) -> Result<Option<Vec<TerminalId>>, Exceeded> {
        let counts = &self.counts;
        if self.length == 0 {
            return Ok(counts.grammar.accepts_empty.then(Vec::new));
        }
        let (mut terminals, mut pending) = (Vec::new(), vec![(counts.grammar.start, self.length)]);
        while let Some((component, length)) = pending.pop() {
            let Some(total) = counts.count(component, length) else { return Ok(None) };
            // Rounding can leave a little of the fraction over, and then the last expansion is
            // taken.
            let (mut left_over, mut chosen) = (random.fraction(), None);
            for (expansion, count) in counts.expansions(component, length) {
                meter.spend(1)?;
                (left_over, chosen) = (left_over - count.share_of(total), Some(expansion));
                if left_over < 0.0 {
                    break;
                }
            }
            match chosen.expect("a count is a sum over expansions") {
                Expansion::Terminal(terminal) => terminals.push(terminal),
                Expansion::Unit(below) => pending.push((below, length)),
                Expansion::Split(left, part, right) => {
                    pending.extend([(right, length - part), (left, part)]);
                }
            }
        }
        Ok(Some(terminals))
    }
}
