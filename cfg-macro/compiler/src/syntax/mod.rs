//! The notation.
