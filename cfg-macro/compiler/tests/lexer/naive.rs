//! The scanner against the lexing rule, read as plainly as can be, with another regex engine.

use cfg_compiler::plain::{Alphabet, Comment, Lexing, Literal, Matcher, Unit};
use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{TextScanner, Token};
use cfg_runtime::engine::tables::LexerTables;
use fastrand::Rng;
use regex_lite::Regex;

use crate::alphabets::{offers, tables, terminal, word};

/// Terminals, a start and an end. The end of input and unknown text have no terminals, and their
/// end is given as their start.
type Offer = (Vec<usize>, usize, usize);

struct Pattern {
    whole: Regex,
    /// For a regex with a lazy operator, which matches what a search would.
    search: Option<Regex>,
}

impl Pattern {
    fn new(regex: &str) -> Self {
        let is_lazy = ["*?", "+?"].iter().any(|lazy| regex.contains(lazy));
        Self {
            whole: Regex::new(&format!("^(?:{regex})$")).unwrap(),
            search: is_lazy.then(|| Regex::new(&format!("^(?:{regex})")).unwrap()),
        }
    }

    fn longest(&self, text: &str) -> Option<usize> {
        match &self.search {
            Some(search) => search.find(text).map(|found| found.end()),
            None => (1..=text.len())
                .rfind(|&end| text.get(..end).is_some_and(|prefix| self.whole.is_match(prefix))),
        }
    }
}

fn is_spelling(literal: &Literal, text: &str) -> bool {
    literal.bytes == text.as_bytes()
        || literal.ignore_case && literal.bytes.eq_ignore_ascii_case(text.as_bytes())
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// What follows the comment that `text` begins with.
fn after_comment<'a>(comment: &Comment, text: &'a str) -> Option<&'a str> {
    let mut rest = text.strip_prefix(&comment.opener)?;
    while !rest.starts_with(&comment.closer) {
        rest = match comment.nests && rest.starts_with(&comment.opener) {
            true => after_comment(comment, rest)?,
            false => rest.strip_prefix(|_| true)?,
        };
    }
    rest.strip_prefix(&comment.closer)
}

struct Rule<'a> {
    alphabet: &'a Alphabet,
    tables: &'a LexerTables,
    /// By terminal.
    regexes: Vec<Option<Pattern>>,
    skips: Vec<Pattern>,
}

impl<'a> Rule<'a> {
    fn new(alphabet: &'a Alphabet, tables: &'a LexerTables) -> Self {
        let regexes = alphabet.terminals.iter().map(|terminal| match &terminal.matcher {
            Matcher::Regex(regex) => Some(Pattern::new(regex)),
            _ => None,
        });
        let skips = alphabet.skips.iter().map(|skip| Pattern::new(skip)).collect();
        Self { alphabet, tables, regexes: regexes.collect(), skips }
    }

    fn is_keyword(&self, literal: &Literal) -> bool {
        let text = str::from_utf8(&literal.bytes).unwrap();
        let mut spellings = vec![String::new()];
        for character in text.chars() {
            let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
            let cases = if literal.ignore_case { &cases[..] } else { &[character] };
            let longer =
                |start: &String| Vec::from_iter(cases.iter().map(|at| format!("{start}{at}")));
            spellings = spellings.iter().flat_map(longer).collect();
        }
        let is_matched = |spelling: &String| {
            self.regexes.iter().flatten().any(|at| at.longest(spelling) == Some(spelling.len()))
        };
        let is_reserved =
            |spelling: &String| self.alphabet.reserved.iter().any(|at| is_spelling(at, spelling));
        text.ends_with(is_word) && spellings.iter().any(|at| is_matched(at) || is_reserved(at))
    }

    /// The length of the terminal's match at the start of `text`, and its turn among that length's.
    fn matched(&self, terminal: usize, text: &str) -> Option<(usize, u8)> {
        let is_among =
            |words: &[Literal], len| words.iter().any(|at| is_spelling(at, &text[..len]));
        let len = match &self.alphabet.terminals[terminal].matcher {
            Matcher::Literal(literal) => {
                let (head, rest) = text.split_at_checked(literal.bytes.len())?;
                let is_inside_word = || rest.starts_with(is_word) && self.is_keyword(literal);
                return (is_spelling(literal, head) && !is_inside_word())
                    .then_some((head.len(), 0));
            }
            Matcher::Set(ranges) => {
                let is_in = |&first: &char| ranges.iter().any(|at| at.contains(&first.into()));
                text.chars().next().filter(is_in)?.len_utf8()
            }
            _ => {
                let len = self.regexes[terminal].as_ref()?.longest(text);
                len.filter(|&len| !is_among(&self.alphabet.reserved, len))?
            }
        };
        let is_soft = self.alphabet.lexing == Lexing::Units || is_among(&self.alphabet.soft, len);
        let is_weak = self.alphabet.terminals[terminal].is_weak;
        Some((len, if is_soft { 0 } else { 1 + u8::from(is_weak) }))
    }

