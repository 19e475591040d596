//! Trees as text.

use alloc::format;
use core::fmt::{self, Debug, Display};

use super::{Child, Derivation, Leaf, Node, SententialForm, Tree, Visit};
use crate::results::input::{Input, Quoted};

/// The depth past which `{:#}` indents no further, so that its output stays linear in size.
const MAX_INDENT: usize = 64;

/// One line: `(S "(" (S) ")" (S))`. With `{:#}`, a node with nodes beneath it has each child on a
/// line of its own.
impl<K, I: ?Sized + Input + Debug> Display for Node<'_, '_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Whatever a walk comes back to has a node beneath it, so one flag does for a stack.
        let (mut depth, mut breaks_lines) = (0, false);
        for visit in self.walk() {
            if depth > 0 && !matches!(visit, Visit::Leave(_)) {
                if breaks_lines {
                    write!(f, "\n{:1$}", "", 2 * MAX_INDENT.min(depth))?;
                } else {
                    f.write_str(" ")?;
                }
            }
            match visit {
                Visit::Enter(node) => {
                    write!(f, "({}", node.name())?;
                    depth += 1;
                    breaks_lines = f.alternate() && node.children().next().is_some();
                }
                Visit::Leaf(leaf) => Display::fmt(&leaf, f)?,
                Visit::Leave(_) => {
                    f.write_str(")")?;
                    depth -= 1;
                    breaks_lines = f.alternate();
                }
            }
        }
        Ok(())
    }
}

/// Its text, quoted, or the `Debug` form of your own token.
impl<K, I: ?Sized + Input + Debug> Display for Leaf<'_, '_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.tree.document.text {
            Some(text) => Quoted(&text[self.span()]).fmt(f),
            None => {
                let slice = format!("{:?}", self.text());
                let token = slice.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
                f.write_str(token.unwrap_or(&slice))
            }
        }
    }
}

impl<K, I: ?Sized + Input + Debug> Display for Child<'_, '_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => Display::fmt(node, f),
            Self::Leaf(leaf) => Display::fmt(leaf, f),
        }
    }
}

impl<K, I: ?Sized + Input + Debug> Display for Tree<'_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

macro_rules! debug_as_display {
    ($($view:ty),*) => {$(
        impl<K, I: ?Sized + Input + Debug> Debug for $view {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}

debug_as_display!(
    Tree<'_, K, I>,
    Node<'_, '_, K, I>,
    Leaf<'_, '_, K, I>,
    Child<'_, '_, K, I>,
    Derivation<'_, '_, K, I>,
    SententialForm<'_, '_, K, I>
);

impl<K, I: ?Sized + Input + Debug> Debug for Visit<'_, '_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(f, "Enter({})", node.name()),
            Self::Leaf(leaf) => write!(f, "Leaf({leaf})"),
            Self::Leave(node) => write!(f, "Leave({})", node.name()),
        }
    }
}
