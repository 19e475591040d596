//! Small algorithms that know nothing of grammars. The compiler uses them too.

pub mod bits;
#[cfg(feature = "forest")]
pub mod float;
pub mod map;
#[cfg(feature = "forest")]
pub mod natural;
pub mod scc;
pub mod sort;
