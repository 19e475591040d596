//! From the surface grammar to the plain grammar.
