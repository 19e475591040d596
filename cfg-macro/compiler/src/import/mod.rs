//! Readers for other notations.
