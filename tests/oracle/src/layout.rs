//! The tokens of a `layout`, against the algorithm in Python's language reference.

use cfg_compiler::{Compiled, load};
use cfg_runtime::Child;

/// What a text may be made of, the more useful ones several times.
pub const PIECES: [&str; 12] =
    ["a", "a", "a", " ", "\n", "\n ", "\n  ", "\r\n   ", "(", ")", ")", "#("];

/// Grammars that take any tokens. The last is ambiguous, so that the chart reads the tokens too.
pub fn grammars() -> [Compiled; 2] {
    [(r#"skip r"(\s|#.*)+";"#, "T*"), (r##"skip " "; skip "#.*";"##, "T* T*")].map(
        |(skips, rules)| {
            let source = format!(
                r#"{skips} layout NL IN OUT outside "(" ")"; S = {rules};
            #[hidden] T = "a" | "(" | ")" | Line | In | Out; Line = NL; In = IN; Out = OUT;"#
            );
            load::text(&source).unwrap()
        },
    )
}

/// Checks the tokens that one of the [`grammars`] finds in a `text` of [`PIECES`].
pub fn check(grammar: &Compiled, text: &str) {
    let found = grammar.parser().tree(text).ok().map(|tree| {
        let token = |child: Child<_>| match child {
            Child::Node(node) if node.name() == "Line" => ';',
            Child::Node(node) if node.name() == "In" => '>',
            Child::Leaf(leaf) => text[leaf.span()].chars().next().unwrap(),
            _ => '<',
        };
        tree.children_and_leaves().map(token).collect::<String>()
    });
    assert_eq!(found, tokenize(text), "{text:?}");
}

/// The tokens of `text` by the algorithm of Python's reference, unless a dedent is bad.
fn tokenize(text: &str) -> Option<String> {
    let (mut tokens, mut stack, mut depth) = (String::new(), vec![0], 0_usize);
    for line in text.lines().map(|line| line.split('#').next().unwrap()) {
        let code = line.trim_start();
        if depth == 0 && !code.is_empty() {
            let column = line.len() - code.len();
            if column > *stack.last()? {
                stack.push(column);
                tokens.push('>');
            }
            while stack.pop_if(|top| *top > column).is_some() {
                tokens.push('<');
            }
            (stack.last() == Some(&column)).then_some(())?;
        }
        for token in code.chars().filter(|&it| it != ' ') {
            depth = (depth + usize::from(token == '(')).saturating_sub(usize::from(token == ')'));
            tokens.push(token);
        }
        tokens.extend((depth == 0 && !code.is_empty()).then_some(';'));
    }
    Some(tokens + &"<".repeat(if depth == 0 { stack.len() - 1 } else { 0 }))
}
