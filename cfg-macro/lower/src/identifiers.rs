//! Rust identifiers that differ from each other, for names that may not.

use cfg_engine::util::map::IndexSet;
use cfg_syntax::surface::Name;

/// The identifiers that are taken.
#[derive(Default)]
pub(super) struct Identifiers {
    taken: IndexSet<String>,
    /// By identifier: the last number that was put after it, so that none is tried twice.
    numbers: Vec<usize>,
}

impl Identifiers {
    /// Takes `text`, and tells whether it was free.
    pub(super) fn reserve(&mut self, text: String) -> bool {
        let is_free = self.taken.insert(text);
        self.numbers.resize(self.taken.len(), 1);
        is_free
    }

    /// Takes the identifier of `name`, or else that with `separator` and a number, and tells which.
    pub(super) fn claim(&mut self, name: &Name, separator: &str) -> (syn::Ident, bool) {
        let mut identifier = name.identifier();
        let clash = self.taken.index_of(&identifier.to_string());
        while !self.reserve(identifier.to_string())
            && let Some(index) = clash
        {
            self.numbers[index] += 1;
            let text = format!("{}{separator}{}", name.text, self.numbers[index]);
            identifier = Name::new(text, name.location.clone()).identifier();
        }
        (identifier, clash.is_some())
    }
}
