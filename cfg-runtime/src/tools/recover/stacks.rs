//! Every LR stack that some tokens allow, as one number.
//!
//! These are Earley sets whose items are LR(0) states, as in Aycock and Horspool's "Practical Earley
//! Parsing", and they are hash-consed. So a trial parse can start from any earlier token at no cost,
//! and two trials that will go on alike have the same number. Where the LR table has one action, a
//! set has one item, and a token costs what it costs the table.

use alloc::vec::Vec;

use cfg_engine::Lr0;
use cfg_engine::chart::{Active, Expected, Sets};
use cfg_engine::ids::{BodyId, ClassId, EntryId};
use cfg_engine::tables::{Action, StateId, Tables};
use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_dedup;

cfg_engine::__define_ids! {
    /// A set of items. The default is the one before all tokens.
    pub(super) struct SetId;
}

/// The top of some stacks, and the set beneath it.
type Item = (StateId, SetId);

/// What follows from a body that is complete on top of a set.
pub(super) enum Deduction {
    /// It is a whole sentence.
    Accept,
    /// It completes this pair, on top of this set.
    Reduce(BodyId, SetId),
    /// It is the left half of the pairs of this state.
    Shift(StateId),
}

pub(super) struct Stacks<'a> {
    tables: &'a Tables,
    pub(super) lr0: Lr0,
    sets: IndexSet<Vec<Item>>,
    pub(super) bytes: usize,
    pub(super) work: u64,
}

impl<'a> Stacks<'a> {
    #[inline]
    pub(super) fn new(tables: &'a Tables, entry: EntryId) -> Self {
        let mut stacks =
            Self { tables, lr0: Lr0::default(), sets: IndexSet::new(), bytes: 0, work: 0 };
        stacks.intern(&[(Lr0::initial(tables, entry), SetId::default())]);
        stacks
    }

    /// The set in which the phrase on top of `set` began.
    #[inline]
    pub(super) fn origin(&self, set: SetId) -> SetId {
        self.sets.as_slice()[set.index()][0].1
    }

    /// The set after a token of `class`, which `set` awaits, unless `next` cannot come there.
    #[inline]
    pub(super) fn push(&mut self, mut set: SetId, class: ClassId, next: ClassId) -> Option<SetId> {
        let (Tables { cnf, lr, .. }, mut body) = (self.tables, class.body());
        while !lr.is_empty()
            && let [(state, origin)] = self.sets.as_slice()[set.index()][..]
        {
            self.work += 1;
            let target = match lr.action(state, body, next) {
                Action::Reduce(pair, _) => {
                    (body, set) = (pair, origin);
                    continue;
                }
                Action::Shift(target, _) => target,
                Action::ShiftReduce(pair, _) => lr.goto(state, cnf.left(pair)),
                Action::Accept(_) => return Some(set),
                Action::Error => return None,
                Action::Conflict => break,
            };
            return Some(self.intern(&[(target, set)]));
        }
        let (items, is_sentence) = self.close(body, set, Some(next));
        match next {
            ClassId::END => is_sentence.then_some(set),
            _ => (!items.is_empty()).then(|| self.intern(&items)),
        }
    }

    /// What can come after a token of `class`, which `set` awaits.
    #[inline]
    pub(super) fn expected(&mut self, entry: EntryId, set: SetId, class: ClassId) -> Expected {
        let (items, is_sentence) = self.close(class.body(), set, None);
        let pairs = |items: &[Item]| {
            let mut active = Vec::new();
            for &(state, SetId(origin)) in items {
                active
                    .extend(self.lr0.pairs(self.tables, state).map(|pair| Active { pair, origin }));
            }
            active
        };
        let active = &|set: u32| pairs(&self.sets.as_slice()[set as usize]);
        // A set is made after those beneath it.
        Sets { tables: self.tables, entry, active, start: &|set| set }
            .expected(&pairs(&items), is_sentence)
    }

    /// Takes every action from `body` on. Gives the items to shift, and whether one accepts.
    #[inline]
    fn close(&mut self, body: BodyId, set: SetId, next: Option<ClassId>) -> (Vec<Item>, bool) {
        let (mut handles, mut items, mut is_sentence) = (IndexSet::new(), Vec::new(), false);
        handles.insert((body, set));
        let mut done = 0;
        while let Some(&(body, set)) = handles.as_slice().get(done) {
            done += 1;
            self.deduce(body, set, next, &mut |deduction| match deduction {
                Deduction::Accept => is_sentence = true,
                Deduction::Reduce(pair, origin) => _ = handles.insert((pair, origin)),
                Deduction::Shift(state) => items.push((state, set)),
            });
        }
        sort_dedup(&mut items);
        (items, is_sentence)
    }

    /// Hands `visit` all that follows from `body` on top of `set`, as far as `next` suits it.
    #[inline]
    pub(super) fn deduce(
        &mut self,
        body: BodyId,
        set: SetId,
        next: Option<ClassId>,
        visit: &mut dyn FnMut(Deduction),
    ) {
        let (tables, cnf) = (self.tables, &self.tables.cnf);
        for &(state, origin) in &self.sets.as_slice()[set.index()] {
            self.work += 1;
            for pair in self.lr0.pairs(tables, state) {
                if next.is_none_or(|next| cnf.can_follow(pair, next))
                    && cnf.has_head(body, cnf.right(pair))
                {
                    visit(Deduction::Reduce(pair, origin));
                }
            }
            for head in cnf.heads(body) {
                if set == SetId::default() && Lr0::start(tables, state) == Some(head) {
                    visit(Deduction::Accept);
                }
                let goes_on = |pair| next.is_none_or(|next| cnf.can_begin(cnf.right(pair), next));
                if cnf.predicted_pairs(head, self.lr0.predictions(tables, state)).any(goes_on) {
                    visit(Deduction::Shift(self.lr0.goto(tables, state, head)));
                }
            }
        }
    }

    #[inline]
    fn intern(&mut self, items: &[Item]) -> SetId {
        SetId::new(self.sets.index_of(items).unwrap_or_else(|| {
            self.bytes += size_of::<Vec<Item>>() + size_of_val(items);
            self.sets.intern(items.to_vec())
        }))
    }
}
