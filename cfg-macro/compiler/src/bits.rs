//! Sets of small integers.
