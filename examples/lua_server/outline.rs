//! The functions and local variables of a file, nested as they are written.

use std::ops::Range;

use serde_json::{Value, json};

use crate::lua::{self, ast};
use crate::positions::Positions;

/// The protocol's numbers for kinds of symbols.
const FUNCTION: u8 = 12;
const VARIABLE: u8 = 13;

struct Outline<'a> {
    text: &'a str,
    positions: Positions<'a>,
    /// The symbols of the file, and of each function that the walk is in.
    scopes: Vec<Vec<Value>>,
}

pub fn symbols(text: &str) -> Vec<Value> {
    let mut outline = Outline { text, positions: Positions::new(text), scopes: vec![Vec::new()] };
    if let (Some(tree), _) = lua::chunk::tree_recovering(text) {
        ast::Visitor::walk(&mut outline, tree.root());
    }
    outline.scopes.remove(0)
}

/// The span of the name, if `stat` declares a function.
fn function_name(stat: ast::stat<'_, '_>) -> Option<Range<usize>> {
    match stat {
        ast::stat::Function(function) => Some(function.funcname().span()),
        ast::stat::LocalFunction(function) => Some(function.name().span()),
        _ => None,
    }
}

impl Outline<'_> {
    fn add(&mut self, kind: u8, name: Range<usize>, whole: Range<usize>, children: Vec<Value>) {
        let symbol = json!({
            // A name that recovery has supplied is empty, which the protocol does not allow.
            "name": if name.is_empty() { "?" } else { &self.text[name.clone()] },
            "kind": kind,
            "range": self.positions.range(whole),
            "selectionRange": self.positions.range(name),
            "children": children,
        });
        self.scopes.last_mut().expect("the file's scope stays").push(symbol);
    }
}

impl<'a> ast::Visitor<'_, 'a> for Outline<'a> {
    fn enter_stat(&mut self, stat: ast::stat<'_, 'a>) {
        if function_name(stat).is_some() {
            self.scopes.push(Vec::new());
        } else if let ast::stat::Local(local) = stat {
            for name in local.attnamelist().name() {
                self.add(VARIABLE, name.span(), stat.span(), Vec::new());
            }
        }
    }

    fn leave_stat(&mut self, stat: ast::stat<'_, 'a>) {
        if let Some(name) = function_name(stat) {
            let children = self.scopes.pop().expect("entering it opened a scope");
            self.add(FUNCTION, name, stat.span(), children);
        }
    }
}
