//! The exact number of derivations: the forest evaluated in the counting semiring.
//!
//! One depth-first search sums, for each node, the products of its edges' children. Every node has
//! a finite derivation, so meeting a node that is still on the stack means that there are
//! infinitely many.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::results::graph::{Edge, Graph, Node};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::util::map::IndexMap;
use cfg_engine::util::natural::Natural;

/// How many trees an input has: a number of any size, or infinitely many.
///
/// It compares with integers, and displays as digits or `infinite`.
///
/// ```
/// cfg_cyk::grammar! { mod pairs; pub S = S S | "a"; }
///
/// assert_eq!(pairs::S::forest("aaaa")?.count(), 5);
///
/// let count = pairs::S::forest(&"a".repeat(40))?.count();
/// assert!(count > u64::MAX && count.is_finite());
/// assert_eq!(count.to_string(), "680425371729975800390");
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Count(Value);

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd)]
enum Value {
    Finite(Natural),
    Infinite,
    Unknown,
}

impl Count {
    /// What [`Forest::count`](crate::Forest::count) gives when it runs into a limit.
    pub(super) const UNKNOWN: Self = Self(Value::Unknown);

    #[inline]
    pub(super) fn one() -> Self {
        Self(Value::Finite(1.into()))
    }

    /// Whether it is a number.
    #[inline]
    #[must_use]
    pub fn is_finite(&self) -> bool {
        matches!(self.0, Value::Finite(_))
    }

    /// Whether the input can use a cycle of the grammar.
    #[inline]
    #[must_use]
    pub fn is_infinite(&self) -> bool {
        self.0 == Value::Infinite
    }

    /// The number, if it fits.
    #[inline]
    #[must_use]
    pub fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    /// The number, if it fits.
    #[inline]
    #[must_use]
    pub fn to_u128(&self) -> Option<u128> {
        match &self.0 {
            Value::Finite(number) => number.to_u128(),
            Value::Infinite | Value::Unknown => None,
        }
    }

    /// The number, rounded. It is infinity if too large, and NaN if unknown.
    #[inline]
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Value::Finite(number) => number.to_f64(),
            Value::Infinite => f64::INFINITY,
            Value::Unknown => f64::NAN,
        }
    }

    /// Its natural logarithm, however large it is.
    #[inline]
    pub(super) fn ln(&self) -> f64 {
        if let Value::Finite(number) = &self.0 { number.ln() } else { self.to_f64() }
    }
}

impl fmt::Display for Count {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Finite(number) => fmt::Display::fmt(number, f),
            Value::Infinite => f.pad("infinite"),
            Value::Unknown => f.pad("unknown"),
        }
    }
}

impl fmt::Debug for Count {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialOrd for Count {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let is_comparable = (self.0 == Value::Unknown) == (other.0 == Value::Unknown);
        self.0.partial_cmp(&other.0).filter(|_| is_comparable)
    }
}

