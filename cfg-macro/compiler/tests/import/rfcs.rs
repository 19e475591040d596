//! ABNF as RFCs use it: across files, inside prose, and with HTTP's lists.

use crate::support::{clean, including, saying};

#[test]
fn a_file_extends_the_rule_of_another() {
    let base = ("base.abnf", "option = \"a\" / value\nvalue = \"1\"");
    let more = ("more.abnf", "OPTION =/ \"b\" value\nvalue = \"2\"\nDIGIT =/ \"x\"");
    for files in [[base, more], [more, base]] {
        let grammar = including("extends", &files, "pub S = option DIGIT?;").saying(&[]);
        assert_eq!(grammar.tree("b2"), r#"(S (option "b" (value "2")))"#);
        grammar.accepts(&["a", "1", "ax", "a7"]).rejects(&["b1", "2"]);
    }
}

#[test]
fn prose_may_cite_a_core_rule() {
    for prose in
        ["Defined\u{A0}in RFC 5234", "DIGIT, see [RFC5234], Appendix B.1", "as defined\n  in ABNF"]
    {
        clean("g.abnf", format!("n = DIGIT\nDIGIT = <{prose}>")).accepts(&["7"]).rejects(&["a"]);
    }
    clean("g.abnf", "n = <DIGIT>\nunused = <two\n   lines>").accepts(&["7"]);
    saying("g.abnf", "n = <DIGIT, see RFC 5234, except 0>", &["g.abnf:1:5: error: `n` is only"]);
    saying("g.abnf", " a = <open\n b = <shut>", &["g.abnf:1:6: error: this prose"]);
}

const HTTP: (&str, &str) = (
    "http.abnf",
    "Host = uri-host [\":\" port]\nuri-host = <host, see [URI], Section 3.2.2>\n\
     port = <port, see [URI], Section 3.2.3>\npart = \"h\"",
);
const URI: (&str, &str) = ("uri.abnf", "host = 1*part\npart = ALPHA\nport = 1*DIGIT");

#[test]
fn each_file_keeps_its_names_and_prose_cites_the_other() {
    for files in [[HTTP, URI], [URI, HTTP]] {
        let tree = including("cites", &files, "pub Host;").saying(&[]).tree("a:1");
        let host = r#"(uri_host (host (part (ALPHA "a"))))"#;
        assert_eq!(tree, format!(r#"(Host {host} ":" (port (DIGIT "1")))"#));
        including("cites", &files, "pub host;").accepts(&["ab"]).rejects(&["a:1"]);
        let doubt = including("cites", &files, "pub part;");
        assert!(doubt.messages[0].contains("error: `part` is defined twice"));
    }
    // Without the other file, `host` is not this file's `Host`.
    assert!(
        including("cites", &[HTTP], "pub Host;").messages[0].contains("only described in words")
    );
}

#[test]
fn a_rule_that_changes_a_core_rule_gets_a_warning() {
    let warning = "g.abnf:2:1: warning: `cr` replaces the core rule `CR` inside `CRLF`";
    saying("g.abnf", "line = cr CRLF\ncr = \"credit\"", &[warning]);
    clean("g.abnf", "line = cr LF\ncr = \"credit\"");
    clean("g.abnf", "line = CRLF\nCR = %d13").accepts(&["\r\n"]);
    let files = [("a.abnf", "a = CHAR"), ("b.abnf", "char = \"b\"")];
    including("core", &files, "pub a;").saying(&["b.abnf:1:1: warning: `char` replaces"]);
}

/// The examples of RFC 9110, 5.6.1.2.
#[test]
fn lists_allow_empty_elements_and_do_not_count_them() {
    let list = |repeat: &str| clean("g.abnf", format!("list = {repeat}token\ntoken = 1*ALPHA"));
    let some = list("1#");
    for input in ["foo,bar", "foo ,bar,", "foo , ,bar,charlie", ", a"] {
        assert_eq!(some.count(input), "1", "{input}");
    }
    some.rejects(&["", ",", ",   ,", "a b"]);
    list("#").accepts(&["", ",", "a,\tb"]);
    list("2#3").accepts(&["a,,b", "a,b,c,"]).rejects(&["a,,", "a,b,c,d"]);
}

#[test]
fn a_whole_rfc_gives_its_rules() {
    let text = "
Network Working Group                                          A. Writer
Request for Comments: 0                                        June 2000

1.  Greetings

   A greeting, such as one with
   q=0.5, is:

     greeting = word SP
                name

      Note: names are short.

     word     = \"hi\"

Writer                       Informational                      [Page 1]
\u{C}
RFC 0                          Greetings                       June 2000

              / \"ho\"   ; rarer
     name     = 1*ALPHA
   That's all.

Appendix A.  Collected ABNF

   name = 1*ALPHA
";
    for name in ["rfc0.txt", "rfc0.abnf"] {
        clean(name, text).accepts(&["hi Al", "ho Al"]).rejects(&["hi ", "hi"]);
    }
    let warnings =
        ["rfc0.txt:29:10: warning: expected", "rfc0.txt:28:4: warning: this rule is defined"];
    saying("rfc0.txt", format!("{text}   name = DIGIT\n   x = y + 1\n"), &warnings)
        .accepts(&["hi Al"]);
}
