//! What a generated parser hands back: trees, errors and sentences.

mod clones;
mod errors;
mod sentences;
mod threads;
mod trees;
mod variance;

/// A token of a user's own lexer. It borrows, as those often do.
#[derive(Debug, PartialEq)]
enum Tok<'a> {
    Plus,
    Name(&'a str),
    Stray,
}

cfg_cyk::grammar! {
    mod over_tokens;
    input [Tok<'input>];
    token "+" = Tok::Plus;
    token NAME = Tok::Name(_);
    pub Sum = NAME ++ "+";
}

cfg_cyk::grammar! {
    mod over_bytes;
    input bytes;
    pub Frame = b"\xFF'" [_] b"\n"*;
}