macro_rules! compare_with {
    ($($integer:ty)*) => {$(
        impl PartialEq<$integer> for Count {
            fn eq(&self, other: &$integer) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl PartialOrd<$integer> for Count {
            fn partial_cmp(&self, other: &$integer) -> Option<Ordering> {
                // A forest has at least one tree, so zero stands in for a negative number.
                let other = u128::try_from(*other).unwrap_or(0);
                self.partial_cmp(&Self(Value::Finite(other.into())))
            }
        }
    )*};
}

compare_with!(i32 i64 u32 u64 u128 usize);

/// One number may fill no more than this part of the memory limit. Forty rules can have 2^2^40
/// empty trees, and squaring towards that would take hours before memory ran out.
const MEMORY_FRACTION: usize = 1024;

/// The place of the number 1 in [`Counter::numbers`].
const ONE: u32 = 0;

/// A node that is being counted. Its remaining edges lie above `edges_start`.
struct Frame {
    node: Node,
    edges_start: usize,
    sum: Option<Sum>,
}

/// A sum of products. Most nodes only pass on the count of a child, and share its number.
enum Sum {
    Shared(u32),
    Own(Natural),
}

#[derive(Default)]
struct Counter {
    /// The place of each node's count in `numbers`, or none while the node is in `frames`.
    known: IndexMap<Node, Option<u32>>,
    numbers: Vec<Natural>,
    digit_bytes: usize,
    frames: Vec<Frame>,
    edges: Vec<Edge>,
}

/// Counts the derivations of `root`, depth first.
#[inline]
pub(super) fn count(
    graph: &mut Graph<'_>,
    root: Node,
    meter: &mut Meter,
) -> Result<Count, Exceeded> {
    let mut counter = Counter { numbers: alloc::vec![Natural::from(1)], ..Counter::default() };
    counter.known.insert(root, None);
    counter.open(graph, root, meter)?;
    'frames: while let Some(frame) = counter.frames.last() {
        let Some(&edge) = counter.edges[frame.edges_start..].last() else {
            counter.close();
            continue;
        };
        let mut factors = [ONE; 2];
        for (factor, child) in factors.iter_mut().zip(edge.children(graph.tables, frame.node.cell))
        {
            let Some(child) = child.map(Node::canonical) else { break };
            match counter.known.get(&child) {
                Some(&Some(number)) => *factor = number,
                Some(None) => return Ok(Count(Value::Infinite)),
                None => {
                    counter.known.insert(child, None);
                    counter.open(graph, child, meter)?;
                    continue 'frames;
                }
            }
        }
        counter.edges.pop();
        counter.add_product(factors, meter)?;
    }
    let number = counter.known[&root].expect("the root is closed last");
    Ok(Count(Value::Finite(counter.numbers.swap_remove(number as usize))))
}

impl Counter {
    #[inline]
    fn open(&mut self, graph: &mut Graph<'_>, node: Node, meter: &Meter) -> Result<(), Exceeded> {
        self.frames.push(Frame { node, edges_start: self.edges.len(), sum: None });
        graph.edges(node, &mut self.edges);
        meter.hold(graph.bytes() + self.bytes())
    }

    #[inline]
    fn add_product(&mut self, factors: [u32; 2], meter: &mut Meter) -> Result<(), Exceeded> {
        let [left, right] = factors.map(|factor| &self.numbers[factor as usize]);
        let (left_bytes, right_bytes) = (left.bytes(), right.bytes());
        meter.spend(1 + left_bytes as u64 * right_bytes as u64 / 256)?;
        if left_bytes + right_bytes > 256 {
            meter.hold((left_bytes + right_bytes).saturating_mul(MEMORY_FRACTION))?;
            meter.hold(self.bytes())?;
        }
        let sum = &mut self.frames.last_mut().expect("an edge belongs to a frame").sum;
        let mut total = match (sum.take(), factors) {
            (None, [ONE, number] | [number, ONE]) => {
                *sum = Some(Sum::Shared(number));
                return Ok(());
            }
            (None, _) => Natural::default(),
            (Some(Sum::Shared(number)), _) => self.numbers[number as usize].clone(),
            (Some(Sum::Own(total)), _) => total,
        };
        total.add_product(left, right);
        *sum = Some(Sum::Own(total));
        Ok(())
    }

    #[inline]
    fn close(&mut self) {
        let frame = self.frames.pop().expect("a frame is open");
        let number = match frame.sum.expect("every node has an edge") {
            Sum::Shared(number) => number,
            Sum::Own(number) => {
                self.digit_bytes += number.bytes();
                self.numbers.push(number);
                self.numbers.len() as u32 - 1
            }
        };
        self.known.insert(frame.node, Some(number));
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.known.bytes()
            + size_of_val(&self.numbers[..])
            + self.digit_bytes
            + size_of_val(&self.frames[..])
            + size_of_val(&self.edges[..])
    }
}
