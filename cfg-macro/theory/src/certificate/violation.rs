//! Why a check failed.

use std::fmt;

/// What a check found wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub(super) property: Property,
    pub(super) detail: String,
}

/// One of the things that a check establishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// The certificate is well formed, and the tables are a Chomsky normal form.
    Shape,
    /// The tables accept nothing that the grammar does not derive.
    Soundness,
    /// The tables, with their filters, accept all that the grammar derives.
    Completeness,
}

impl Violation {
    /// What could not be established.
    pub fn property(&self) -> Property {
        self.property
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let failure = match self.property {
            Property::Shape => "malformed",
            Property::Soundness => "unsound",
            Property::Completeness => "incomplete",
        };
        write!(f, "the normal form is {failure}: {}", self.detail)
    }
}

impl std::error::Error for Violation {}
