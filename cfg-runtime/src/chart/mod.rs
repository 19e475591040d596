//! The CYK chart, and the kernels that fill it.

use alloc::vec::Vec;

use crate::ids::BodyId;
use crate::lex::Token;
use crate::tables::CnfTables;

/// The tokens `from..to` of a chart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell {
    pub(crate) from: u32,
    pub(crate) to: u32,
}

/// A filled chart. It holds every item that a whole parse uses, and may hold others that are true.
#[derive(Debug, Default)]
pub(crate) struct Chart {
    tokens: Vec<Token>,
}

impl Chart {
    /// The tokens, without the end of input.
    pub(crate) fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// How many of the first tokens stand for subtrees that are in the log already. Each is one
    /// cell wide, has no class and no bodies, and is only ever the left half of a pair.
    pub(crate) fn logged(&self) -> u32 {
        0
    }

    /// Whether the dense kernel filled it: a good part of all cells is in use.
    pub(crate) fn is_dense(&self) -> bool {
        false
    }

    /// The bytes that it holds.
    pub(crate) fn bytes(&self) -> usize {
        0
    }

    /// Sets `bodies` to those that derive a nonempty `cell`, ascending.
    pub(crate) fn bodies(&self, _cell: Cell, _bodies: &mut Vec<BodyId>) {
        todo!()
    }

    /// Sets `splits` to the positions where the halves of `pair`, one of the bodies of `cell`, can
    /// meet, ascending.
    pub(crate) fn splits(
        &self,
        _cnf: &CnfTables,
        _pair: BodyId,
        _cell: Cell,
        _splits: &mut Vec<u32>,
    ) {
        todo!()
    }
}
