//! The table by which the runtime picks the tree that ANTLR would.

use cfg_engine::tables::{Decision, Form, Ints, Part};

use super::Binary;
use crate::plain::Plain;

pub(super) fn build(plain: &Plain, binaries: &[Binary], offsets: &[u32], parts: &[Part]) -> Ints {
    if plain.productions.iter().all(|it| it.decision == Decision::None) {
        return Ints::default();
    }
    let mut codes = vec![Decision::None.encode(); binaries.len()];
    for (id, binary) in binaries.iter().enumerate() {
        let Some(origin) = binary.origin else { continue };
        let (decision, mut form) = (plain.productions[origin.index()].decision, binary.form);
        codes[id] = decision.encode();
        while let Form::Pair(left, _) = form
            && decision.is_round()
            && matches!(parts[left.index()], Part::Prefix(_))
        {
            let only = offsets[left.index()] as usize;
            (codes[only], form) = (Decision::RoundPrefix.encode(), binaries[only].form);
        }
    }
    codes[..].into()
}
