//! From a grammar's source to its tables.
