//! What the fuzz targets check. Each check panics on a fault.

mod agreement;
mod case;
pub mod oracle;
pub mod reader;
pub mod recovery;

use cfg_runtime::Kernel;

const KERNELS: [Kernel; 3] = [Kernel::Automatic, Kernel::Earley, Kernel::BitPar];
