//! The byte-string form of the tables: their fields in order, little-endian, unaligned.

use alloc::vec::Vec;

/// Defines a struct of tables with a const reader and a writer. A field is a `u32` or a type that
/// has such a reader and writer itself.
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
            pub(crate) const fn read(reader: &mut $crate::engine::tables::codec::Reader) -> Self {
                Self { $($field: table!(@read reader $kind),)* }
            }

            pub(crate) fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                $(table!(@write out $kind self.$field);)*
            }
        }
    };
    (@read $reader:ident u32) => { $reader.number() };
    (@read $reader:ident $kind:ident) => { $kind::read($reader) };
    (@write $out:ident u32 $value:expr) => { $crate::engine::tables::codec::write_number($out, $value) };
    (@write $out:ident $kind:ident $value:expr) => { $value.write($out) };
}

pub(crate) struct Reader {
    rest: &'static [u8],
}

impl Reader {
    pub(super) const fn new(bytes: &'static [u8]) -> Self {
        Self { rest: bytes }
    }

    pub(super) const fn take(&mut self, len: usize) -> &'static [u8] {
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
