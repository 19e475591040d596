//! Files as people save them, and files that are no grammars at all.

use cfg_compiler::import::{self, Format, MAX_FILE_SIZE};

use crate::support::{clean, load_at, saying};

/// The same language in each format.
const SAMPLES: [(&str, &str); 8] = [
    ("g.cyk", "// café\npub S = \"é\" S\n    | \"x\";\n"),
    ("g.abnf", "; café\nS = %xE9 S\n    / %s\"x\"\n"),
    ("g.cfg", "# café\nS -> 'é' S \\\n    | 'x'\n"),
    ("g.bnf", "# café\n<S> ::= \"é\" <S>\n    | \"x\"\n"),
    ("g.txt", "# café\nS -> é S\n    | x\n"),
    ("g.ebnf", "/* café */\n[1] S ::= 'é' S\n    | 'x'\n"),
    ("iso.ebnf", "(* café *)\nS = 'é', S\n    | 'x';\n"),
    ("g.y", "// café\n%%\nS: 'é' S\n    | 'x';\n"),
];

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

fn input_for(name: &str) -> &'static str {
    if name == "g.cfg" { "é x" } else { "éx" }
}

#[test]
fn every_way_to_save_a_file_gives_the_same_grammar() {
    for (name, text) in SAMPLES {
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 13] = [
            text.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace("    ", "\t").into(),
            text.trim_end().into(),
            format!("\n\n{}\n\u{1A}", text.replace('\n', " \n")).into(),
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            marked.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect(),
            marked.chars().flat_map(|it| u32::from(it).to_be_bytes()).collect(),
        ];
        for bytes in variants {
            assert_eq!(clean(name, bytes).tree(input_for(name)), r#"(S "é" (S "x"))"#, "{name}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_reported_where_it_matters() {
    for (name, text) in SAMPLES {
        let loaded = load_at(name, latin1(&text.replace('\n', "\r\n")), None);
        loaded.accepts(&[input_for(name)]);
        let warnings = loaded.messages.iter().filter(|it| it.contains("this is 'é'")).count();
        assert_eq!(warnings, usize::from(name != "g.abnf"), "{:?}", loaded.messages);
    }
    // An arrow in a Chinese code page.
    saying("g.txt", b"S \xA1\xFA a", &["g.txt:1:3: error:", "g.txt:1:3: warning: the file is not"]);
    let warning =
        "g.cfg:1:7: warning: the file is not UTF-8; as Latin-1 (Windows-1252), this is '€'";
    saying("g.cfg", b"S -> '\x80' '\x9F' '\xA9'", &[warning]).accepts(&["€ Ÿ ©"]);
}

#[test]
fn positions_count_lines_and_characters_in_any_encoding() {
    let text = "\u{FEFF}S -> A\r\n\rA -> 'é😀' +";
    for bytes in [text.into(), utf16(text, u16::to_be_bytes)] {
        saying("g.cfg", bytes, &["g.cfg:3:11: error:"]);
    }
}

#[test]
fn what_is_not_text_is_refused() {
    saying("g.cfg", b"\xFF\xFES\0 \0-", &["g.cfg:1:3: error: the text begins as UTF-16"]);
    saying("g.cfg", b"\xFF\xFES\0\0\xD8", &["g.cfg:1:2: error: the text begins as UTF-16"]);
    saying("g.abnf", b"PK\x03\x04\0\0", &["g.abnf:1:5: error: this is not text"]);
    saying("g.y", vec![b' '; MAX_FILE_SIZE + 1], &["g.y:1:1: error: the file is larger than"]);
}

#[test]
fn an_empty_file_is_refused() {
    for (name, _) in SAMPLES {
        saying(name, "\n", &[&format!("{name}: error:")]);
    }
}

#[test]
fn a_file_in_another_format_gives_few_errors() {
    let loaded = load_at("g.cfg", "a = b\n".repeat(1000), None);
    assert_eq!(loaded.messages.len(), 20);
    assert!(loaded.messages[19].contains("980 more errors"));
}

#[test]
fn damaged_files_never_panic() {
    let marks =
        ["%", "{", "<", ">", "'", "\"", "\\", "(", "[", "|", "/*", "é", "\n", "=", "#", "...", "-"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let mut text: Vec<String> =
            rng.choice(SAMPLES).unwrap().1.chars().map(String::from).collect();
        for _ in 0..rng.usize(1..5) {
            let at = rng.usize(..text.len());
            text[at] = rng.choice(marks).unwrap().repeat(rng.usize(..3));
        }
        let text = text[..rng.usize(..=text.len())].concat();
        for &format in Format::ALL {
            let mut diagnostics = Vec::new();
            let (_, file) = import::read(format, "g", text.as_bytes(), &mut diagnostics);
            for diagnostic in diagnostics {
                let (_, range) = diagnostic.location.file().unwrap_or((&file, 0..0));
                assert!(file.text().get(range).is_some(), "{text:?}: {diagnostic}");
            }
        }
    }
}
