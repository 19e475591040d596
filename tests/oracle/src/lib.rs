//! Random grammars and naive answers about them. The answers come straight from the definitions, on
//! the original grammar, and share no code with the parser.

pub mod context;
pub mod corpus;
pub mod corrupt;
pub mod language;
pub mod layout;
pub mod lossless;
pub mod notation;
pub mod random;
pub mod recovery;
pub mod stack;
pub mod sugared;
pub mod trees;
pub mod weights;
