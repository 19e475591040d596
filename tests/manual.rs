//! The manual's examples run as doctests only if `src/lib.rs` lists their pages.

use std::fs;
use std::path::Path;

#[test]
fn every_page_with_an_example_is_listed() {
    let listing = include_str!("../src/lib.rs");
    let mut pages_with_examples = 0;
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".md") && fs::read_to_string(&path).unwrap().contains("```rust") {
            assert!(listing.contains(&format!("\"../docs/{name}\"")), "`pages!` lacks {name}");
            pages_with_examples += 1;
        }
    }
    assert!(pages_with_examples > 0);
}
