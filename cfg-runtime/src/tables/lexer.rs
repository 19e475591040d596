//! How input becomes tokens.

use super::{Ints, Lists};

table! {
    /// How input becomes tokens.
    pub struct LexerTables {
        /// By class: its terminals, ascending.
        pub terminals: Lists,
        /// For the user's tokens, by class: the later terminals that may match too, ascending.
        pub overlaps: Lists,
        /// For the user's tokens, by class: the class with the first of its overlaps added. Those
        /// with each of the others follow it.
        pub widened: Ints,
    }
}
