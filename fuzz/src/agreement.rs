//! The calls of a parser agree with each other, whatever its lexer and its sugar.

use std::borrow::Borrow;
use std::fmt::Debug;

use cfg_compiler::Compiled;
use cfg_runtime::engine::ids::{ClassId, EntryId};
use cfg_runtime::engine::lexer::{Scanner, TextScanner};
use cfg_runtime::engine::tables::{LexerTables, Lexing};
use cfg_runtime::{Error, ErrorKind, Kernel, Limits, Loaded, Parser, Reads, Text};

const WORK: u64 = 200_000;

/// Checks the grammar's first and longer sentences, and near misses of them. Returns all of those.
pub fn check<'g, I: ?Sized + Text + Debug + 'g>(compiled: &'g Compiled) -> Vec<I::Owned>
where
    Loaded<'g, I>: Reads<I>,
{
    let mut rng = fastrand::Rng::with_seed(0);
    let mut sentences: Vec<_> = parser(compiled).sentences().take(2).flatten().collect();
    for len in [6, 11] {
        sentences.extend(parser(compiled).sample(len, || rng.u64(..)).ok().flatten());
    }

    let mut misses = Vec::new();
    for sentence in &sentences {
        let sentence: &I = sentence.borrow();
        let refusal = parser(compiled).recognize(sentence).err();
        assert!(
            refusal.as_ref().is_none_or(is_limit),
            "the generated {sentence:?} gives {refusal:?}"
        );
        check_kernels(|| parser(compiled), sentence);

        let bytes = Loaded::<I>::input_bytes(sentence).expect("text has bytes");
        let [one, other] = [(); 2].map(|()| rng.usize(..=bytes.len()));
        if let Some(miss) = I::from_raw_bytes(&[&bytes[..one], &bytes[other..]].concat()) {
            check_input(compiled, miss);
            misses.push(miss.to_owned());
        }
    }
    sentences.append(&mut misses);
    sentences
}

/// Checks any input.
pub fn check_input<'g, I: ?Sized + Text + Debug + 'g>(compiled: &'g Compiled, text: &I)
where
    Loaded<'g, I>: Reads<I>,
{
    check_kernels(|| parser(compiled), text);
    check_editing(parser(compiled), text, &compiled.tables().lexer);
}

fn parser<I: ?Sized>(compiled: &Compiled) -> Parser<Loaded<'_, I>> {
    compiled.parser_at(EntryId(0)).limits(Limits::default().work(WORK))
}

fn is_limit(error: &Error) -> bool {
    error.kind() == ErrorKind::Limit
}

/// Every kernel gives the same tree and count, or the same error.
fn check_kernels<E: Reads<I>, I: ?Sized + Text + Debug>(parser: impl Fn() -> Parser<E>, text: &I) {
    let answers = Kernel::ALL.map(|kernel| {
        let mut parser = parser().kernel(kernel);
        let tree = parser.tree(text)?;
        let forest = parser.forest(text)?;
        assert!(
            forest.trees().next().is_none_or(|first| first.events() == tree.events()),
            "{text:?}"
        );
        assert!(tree.leaves().is_sorted_by_key(|leaf| leaf.span().start));
        Ok((tree.events().to_vec(), forest.try_count()?.to_string()))
    });
    let answers: Vec<_> = answers.iter().filter(|it| !it.as_ref().is_err_and(is_limit)).collect();
    let agree = |pair: &[&Result<_, Error>]| match pair {
        // A note tells where the unfinished phrase starts. If the input so far is ambiguous, GLR
        // knows that of the preferred derivations, and a chart of all.
        [Err(one), Err(other)] if one.span().start == text.length() => {
            one.to_string() == other.to_string() && one.expected() == other.expected()
        }
        _ => pair[0] == pair[1],
    };
    assert!(answers.windows(2).all(agree), "{text:?}: {answers:?}");
}

/// Sentences can be completed, repairs are sentences if tokens can be kept apart, and matches do not overlap.
fn check_editing<E: Reads<I>, I: ?Sized + Text + Debug>(
    mut parser: Parser<E>,
    text: &I,
    lexer: &LexerTables,
) {
    let is_sentence = match parser.recognize(text) {
        Err(error) if is_limit(&error) => return,
        Err(error) => {
            assert!(error.render(E::input_bytes(text).expect("text has bytes")).contains('^'));
            false
        }
        Ok(()) => true,
    };
    match parser.complete(text) {
        Ok(completion) => assert_eq!(completion.is_sentence(), is_sentence, "{text:?}"),
        Err(error) => assert!(!is_sentence || is_limit(&error), "{text:?}: {error}"),
    }
    if let Ok(repair) = parser.repair(text) {
        assert_eq!(repair.edits().is_empty(), is_sentence, "{text:?}");
        assert!(repair.source_tree().span().end <= text.length());
        let tree = repair.tree();
        let tokens = Vec::from_iter(tree.leaves().filter_map(|leaf| E::input_bytes(leaf.text())));
        let refusal =
            parser.recognize(repair.text()).err().filter(|_| can_separate(lexer, &tokens));
        assert!(refusal.as_ref().is_none_or(is_limit), "{text:?}: {repair:?} gives {refusal:?}");
    }
    let spans: Vec<_> = parser.find(text).flatten().collect();
    assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start), "{spans:?}");
}

/// Whether a blank between each two of these `tokens` is skipped, and is no part of any token.
fn can_separate(lexer: &LexerTables, tokens: &[&[u8]]) -> bool {
    // Under an ANTLR lexer, a repair that does not read back must be an error.
    if lexer.lexing() == Lexing::Units || lexer.modal.exist() {
        return true;
    }
    let (text, mut start) = (tokens.join(&b' '), 0);
    let stays_apart = |token: &&[u8]| {
        let scan = |position| TextScanner::new(lexer, &text).scan(position);
        let (blank_is_skipped, read) = (scan(start.max(1) - 1).start >= start, scan(start));
        start += token.len() as u32 + 1;
        blank_is_skipped && read.end < start
    };
    TextScanner::new(lexer, b" ").scan(0).class == ClassId::END && tokens.iter().all(stays_apart)
}
