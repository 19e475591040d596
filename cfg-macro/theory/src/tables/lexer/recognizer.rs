//! Questions about what one terminal or skip matches, for warnings and their examples.

use super::nfa::{Nfa, Node, NodeId};
use super::sets::{self, Set};
use crate::plain::{Alphabet, Matcher, Terminal, Unit};

/// The units that an example is made of if it can be, most readable first.
const READABLE: &[u8] = b"abcdefxyz10ABCDEFXYZ_.+-#@$ \t\n";

/// The NFA of one matcher.
pub struct Recognizer {
    unit: Unit,
    nfa: Nfa,
}

impl Recognizer {
    /// None if the lexer would refuse `matcher`, or the input is not text.
    pub fn new(unit: Unit, matcher: Matcher) -> Option<Self> {
        let terminals = vec![Terminal::new(String::new(), matcher)];
        let alphabet = Alphabet { unit, terminals, ..Alphabet::default() };
        let nfa = Nfa::new(&alphabet, &[]).ok().filter(|_| unit != Unit::Token)?;
        Some(Self { unit, nfa })
    }

    /// False for an extended regex. It is then read without its lookaheads, or only as far as its
    /// opener, and only [`example`](Self::example) tells of all of it.
    pub fn is_exact(&self) -> bool {
        self.nfa.pieces.is_empty()
    }

    /// Whether it matches all of `text`.
    pub fn matches(&self, text: &[u8]) -> bool {
        self.after(text).iter().any(|node| matches!(node, Node::Match))
    }

    /// Whether it matches running text, words and the spaces between them, as that of a string does.
    pub fn is_free_text(&self) -> bool {
        self.matches(b"a b") || self.matches(b"a") && self.matches(b" ")
    }

    /// Whether a longer match can begin with `text`.
    pub fn can_extend(&self, text: &[u8]) -> bool {
        self.after(text).iter().any(|node| matches!(node, Node::Read(..)))
            && !(self.nfa.patterns[0].is_lazy && self.matches(text))
    }

    /// A shortest match.
    pub fn example(&self) -> Option<Vec<u8>> {
        if !self.is_exact() {
            return Some(self.nfa.patterns[0].sample.clone().into_bytes());
        }
        self.shortest(&|set, _| readable(set).chain(set.first().map(|range| range.start)).next())
    }

    /// A shortest match that begins with a letter.
    pub fn word_example(&self) -> Option<Vec<u8>> {
        let is_letter = |unit: &u32| (*unit as u8).is_ascii_alphabetic();
        self.shortest(&|set, is_first| readable(set).find(|unit| !is_first || is_letter(unit)))
    }

    /// A shortest match whose every part can match only whitespace.
    pub fn blank_example(&self) -> Option<Vec<u8>> {
        let is_blank = |unit| char::from_u32(unit).is_some_and(char::is_whitespace);
        self.shortest(&|set, _| {
            let is_all_blank = set.iter().all(|range| range.clone().all(is_blank));
            set.first().filter(|_| is_all_blank).map(|range| range.start)
        })
    }

    fn after(&self, text: &[u8]) -> Vec<Node> {
        let units = sets::units(self.unit, text);
        units.map_or(Vec::new(), |units| self.nfa.run(self.nfa.patterns[0].start, &units))
    }

    /// Searches breadth first. `choose` gives the unit to read from a set, if any will do, and is
    /// told whether that would be the first.
    fn shortest(&self, choose: &dyn Fn(&Set, bool) -> Option<u32>) -> Option<Vec<u8>> {
        let mut is_seen = vec![false; self.nfa.nodes.len()];
        // Each node that was reached, with the unit and the place of the visit before it.
        let mut visits: Vec<(NodeId, u32, usize)> = vec![(self.nfa.patterns[0].start, 0, 0)];
        let mut place = 0;
        while let Some(&(id, ..)) = visits.get(place) {
            for node in self.nfa.past_forks(vec![id]) {
                let Node::Read(set, next) = node else { return self.text(&visits, place) };
                if !is_seen[next.index()]
                    && let Some(unit) = choose(&self.nfa.sets[set.index()], place == 0)
                {
                    is_seen[next.index()] = true;
                    visits.push((next, unit, place));
                }
            }
            place += 1;
        }
        None
    }

    fn text(&self, visits: &[(NodeId, u32, usize)], mut place: usize) -> Option<Vec<u8>> {
        let mut backwards = Vec::new();
        while place > 0 {
            let (_, unit, before) = visits[place];
            match self.unit {
                Unit::Byte => backwards.push(unit as u8),
                _ => backwards.extend(char::from_u32(unit)?.encode_utf8(&mut [0; 4]).bytes().rev()),
            }
            place = before;
        }
        backwards.reverse();
        Some(backwards)
    }
}

fn readable(set: &Set) -> impl Iterator<Item = u32> {
    let units = READABLE.iter().copied().chain(b'!'..=b'~').map(u32::from);
    units.filter(|unit| set.iter().any(|range| range.contains(unit)))
}