    fn offers(&self, input: &str, mut start: usize) -> Vec<Offer> {
        let is_words = self.alphabet.lexing == Lexing::Words;
        if is_words {
            start = input.len() - input[start..].trim_start().len();
        }
        let text = &input[start..];
        let piece = if is_words { text.split(char::is_whitespace).next().unwrap() } else { text };
        let terminals = 0..self.alphabet.terminals.len();
        let mut matches: Vec<_> = terminals.map(|at| self.matched(at, piece)).collect();
        matches.iter_mut().for_each(|at| *at = at.filter(|at| !is_words || at.0 == piece.len()));
        let mut skip = self.skips.iter().filter_map(|skip| skip.longest(text)).max();
        let comments = self.alphabet.comments.iter().filter(|it| text.starts_with(&it.opener));
        if let Some(comment) = comments.max_by_key(|it| it.opener.len()) {
            let Some(rest) = after_comment(comment, text) else {
                return vec![(Vec::new(), start, start)];
            };
            skip = Some(text.len() - rest.len());
            // Which tokens always begin with an opener is tested by example.
            let LexerTables { comment_openers: openers, comment_tokens, .. } = self.tables;
            let kind = (0..openers.len()).find(|&at| openers.get(at) == comment.opener).unwrap();
            for (terminal, found) in (0..).zip(&mut matches) {
                *found = found.filter(|_| comment_tokens.get(kind).any(|at| at == terminal));
            }
        }

        let mut offers = Vec::new();
        for len in (1..=text.len()).rev() {
            for turn in 0..3 {
                let tied = (0..matches.len()).filter(|&at| matches[at] == Some((len, turn)));
                offers.push((tied.collect::<Vec<_>>(), start, start + len));
                offers.pop_if(|offer| offer.0.is_empty());
            }
            if skip == Some(len) {
                offers.extend(self.offers(input, start + len));
                break;
            }
        }
        if offers.is_empty() { vec![(Vec::new(), start, start)] } else { offers }
    }
}

fn offer(tables: &LexerTables, input: &str, token: Token) -> Offer {
    let (start, end) = (token.start as usize, token.end as usize);
    assert_eq!(token.class == ClassId::END, start == input.len());
    assert_eq!(token.class == ClassId::END, input[start..end].is_empty());
    let terminals: Vec<usize> = tables.terminals_of(token.class).map(|at| at.index()).collect();
    let end = if terminals.is_empty() { start } else { end };
    (terminals, start, end)
}

const LETTERS: [char; 9] = ['a', 'a', 'a', 'b', 'b', 'A', '-', ' ', 'é'];

fn text(rng: &mut Rng, len: usize) -> String {
    (0..len).map(|_| rng.choice(LETTERS).unwrap()).collect()
}

/// A repeat's body never matches the empty string: engines disagree on lazy repeats of that.
fn regex(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 10] = ["a", "a", "b", "-", " ", "é", "[ab]", "[a-zé]", "[^b]", "."];
    if depth == 0 {
        return rng.choice(ATOMS).unwrap().to_owned();
    }
    let (one, other) = (regex(rng, depth - 1), regex(rng, depth / 2));
    match rng.usize(..12) {
        0..=1 => one,
        2..=3 => format!("{one}{other}"),
        4..=5 => format!("(?:{one}|{other})"),
        6..=7 => format!("(?:{one})+"),
        8 => format!("{one}(?:{other})*"),
        9 => format!("(?:{one}){{0,2}}{other}"),
        10 => format!("{one}(?:{other})?"),
        _ => format!("{}(?:{one}){}{other}", regex(rng, 0), rng.choice(["*?", "+?"]).unwrap()),
    }
}

