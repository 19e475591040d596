//! Reads the text between tokens again, to tell its skips apart.

use alloc::vec::Vec;
use core::ops::Range;

use super::super::{Scanner, Source};
use super::ModalScanner;

/// Finds the skips of an input, from left to right.
#[derive(Debug)]
pub struct ModalSkips<'a> {
    scanner: ModalScanner<'a>,
    /// Whether the mode can change, so that lexing cannot begin just anywhere.
    has_switches: bool,
    /// Where the last token ends, as a position of the scanner's and of the input.
    position: u32,
    end: usize,
    /// The action and the span of each skip before that token.
    skips: Vec<(u32, Range<usize>)>,
}

impl<'a> ModalSkips<'a> {
    /// None unless `source` is for such a lexer.
    pub fn new(source: Source<'a>) -> Option<Self> {
        let modal = Some(&source.tables.modal).filter(|modal| modal.exist())?;
        Some(Self {
            scanner: ModalScanner::new(source.tables, source.bytes),
            has_switches: modal.has_switches(),
            position: 0,
            end: 0,
            skips: Vec::new(),
        })
    }

    /// Where the piece at `start` ends, and the name of its skip if it is one.
    pub fn piece(&mut self, start: usize) -> (usize, Option<&'a str>) {
        if !self.has_switches && self.end <= start {
            self.position = start as u32;
        }
        while self.end <= start {
            self.skips.clear();
            let token =
                self.scanner.read(self.position, |action, span| self.skips.push((action, span)));
            (self.position, self.end) = (token.end, self.scanner.span(token.end, token.end).end);
        }
        match self.skips.get(self.skips.partition_point(|(_, span)| span.end <= start)) {
            Some((action, span)) => {
                (span.end, Some(self.scanner.lexer.modal.names.get(*action as usize)))
            }
            None => (self.end, None),
        }
    }
}
