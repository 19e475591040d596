//! Trees by brute force.
