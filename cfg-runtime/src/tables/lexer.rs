//! How input becomes tokens.

use super::Lists;

table! {
    /// How input becomes tokens.
    pub struct LexerTables {
        /// By class: its terminals, ascending.
        pub terminals: Lists,
    }
}
