//! What generated actions run on.
