//! The byte-string form of the tables: their fields in order, little-endian, unaligned.

use alloc::borrow::Cow;
use alloc::vec::Vec;

/// Defines a struct of tables with a const reader that borrows, a reader that copies, and a writer.
/// A field is a `u32` or a type that has those three itself.
macro_rules! table {
    ($(#[$doc:meta])* pub struct $name:ident {
        $($(#[$field_doc:meta])* $vis:vis $field:ident: $kind:ident,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct $name {
            $($(#[$field_doc])* $vis $field: $kind,)*
        }

        impl $name {
            pub(crate) const fn read(reader: &mut $crate::tables::codec::Reader<'static>) -> Self {
                Self { $($field: table!(@read reader $kind read),)* }
            }

            #[inline]
            pub(crate) fn read_owned(reader: &mut $crate::tables::codec::Reader) -> Self {
                Self { $($field: table!(@read reader $kind read_owned),)* }
            }

            pub(crate) fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                $(table!(@write out $kind self.$field);)*
            }
        }
    };
    (@read $reader:ident u32 $read:ident) => { $reader.number() };
    (@read $reader:ident $kind:ident $read:ident) => { $kind::$read($reader) };
    (@write $out:ident u32 $value:expr) => { $crate::tables::codec::write_number($out, $value) };
    (@write $out:ident $kind:ident $value:expr) => { $value.write($out) };
}

pub(crate) struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub(super) const fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes }
    }

    /// A length, and then that many bytes.
    const fn bytes(&mut self) -> &'a [u8] {
        let len = self.number() as usize;
        self.take(len)
    }

    const fn take(&mut self, len: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        taken
    }

    pub(super) const fn number(&mut self) -> u32 {
        let bytes = self.take(4);
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])
    }
}

pub(super) fn write_number(out: &mut Vec<u8>, number: u32) {
    out.extend_from_slice(&number.to_le_bytes());
}

/// The leaves of all tables: static bytes, or bytes of their own.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Bytes(pub(super) Cow<'static, [u8]>);

impl Bytes {
    pub(crate) const fn read(reader: &mut Reader<'static>) -> Self {
        Self(Cow::Borrowed(reader.bytes()))
    }

    #[inline]
    pub(crate) fn read_owned(reader: &mut Reader) -> Self {
        Self(Cow::Owned(reader.bytes().to_vec()))
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        write_number(out, self.0.len() as u32);
        out.extend_from_slice(&self.0);
    }

    #[inline(always)]
    pub(super) fn get(&self) -> &[u8] {
        match &self.0 {
            Cow::Borrowed(bytes) => bytes,
            Cow::Owned(bytes) => bytes,
        }
    }

    #[inline]
    pub(super) fn static_address(&self) -> Option<usize> {
        match self.0 {
            Cow::Borrowed(bytes) => Some(bytes.as_ptr().addr()),
            Cow::Owned(_) => None,
        }
    }
}
