//! The user's error inside an [`Error`](super::Error). It need not be `Clone`, so clones share it.

use alloc::boxed::Box;
use core::error::Error;
use core::fmt;

/// The error that an action failed with.
pub(crate) type Cause = Box<dyn Error + Send + Sync>;

/// A cause that can be cloned. As an error, it is transparent.
#[cfg(target_has_atomic = "ptr")]
#[derive(Clone)]
pub(super) struct SharedCause(alloc::sync::Arc<Cause>);

/// Without atomics there is no `Arc`, and a clone keeps only the message.
#[cfg(not(target_has_atomic = "ptr"))]
pub(super) struct SharedCause(Box<Cause>);

#[cfg(not(target_has_atomic = "ptr"))]
impl Clone for SharedCause {
    fn clone(&self) -> Self {
        Self::new(alloc::format!("{self}").into())
    }
}

impl SharedCause {
    pub(super) fn new(cause: Cause) -> Self {
        Self(cause.into())
    }

    #[inline]
    pub(super) fn get(&self) -> &(dyn Error + 'static) {
        &**self.0
    }

    /// The cause itself, unless a clone still shares it.
    #[inline]
    pub(super) fn into_inner(self) -> Cause {
        #[cfg(target_has_atomic = "ptr")]
        return alloc::sync::Arc::try_unwrap(self.0)
            .unwrap_or_else(|shared| Box::new(Self(shared)));
        #[cfg(not(target_has_atomic = "ptr"))]
        return *self.0;
    }
}

impl fmt::Display for SharedCause {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.get(), f)
    }
}

impl fmt::Debug for SharedCause {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.get(), f)
    }
}

impl Error for SharedCause {
    #[inline]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.get().source()
    }
}
