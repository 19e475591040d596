//! The page of `explain`, in headless Chromium.

use std::time::Duration;

use assert_cmd::Command;
use serde_json::{Value, json};

use crate::support::{Project, cyk};

const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=500,800",
    "--dump-dom",
];

/// What `browser.js` sees in `page`.
fn visit(project: &Project, page: &str) -> Value {
    let reader = format!("<script>{}</script></head>", include_str!("browser.js"));
    project.write("page.html", page.replacen("</head>", &reader, 1));
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new("chromium")
        .args(FLAGS)
        // Chromium does not start as root with its sandbox.
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", project.path("profile").display()))
        .arg(format!("file://{}", project.path("page.html").display()))
        .timeout(Duration::from_secs(180))
        .output()
        .expect("chromium is on the PATH");
    let document = String::from_utf8_lossy(&output.stdout);
    let body = document.split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>"));
    body.and_then(|(body, _)| serde_json::from_str(body).ok())
        .unwrap_or_else(|| panic!("{document}\n{}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
#[ignore = "needs chromium"]
fn cells_and_steps_can_be_chosen_and_text_stays_text() {
    let project = cyk(r#"input words; S = S S | "<script>" | "</script>" | "\"'" | "<!--&lt;";"#);
    let page = project.output("explain -o -", "</script> <script> \"' <!--&lt;");
    let expected = json!({
        // The chosen cell, and the halves of its chosen split.
        "cells": [
            "0-4 0-3 3-4",
            "0-4 0-1 1-4",
            "0-3 0-2 2-3",
            "0-3 0-1 1-3",
            "1-4 1-2 2-4",
            "1-4 1-2 2-4",
            "0-4 0-3 3-4",
            "0-1",
        ],
        "productions": ["S, S0 → S S", "S, S0 → S S", "S, S0 → S S"],
        "token": ["</script>", "S, S0 → \"</script>\""],
        "steps": ["The grammar", "Add a new start symbol", "Chomsky normal form"],
        "tokens": ["</script>", "<script>", "\"'", "<!--&lt;"],
        "leaves": ["\"'", "<!--&lt;", "</script>", "<script>"],
        "trees": 5,
        // The page's own, and the reader.
        "scripts": 2,
        "fetched": 0,
        "overflows": false,
        "errors": [],
    });
    assert_eq!(visit(&project, &page), expected);
}
