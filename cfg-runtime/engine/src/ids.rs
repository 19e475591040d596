//! The numbers that index the tables.

/// Defines `u32` newtypes that convert to and from indices.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_ids {
    ($($(#[$doc:meta])* $vis:vis struct $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(#[doc(hidden)] pub u32);

        impl $name {
            /// The id with this index.
            #[inline(always)]
            #[must_use]
            pub const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// Its place in the list that it indexes.
            #[inline(always)]
            #[must_use]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

__define_ids! {
    /// A nonterminal. Normalization adds nonterminals and never renumbers them, so one id serves
    /// the plain grammar, its normal form and every stage between.
    pub struct NonterminalId;
    /// A terminal: a literal, a character class, a regex or a token pattern.
    pub struct TerminalId;
    /// One production of a grammar. At run time, always one of the plain grammar.
    pub struct ProductionId;
    /// A set of terminals that can all match the same piece of input.
    pub struct ClassId;
    /// A right-hand side of the normal form: a class, or a pair of nonterminals.
    pub struct BodyId;
    /// The kind of a tree node as a number: one for each rule that the user named. A grammar that
    /// is compiled at run time has these in place of a `Kind` enum.
    pub struct KindId;
    /// An entry point.
    pub struct EntryId;
}

impl ClassId {
    /// The end of the input. It holds no terminal.
    pub const END: Self = Self(0);
    /// Input that no terminal matches. It holds no terminal.
    pub const UNKNOWN: Self = Self(1);

    /// The body that a token of this class finishes.
    #[inline(always)]
    #[must_use]
    pub const fn body(self) -> BodyId {
        BodyId(self.0)
    }
}
