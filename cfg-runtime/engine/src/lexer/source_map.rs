//! From a scanner's positions to the input's.
//!
//! The engine needs tokens that are nonempty and in order. A scanner whose tokens are not so in the
//! input gives them positions of its own, and results are mapped back once the parse is over.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Failure;
use crate::log::Event;

/// A piecewise linear map. Each *anchor* is a token of length 1 that stands for any span of the
/// input, and the positions after it count on from that span's end.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    /// Ascending.
    anchors: Vec<(u32, Range<u32>)>,
}

impl SourceMap {
    /// Adds an anchor after all others.
    #[inline]
    pub(super) fn push(&mut self, position: u32, span: Range<u32>) {
        self.anchors.push((position, span));
    }

    /// The span of the input that `start..end` stands for.
    pub fn span(&self, start: u32, end: u32) -> Range<u32> {
        self.span_after(self.anchors.partition_point(|anchor| anchor.0 < end), start, end)
    }

    /// The same as a range of indices, by a `map` if there is one.
    #[inline]
    pub fn range(map: Option<&Self>, start: u32, end: u32) -> Range<usize> {
        let span = map.map_or(start..end, |map| map.span(start, end));
        span.start as usize..span.end as usize
    }

    /// The span, given how many anchors lie before `end`.
    #[inline]
    fn span_after(&self, count: usize, start: u32, end: u32) -> Range<u32> {
        let mut before = &self.anchors[..count];
        let map = |before: &[(u32, Range<u32>)], position: u32| match before.last() {
            None => position,
            Some((anchor, span)) if *anchor == position => span.start,
            Some((anchor, span)) => span.end + (position - anchor - 1),
        };
        let end = map(before, end);
        if before.last().is_some_and(|anchor| anchor.0 > start) {
            before = &before[..before.partition_point(|anchor| anchor.0 <= start)];
        }
        map(before, start)..end
    }

    /// Maps a finished log. Its events end in ascending order, so one pass finds their anchors.
    pub fn events(&self, events: &mut [Event]) {
        let mut count = 0;
        for event in events {
            while self.anchors.get(count).is_some_and(|anchor| anchor.0 < event.end) {
                count += 1;
            }
            let span = self.span_after(count, event.start, event.end);
            (event.start, event.end) = (span.start, span.end);
        }
    }
}

impl Failure {
    /// The failure with the input's positions, if a scanner's `map` leads to those.
    #[cold]
    pub fn in_source(self, map: Option<SourceMap>) -> Self {
        match map {
            Some(map) => self.moved(|start, end| map.span(start, end)),
            None => self,
        }
    }
}
