//! ANTLR 4: combined, lexer and parser grammars, without their code.
//!
//! Reading a file only parses it, and names its lexer and its imports as files to include. Once
//! those have been read too, [`link`] makes one grammar of them all.
//!
//! | Module | Job |
//! |---|---|
//! | `scan`, `text` | Words, code, literals and sets |
//! | `parse`, `elements` | One file as it was written |
//! | `link` | A grammar with its imports and its lexer |
//! | `vocabulary` | The types of tokens, and the literals that stand for them |
//! | `lexer`, `commands` | Lexer rules to the scanner's network |
//! | `parser` | Parser rules to surface rules |

mod commands;
mod elements;
mod lexer;
mod link;
mod parse;
mod parser;
mod scan;
mod text;
mod vocabulary;

use std::sync::Arc;

pub use link::link;

use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, SourceFile};
use crate::surface::{Grammar, Name, Quoted};

pub(super) fn read(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    match parse::file(Cursor::new(file), diagnostics) {
        Ok(file) => {
            let include = |Name { text, location }: &Name| Quoted {
                text: format!("{text}.g4"),
                location: location.clone(),
            };
            let includes = link::needs(&file).map(include).collect();
            Grammar { includes, antlr: Some(Box::new(file)), ..Grammar::default() }
        }
        Err(error) => {
            diagnostics.push(*error);
            Grammar::default()
        }
    }
}
