//! Small algorithms that know nothing of grammars. The compiler uses them too.

pub mod bits;
pub mod scc;
pub mod sort;
