//! Fresh names, for the nonterminals that passes add.

use cfg_engine::util::map::IndexMap;

use super::Grammar;

/// The names in use.
#[derive(Default)]
#[doc(hidden)]
pub struct FreshNames {
    /// With each, the last number that was tried after it.
    taken: IndexMap<String, usize>,
}

impl FreshNames {
    /// Those of a grammar's nonterminals.
    #[doc(hidden)]
    pub fn of(grammar: &Grammar) -> Self {
        let mut names = Self::default();
        for name in &grammar.names.nonterminals {
            names.try_take(name);
        }
        names
    }

    /// Takes `name` if it is free, and tells whether it was.
    #[doc(hidden)]
    pub fn try_take(&mut self, name: &str) -> bool {
        !self.taken.contains_key(name) && self.taken.insert(name.to_owned(), 1).is_none()
    }

    /// Takes the first of `name`, `name_2`, `name_3`, .. that is free.
    #[doc(hidden)]
    pub fn take(&mut self, name: &str) -> String {
        let mut candidate = name.to_owned();
        while !self.try_take(&candidate) {
            let number = self.taken.get_mut(name).expect("it was not free");
            *number += 1;
            candidate = format!("{name}_{number}");
        }
        candidate
    }
}
