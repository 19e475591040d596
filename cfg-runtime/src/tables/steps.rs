//! The single-item steps.

use super::Ints;

table! {
    /// The single-item steps.
    pub struct StepTables {
        /// By entry point: its first state.
        pub initial: Ints,
    }
}
