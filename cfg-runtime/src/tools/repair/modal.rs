//! The checks around a repair under an ANTLR lexer.
//!
//! The search takes the tokens of the input as they were read, and a new token as it is read alone.
//! But there an edit may change the mode, and with it every later token.

use super::rewrite::Rewritten;
use crate::results::error::{Error, Locator};
use crate::results::input::{Document, Input};
use cfg_engine::Failure;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::{ModalScanner, Scanner, Token};
use cfg_engine::limits::Limits;
use cfg_engine::log::Event;

/// Refuses an input with an empty token. From there on, positions are not those of the text.
pub(super) fn check_input<I: ?Sized + Input>(
    document: &Document<'_, I>,
    limits: Limits,
) -> Result<(), Error> {
    let lexer = &document.tables.lexer;
    let Some(text) = document.text.filter(|_| lexer.modal.exist()) else { return Ok(()) };
    let mut scanner = ModalScanner::new(lexer, text).limited(limits);
    let mut token = scanner.scan(0);
    while token.class != ClassId::END {
        if scanner.span(token.start, token.end).is_empty() {
            let reason = "the lexer makes an empty token here, so the input cannot be repaired";
            return Err(Locator::new(document).limit(token.start, &reason));
        }
        token = scanner.scan_after(token);
    }
    scanner.check().map_err(|failure| document.error(failure))
}

/// Refuses a repaired text that the lexer does not read as the tokens that it was made of.
pub(super) fn check_result<I: ?Sized + Input>(
    document: &Document<'_, I>,
    rewritten: &Rewritten,
    limits: Limits,
) -> Result<(), Error> {
    let lexer = &document.tables.lexer;
    if !lexer.modal.exist() {
        return Ok(());
    }
    let (mut scanner, mut end) = (ModalScanner::new(lexer, &rewritten.text).limited(limits), 0);
    let is_read = |token: Token| {
        let is_same =
            scanner.scan(end) == token && !scanner.span(token.start, token.end).is_empty();
        end = if is_same { token.end } else { end };
        is_same
    };
    let is_same =
        rewritten.tokens().into_iter().all(is_read) && scanner.scan(end).class == ClassId::END;
    let position = || rewritten.in_source(Event { code: 0, start: 0, end }).end;
    if let Err(Failure::Limit { exceeded, .. }) = scanner.check() {
        return Err(Locator::new(document).limit(position(), &exceeded));
    } else if is_same {
        return Ok(());
    }
    let reason = "the input cannot be repaired: after the cheapest edits the lexer would read other \
                  tokens from here on, as it does in another mode";
    Err(Locator::new(document).limit(position(), &reason))
}
