//! The files under `CFG_CYK_CORPORA`. A missing one fails the test.

use std::path::PathBuf;

use serde_json::Value;

/// The path of a corpus file, such as `json/cases.jsonl`.
pub fn path(name: &str) -> PathBuf {
    let root = std::env::var_os("CFG_CYK_CORPORA").expect("CFG_CYK_CORPORA names the corpora");
    let path = PathBuf::from(root).join(name);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The rows of a JSON Lines file.
pub fn rows(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(path(name)).expect("the file is UTF-8");
    text.lines().map(|line| serde_json::from_str(line).expect("each line is JSON")).collect()
}

/// The input of a case: its `text`, or its `hex` where that is not UTF-8.
pub fn input(case: &Value) -> Vec<u8> {
    if let Some(text) = case["text"].as_str() {
        return text.into();
    }
    let hex = case["hex"].as_str().expect("a case has `text` or `hex`");
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).expect("`hex` is hexadecimal");
    (0..hex.len()).step_by(2).map(byte).collect()
}
