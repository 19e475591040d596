//! Proofs that a grammar is unambiguous, and sentences that show it is not.
