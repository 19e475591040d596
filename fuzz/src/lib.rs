//! What the fuzz targets check. Each check panics on a fault.

mod agreement;
mod case;
mod forms;
pub mod mutator;
pub mod oracle;
pub mod reader;
pub mod recovery;
