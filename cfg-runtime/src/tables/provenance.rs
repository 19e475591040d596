//! What normalization removed.

use super::Ints;

table! {
    /// What normalization removed.
    pub struct ProvenanceTables {
        /// By nonterminal: 1 if it derives the empty word.
        pub nullable: Ints,
    }
}