pub fn random_alphabet(rng: &mut Rng) -> Alphabet {
    let lexing = [Lexing::Units, Lexing::Words].get(rng.usize(..7)).copied();
    let lexing = lexing.unwrap_or(Lexing::LongestMatch);
    let literal = |rng: &mut Rng| {
        let len = if lexing == Lexing::Units { 1 } else { rng.usize(1..=3) };
        Literal { ignore_case: rng.usize(..4) == 0, ..word(&text(rng, len)) }
    };
    let mut matchers: Vec<_> =
        (0..rng.usize(1..5)).map(|_| Matcher::Literal(literal(rng))).collect();
    for _ in 0..rng.usize(..3) {
        let ranges = [vec![0x61..=0x62], vec![0..=0x60, 0x62..=0x10FFFF], vec![0x62..=0xE9]];
        matchers.push(Matcher::Set(rng.choice(ranges).unwrap()));
    }
    let mut alphabet = Alphabet { lexing, ..Alphabet::default() };
    if lexing != Lexing::Units {
        matchers.extend((0..rng.usize(..4)).map(|_| Matcher::Regex(regex(rng, 2))));
        alphabet.skips.extend(rng.bool().then(|| " +".to_owned()));
        alphabet.skips.extend((rng.usize(..3) == 0).then(|| regex(rng, 2)));
        alphabet.reserved.extend((0..rng.usize(..3)).map(|_| literal(rng)));
        alphabet.soft.extend((0..rng.usize(..3)).map(|_| literal(rng)));
        // So many rows make the tables group bytes into columns.
        matchers.extend((rng.usize(..4) == 0).then(|| Matcher::Literal(word(&"#".repeat(100)))));
    }
    if lexing == Lexing::LongestMatch && rng.usize(..4) == 0 {
        let nests = rng.bool();
        let delimiters = [("-", "a"), ("-a", "a-"), ("ba", "ab"), ("é", "b")];
        let comment = |(opener, closer): (&str, &str)| Comment {
            opener: opener.into(),
            closer: closer.into(),
            nests,
        };
        alphabet.comments = rng.choose_multiple(delimiters, 2).into_iter().map(comment).collect();
    }
    rng.shuffle(&mut matchers);
    alphabet.terminals = matchers.into_iter().map(|matcher| terminal("T", matcher)).collect();
    for terminal in &mut alphabet.terminals {
        terminal.is_weak = matches!(terminal.matcher, Matcher::Regex(_)) && rng.usize(..4) == 0;
    }
    alphabet
}

#[test]
fn every_offer_is_as_the_rule_says() {
    let (mut fallbacks, mut ties) = (0, 0);
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let mut alphabet = random_alphabet(&mut rng);
        let mut inputs: Vec<String> = (0..5).map(|_| text(&mut rng, 7)).collect();
        if seed % 5 == 0 && !format!("{alphabet:?}").contains('é') {
            alphabet.unit = Unit::Byte;
            inputs.iter_mut().for_each(|input| input.retain(|character| character.is_ascii()));
        }
        let tables = tables(&alphabet);
        let rule = Rule::new(&alphabet, &tables);
        for input in &inputs {
            let mut scanner = TextScanner::new(&tables, input.as_bytes());
            for start in (0..=input.len()).filter(|&start| input.is_char_boundary(start)) {
                let tokens = offers(&mut scanner, start).into_iter();
                let got: Vec<Offer> = tokens.map(|token| offer(&tables, input, token)).collect();
                assert_eq!(got, rule.offers(input, start), "{input:?} at {start}: {alphabet:?}");
                fallbacks += got.len() - 1;
                ties += got.iter().filter(|offer| offer.0.len() > 1).count();
            }
        }
    }
    assert!(fallbacks > 2_000 && ties > 1_000, "{fallbacks} fallbacks, {ties} ties");
}

#[test]
fn what_a_scanner_remembers_changes_no_offer() {
    let mut saved = 0;
    for seed in 0..70 {
        let mut rng = Rng::with_seed(seed);
        let mut alphabet = random_alphabet(&mut rng);
        let long = format!("(?:{}|[a ])+{}", regex(&mut rng, 1), regex(&mut rng, 1));
        alphabet.terminals.push(terminal("LONG", Matcher::Regex(long)));
        alphabet.lexing = Lexing::LongestMatch;
        let tables = tables(&alphabet);
        let input: String = (0..3).map(|_| text(&mut rng, 2).repeat(rng.usize(..70))).collect();
        let mut starts: Vec<usize> =
            input.char_indices().map(|(start, _)| start).step_by(5).collect();
        if rng.bool() {
            rng.shuffle(&mut starts);
        }
        let (mut scanner, mut read_afresh) = (TextScanner::new(&tables, input.as_bytes()), 0);
        for start in starts {
            let mut fresh = TextScanner::new(&tables, input.as_bytes());
            assert_eq!(offers(&mut scanner, start), offers(&mut fresh, start), "seed {seed}");
            read_afresh += fresh.bytes_read();
        }
        saved += usize::from(scanner.bytes_read() < read_afresh);
    }
    assert!(saved > 15, "the memo helped only {saved} times");
}
