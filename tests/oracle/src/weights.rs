//! Weights by brute force.
