//! Every message, and the text that it points at. The cases are in `diagnostics.txt`: a grammar on
//! the first line of each paragraph, then all that is said of it.

use std::fmt::Write;

use cfg_compiler::diagnostic::Location;
use cfg_compiler::load;

use crate::{macro_call, messages};

fn text_at(location: &Location) -> &str {
    location.file().map_or("the whole file", |(file, range)| &file.text()[range])
}

fn report(grammar: &str) -> String {
    let mut report = format!("{grammar}\n");
    for found in load::cyk("g.cyk", grammar).diagnostics {
        let place = text_at(&found.location);
        writeln!(report, "  {} at «{place}»: {}", found.severity, found.message).unwrap();
        for note in &found.notes {
            let place = note.location.as_ref().map(|it| format!(" at «{}»", text_at(it)));
            let message = note.message.replace('\n', "\n      ");
            writeln!(report, "    note{}: {message}", place.unwrap_or_default()).unwrap();
        }
        found.help.iter().for_each(|help| writeln!(report, "    help: {help}").unwrap());
    }
    report
}

/// `CFG_CYK_BLESS=1` rewrites the file with today's messages.
#[test]
fn each_grammar_gets_its_messages() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/notation/diagnostics.txt");
    let expected = std::fs::read_to_string(path).unwrap().replace('\r', "");
    let cases = expected.trim_end().split("\n\n");
    let reports: Vec<_> = cases.clone().map(|case| report(case.lines().next().unwrap())).collect();
    if std::env::var_os("CFG_CYK_BLESS").is_some() {
        return std::fs::write(path, reports.join("\n")).unwrap();
    }
    for (report, case) in reports.iter().zip(cases) {
        assert_eq!(report.trim_end(), case);
    }
}

#[test]
fn a_macro_call_needs_a_module_and_an_entry_point() {
    for (call, expected) in [
        ("", "a grammar begins with the name of its module"),
        ("pub S = 'a';", "a grammar begins with the name of its module"),
        ("mod m;", "the grammar has no rules"),
        ("mod m; S = 'a';", "the grammar has no entry point"),
        ("mod m; pub Kind = 'a';", "an entry point cannot be called `Kind`"),
    ] {
        assert_eq!(messages(&macro_call(call).diagnostics), [expected], "{call}");
    }
}

#[test]
fn an_error_in_a_macro_call_has_the_spans_of_its_first_and_last_token() {
    let outcome = macro_call("mod m;\npub S = 'a' L<'a', 'b'> 'c';\nL<T> = T;");
    let (first, last) = outcome.diagnostics[0].location.spans().unwrap();
    assert_eq!((first.start().line, first.start().column, last.end().column), (2, 12, 23));
}

#[test]
fn rusts_own_lints_stay_on_the_module() {
    let outcome =
        macro_call("#[allow(unreachable, clippy::all)] #[cfg(test)] mod m; pub S = 'a'; T = 'b';");
    assert!(outcome.diagnostics.is_empty());
    let attributes = outcome.program.module.unwrap().attributes.to_string().replace(' ', "");
    assert_eq!(attributes, "#[allow(clippy::all)]#[cfg(test)]");
}
