//! The readers, each against its format's specification.

mod abnf;
mod antlr;
mod bison;
mod bnf;
mod corpora;
mod ebnf;
mod files;
mod nltk;
mod rfcs;
mod standards;
mod support;
mod yacc;
mod yacc_code;
