//! What `?` and `return` make of an error in an action.
//!
//! No one `From` takes every type and still keeps what each has to offer. So the macro rewrites
//! `?` to call `(&&&&Probe::of(&error)).keeper()`, and method lookup, which sheds one `&` at a
//! time, finds the best of the four traits below that the error's type allows.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Debug, Display};
use core::marker::PhantomData;

use crate::results::error::{Cause, Error, Locator};
use crate::results::input::{Document, Input};
use crate::results::lexeme::Locate;
use cfg_engine::log::Event;
use cfg_engine::tables::Tables;

/// Why an action failed. It is one pointer wide, so success costs next to nothing.
#[derive(Debug)]
pub struct ActionError(Box<(String, Option<Cause>)>);

impl ActionError {
    #[cold]
    fn new(message: String, source: Option<Cause>) -> Self {
        Self(Box::new((message, source)))
    }

    /// The error of the action that ran at `event`. `bytes` are those of `input`, if it is text.
    #[cold]
    pub fn at<I: ?Sized + Input>(
        self,
        tables: &Tables,
        input: &I,
        bytes: Option<&[u8]>,
        locate: Locate<I>,
        event: &Event,
    ) -> Error {
        let (message, source) = *self.0;
        let document = Document::new(tables, input, bytes, locate);
        Locator::new(&document).action(super::span(event), message, source)
    }
}

/// For a `?` that a macro hides from the rewrite.
impl<E: Display> From<E> for ActionError {
    fn from(error: E) -> Self {
        Self::new(error.to_string(), None)
    }
}

/// What `?` applies to.
#[diagnostic::on_unimplemented(
    message = "`?` needs a `Result` or an `Option`",
    label = "this has type `{Self}`"
)]
pub trait Fallible<T, E> {
    /// What success gives, or what failure gives.
    fn into_result(self) -> Result<T, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E> Fallible<T, E> for Result<T, E> {
    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T> Fallible<T, ()> for Option<T> {
    #[inline]
    fn into_result(self) -> Result<T, ()> {
        self.ok_or(())
    }
}

/// What `return` applies to.
#[diagnostic::on_unimplemented(
    message = "an action leaves early with `return Ok(value)` or `return Err(error)`",
    label = "this has type `{Self}`"
)]
pub trait Returned<T, E> {
    /// The result itself.
    fn into_result(self) -> Result<T, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E> Returned<T, E> for Result<T, E> {
    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

/// Stands for the type of an error.
#[derive(Debug)]
pub struct Probe<E>(PhantomData<E>);

impl<E> Probe<E> {
    /// The probe for the type of `_error`.
    pub fn of(_error: &E) -> Self {
        Self(PhantomData)
    }
}

/// Keeps an error's message, and the error itself as the source.
pub trait KeepSource<E> {
    /// The conversion.
    fn keeper(&self) -> fn(E) -> ActionError;
}

impl<E: Into<Cause>> KeepSource<E> for &&&Probe<E> {
    fn keeper(&self) -> fn(E) -> ActionError {
        |error| {
            let source: Cause = error.into();
            ActionError::new(source.to_string(), Some(source))
        }
    }
}

/// Keeps an error's message.
pub trait KeepDisplay<E> {
    /// The conversion.
    fn keeper(&self) -> fn(E) -> ActionError;
}

impl<E: Display> KeepDisplay<E> for &&Probe<E> {
    fn keeper(&self) -> fn(E) -> ActionError {
        ActionError::from
    }
}

/// Keeps an error's `Debug` form.
pub trait KeepDebug<E> {
    /// The conversion.
    fn keeper(&self) -> fn(E) -> ActionError;
}

impl<E: Debug> KeepDebug<E> for &Probe<E> {
    fn keeper(&self) -> fn(E) -> ActionError {
        |error| match format!("{error:?}") {
            unit if unit == "()" => ActionError::from(NO_MESSAGE),
            message => ActionError::new(message, None),
        }
    }
}

/// Keeps only that there was an error.
pub trait KeepNothing<E> {
    /// The conversion.
    fn keeper(&self) -> fn(E) -> ActionError;
}

impl<E> KeepNothing<E> for Probe<E> {
    fn keeper(&self) -> fn(E) -> ActionError {
        |_| ActionError::from(NO_MESSAGE)
    }
}

const NO_MESSAGE: &str = "invalid value";
