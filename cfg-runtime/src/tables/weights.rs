//! The weights.

use super::Floats;

table! {
    /// The weights.
    pub struct WeightTables {
        /// By production: the logarithm of its weight. Empty if the grammar has no weights.
        pub productions: Floats,
    }
}
