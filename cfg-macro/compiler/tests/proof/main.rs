//! The ambiguity check and the certificate checker.

mod ambiguity;
mod corpora;
mod corruption;
mod encoding;
mod forgery;
mod grammars;
mod lr1;
mod notation;
mod reading;
mod verdicts;
