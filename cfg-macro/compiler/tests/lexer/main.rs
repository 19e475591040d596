//! The lexer and generation, on grammars compiled at run time.

mod alphabets;
mod generation;
mod linearity;
mod naive;
mod readings;
mod refusals;
mod scale;
mod user_tokens;
