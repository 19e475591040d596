//! Turns a page of the manual into rustdoc, whose pages have other addresses than its files.

/// `page`, with its links to other pages as links to their modules. A link to any other file of the
/// repository leaves its text and the file's path.
pub(crate) fn with_rustdoc_links(page: &str) -> String {
    let (mut out, mut in_code) = (String::new(), false);
    for mut line in page.split_inclusive('\n') {
        in_code ^= line.trim_start().starts_with("```");
        while !in_code
            && let Some((before, rest)) = line.split_once("](")
            && let Some((target, after)) = rest.split_once(')')
        {
            out += before;
            let in_code_span = out.rsplit('\n').next().unwrap_or("").matches('`').count() % 2 == 1;
            match (target.split_once(".md"), out.rfind('[')) {
                _ if in_code_span || target.starts_with('#') || target.contains("://") => {
                    out += &format!("]({target})");
                }
                (Some((name, anchor)), _) if !name.contains('/') => {
                    out += &format!("](crate::manual::{}{anchor})", name.replace('-', "_"));
                }
                (_, bracket) => {
                    let bracket = bracket.unwrap_or(0);
                    let is_image = out[..bracket].ends_with('!');
                    out.replace_range(bracket - usize::from(is_image)..=bracket, "");
                    let path = format!("docs/{target}").replace("docs/../", "");
                    out += &format!(" (`{path}` in the repository)");
                }
            }
            line = after;
        }
        out += line;
    }
    out
}

#[test]
fn links_change_and_code_does_not() {
    let code = "`a[0](b.md)`\n```\n[a](b.md)\n```\n[here](#x) [far](https://example.org/a.md)\n";
    assert_eq!(with_rustdoc_links(code), code);
    assert_eq!(
        with_rustdoc_links("[a\nb](command-line.md#check), ![A page](page.png), [`c`](../src)"),
        "[a\nb](crate::manual::command_line#check), A page (`docs/page.png` in the repository), \
         `c` (`src` in the repository)",
    );
}
