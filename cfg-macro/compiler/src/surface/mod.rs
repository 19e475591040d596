//! A grammar as it was written.
