//! The prefixes and repetitions, whose chains of first children the preferred tree reads as flat
//! lists of items.

use cfg_engine::tables::{Form, Part};
use cfg_engine::util::scc::{component_of, components};

use super::Binary;
use crate::grammar::NonterminalId;
use crate::plain::{Plain, Role};

pub(super) struct Spines {
    /// By nonterminal.
    pub(super) parts: Vec<Part>,
    /// Whether a prefix goes on with a repetition in one production, and has that repetition as
    /// its first item in another, so that the two can prefer different splits of it.
    pub(super) has_torn_prefix: bool,
}

impl Spines {
    pub(super) fn new(plain: &Plain, binaries: &[Binary], offsets: &[u32]) -> Self {
        let mut parts = vec![Part::Group; offsets.len() - 1];
        for (part, info) in parts.iter_mut().zip(&plain.nonterminals) {
            *part = match info.role {
                Role::Rule(rule) => Part::Rule(rule.0),
                Role::Group => Part::Group,
                Role::Repetition(repetition) => Part::Repetition(repetition.0),
            };
        }
        for binary in binaries {
            if let (Form::Pair(..), None) = (binary.form, binary.origin) {
                parts[binary.head.index()] = Part::Prefix(None);
            }
        }

        let only_form = |new: NonterminalId| binaries[offsets[new.index()] as usize].form;
        let is_stand_in = |symbol: NonterminalId| {
            symbol.index() >= plain.nonterminals.len()
                && matches!(only_form(symbol), Form::Terminal(_))
        };
        // The prefixes that have several splits to choose from, with a repetition as an item.
        let mut splitting_an_item = Vec::new();
        for binary in binaries.iter().filter(|binary| binary.origin.is_some()) {
            let Form::Pair(mut first, _) = binary.form else { continue };
            let mut prefixes = Vec::new();
            while let (Part::Prefix(_), Form::Pair(left, right)) =
                (parts[first.index()], only_form(first))
            {
                prefixes.push((first, right));
                first = left;
            }
            let Part::Repetition(repetition) = parts[first.index()] else { continue };
            for (prefix, last) in prefixes {
                if parts[binary.head.index()] == Part::Repetition(repetition) {
                    parts[prefix.index()] = Part::Prefix(Some(repetition));
                } else if !is_stand_in(last) {
                    splitting_an_item.push(prefix);
                }
            }
        }
        let has_torn_prefix =
            splitting_an_item.iter().any(|prefix| parts[prefix.index()] != Part::Prefix(None));
        Self { parts, has_torn_prefix }
    }

    /// Whether a spine can begin with itself after empty items, as `N S` can in `S -> N S S`. Then
    /// some first items, taken as they are, compete with a longer item that holds them, and which
    /// wins depends on how many of them are empty.
    pub(super) fn has_hidden_left_recursion(
        &self,
        binaries: &[Binary],
        is_nullable: impl Fn(NonterminalId) -> bool,
    ) -> bool {
        let (mut corners, mut hidden) = (vec![Vec::new(); self.parts.len()], Vec::new());
        for binary in binaries {
            let head = binary.head.index();
            match binary.form {
                Form::Empty | Form::Terminal(_) => {}
                Form::Unit(only) => corners[head].push(only.index()),
                Form::Pair(left, right) => {
                    corners[head].push(left.index());
                    if is_nullable(left) {
                        corners[head].push(right.index());
                        hidden.push((head, right.index()));
                    }
                }
            }
        }
        let component_of = component_of(&components(&corners));
        hidden.into_iter().any(|(head, right)| {
            matches!(self.parts[head], Part::Prefix(_) | Part::Repetition(_))
                && component_of[head] == component_of[right]
        })
    }
}
