//! ANTLR 4, against its reference manual and the trees that it recorded.

mod corpus;
mod files;
mod lexer;
mod parser;
mod random;

use cfg_runtime::{Child, KindId, Node};

use crate::support::{Loaded, saying};

/// Loads a combined grammar with these `rules`, which start on line 2.
#[track_caller]
fn combined(rules: &str, messages: &[&str]) -> Loaded {
    saying("G.g4", format!("grammar G;\n{rules}"), messages)
}

/// A tree as ANTLR's `toStringTree` prints it, without `<EOF>`.
fn printed(node: Node<'_, '_, KindId>) -> String {
    let print = |child: Child<'_, '_, KindId>| match child.leaf() {
        Some(leaf) => leaf.text().replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t"),
        None => printed(child.node().unwrap()),
    };
    match Vec::from_iter(node.children_and_leaves().map(print)).join(" ") {
        _ if node.children_and_leaves().next().is_none() => node.name().to_owned(),
        children => format!("({} {children})", node.name()),
    }
}

impl Loaded {
    #[track_caller]
    fn gives(&self, input: &str, expected: &str) -> &Self {
        let tree = self.compiled().parser().tree(input).unwrap();
        assert_eq!(printed(tree.root()), expected, "{input:?}");
        self
    }
}
