//! A part of the input as a token lattice: every way in which the lexer can read it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::script::{Cost, DISTANCE, EDIT};
use super::vocabulary::Vocabulary;
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Scanner, Token};

/// The places between tokens, ascending. Which reading the parser takes depends on the edits before
/// it, so all are here.
pub(super) struct Window {
    pub(super) places: Vec<Place>,
    /// Whether the input goes on. The last place then stands for all that comes after the window,
    /// which is taken to be whatever is wanted.
    pub(super) is_open: bool,
}

#[derive(Default)]
pub(super) struct Place {
    /// In the input: the end of the token before.
    pub(super) position: u32,
    /// The tokens that can be read from here, best first, each with the place after it.
    pub(super) readings: Vec<(Token, usize)>,
    /// The terminals that the best reading may be a misspelling of.
    pub(super) corrections: Vec<TerminalId>,
    /// A malformed token, which can only be replaced, with the place after it.
    pub(super) malformed: Option<(Token, usize)>,
    /// The readings that may not be kept.
    pub(super) excluded: Vec<Token>,
    /// Whether only skipped text follows.
    pub(super) is_end: bool,
    /// What an edit costs here, before the weight of its tokens.
    pub(super) edit: Cost,
}

impl Window {
    /// Reads on from `start`, by best readings, until there are about `max_places` places or the
    /// input ends. `error` is where the parser stopped.
    #[inline]
    pub(super) fn read(
        scanner: &mut dyn Scanner,
        vocabulary: &Vocabulary<'_>,
        start: u32,
        max_places: usize,
        error: u32,
    ) -> Self {
        let (mut found, mut pending) = (Vec::new(), BTreeSet::from([start]));
        // The last place so far that best readings lead to.
        let mut last = start;
        while let Some(position) = pending.pop_first().filter(|&position| position <= last) {
            let best = scanner.scan(position);
            let tokens: Vec<Token> =
                core::iter::successors(Some(best), |&token| match token.class {
                    ClassId::END => None,
                    _ => scanner.rescan(token),
                })
                .collect();
            pending.extend(
                tokens.iter().filter(|token| token.class != ClassId::END).map(|token| token.end),
            );
            let malformed = super::malformed(vocabulary.tables, vocabulary.source, best);
            pending.extend(malformed.map(|token| token.end));
            if position == last && best.class != ClassId::END && found.len() < max_places {
                last = best.end;
            }
            found.push((position, tokens, malformed));
        }

        let place_of = |position: u32| found.binary_search_by_key(&position, |place| place.0).ok();
        let error = found.partition_point(|place| place.0 < error);
        let place =
            |(index, (position, tokens, malformed)): (usize, &(u32, Vec<Token>, Option<Token>))| {
                Place {
                    position: *position,
                    readings: (tokens.iter().filter(|token| token.class != ClassId::END))
                        .filter_map(|&token| Some((token, place_of(token.end)?)))
                        .collect(),
                    malformed: malformed.and_then(|token| Some((token, place_of(token.end)?))),
                    corrections: vocabulary
                        .terminals()
                        .filter(|&it| vocabulary.replacement_cost(tokens[0], it) == 0)
                        .collect(),
                    excluded: Vec::new(),
                    is_end: tokens.iter().any(|token| token.class == ClassId::END),
                    edit: EDIT + DISTANCE * index.abs_diff(error) as Cost,
                }
            };
        let mut places: Vec<Place> = found.iter().enumerate().map(place).collect();
        let is_open = !places[places.len() - 1].is_end;
        if is_open {
            // Inserting here is nearly free. The small cost favours leaving fewer rules unfinished.
            places.push(Place { position: last, is_end: true, edit: 1, ..Place::default() });
        }
        Self { places, is_open }
    }

    /// Rules out keeping `token` at `position`, or ending there if it is the end of input.
    #[inline]
    pub(super) fn exclude(&mut self, position: u32, token: Token) {
        let index = self.places.partition_point(|place| place.position < position);
        match token.class {
            ClassId::END => self.places[index].is_end = false,
            _ => self.places[index].excluded.push(token),
        }
    }

    /// Rules out every reading that the parser tries only after another.
    #[inline]
    pub(super) fn exclude_all_but_best(&mut self) {
        for place in &mut self.places {
            place.readings.truncate(1);
        }
    }

    /// Whether `place` stands for what comes after an open window.
    #[inline]
    pub(super) fn is_beyond(&self, place: usize) -> bool {
        self.is_open && place + 1 == self.places.len()
    }
}
