//! A tree as a list of sentential forms.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use super::{Child, Node};
use crate::results::input::Input;

/// The sentential forms from a rule to its text. Each step replaces the leftmost rule by its
/// children, or the [rightmost](Derivation::rightmost).
///
/// It is an iterator, and displays as one form a line.
///
/// ```
/// cfg_cyk::grammar! { mod two; pub S = A B; A = "a"; B = "b" | (); }
///
/// let tree = two::S::tree("ab")?;
/// let forms: Vec<String> = tree.derivation().map(|form| form.to_string()).collect();
/// assert_eq!(forms, ["S", "A B", r#""a" B"#, r#""a" "b""#]);
/// assert_eq!(tree.derivation().rightmost().to_string(), "S\n=> A B\n=> A \"b\"\n=> \"a\" \"b\"");
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
pub struct Derivation<'t, 'a, K, I: ?Sized = str> {
    next: Option<Vec<Child<'t, 'a, K, I>>>,
    is_rightmost: bool,
}

/// A line of a [`Derivation`]. It displays as names of rules and quoted leaves, or `()` if empty.
pub struct SententialForm<'t, 'a, K, I: ?Sized = str>(Vec<Child<'t, 'a, K, I>>);

impl<'t, 'a, K, I: ?Sized> Node<'t, 'a, K, I> {
    /// The leftmost derivation of its text from its rule.
    pub fn derivation(self) -> Derivation<'t, 'a, K, I> {
        Derivation { next: Some(vec![Child::Node(self)]), is_rightmost: false }
    }
}

impl<K, I: ?Sized> Derivation<'_, '_, K, I> {
    /// Replaces the leftmost rule at each step. This is the default.
    #[must_use]
    pub fn leftmost(self) -> Self {
        Self { is_rightmost: false, ..self }
    }

    /// Replaces the rightmost rule at each step.
    #[must_use]
    pub fn rightmost(self) -> Self {
        Self { is_rightmost: true, ..self }
    }
}

impl<'t, 'a, K, I: ?Sized> Iterator for Derivation<'t, 'a, K, I> {
    type Item = SententialForm<'t, 'a, K, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let form = self.next.take()?;
        let mut nodes = form.iter().enumerate().filter_map(|(at, child)| Some((at, child.node()?)));
        let replaced = if self.is_rightmost { nodes.next_back() } else { nodes.next() };
        self.next = replaced.map(|(at, node)| {
            let mut next = form.clone();
            next.splice(at..=at, node.children_and_leaves());
            next
        });
        Some(SententialForm(form))
    }
}

impl<K, I: ?Sized> Clone for Derivation<'_, '_, K, I> {
    fn clone(&self) -> Self {
        Self { next: self.next.clone(), ..*self }
    }
}

impl<K, I: ?Sized> Clone for SententialForm<'_, '_, K, I> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'t, 'a, K, I: ?Sized> SententialForm<'t, 'a, K, I> {
    /// Its symbols: the nodes that are yet to be replaced, and leaves.
    pub fn symbols(&self) -> &[Child<'t, 'a, K, I>] {
        &self.0
    }
}

impl<K, I: ?Sized + Input + Debug> Display for Derivation<'_, '_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().enumerate().try_for_each(|(step, form)| {
            write!(f, "{}{form}", if step == 0 { "" } else { "\n=> " })
        })
    }
}

impl<K, I: ?Sized + Input + Debug> Display for SententialForm<'_, '_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("()");
        }
        self.0.iter().enumerate().try_for_each(|(index, symbol)| {
            f.write_str(if index == 0 { "" } else { " " })?;
            match symbol {
                Child::Node(node) => f.write_str(node.name()),
                Child::Leaf(leaf) => Display::fmt(leaf, f),
            }
        })
    }
}
