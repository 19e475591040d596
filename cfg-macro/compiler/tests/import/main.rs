//! The readers, each against its format's specification.

mod abnf;
mod bnf;
mod corpora;
mod files;
mod nltk;
mod support;
mod yacc;
