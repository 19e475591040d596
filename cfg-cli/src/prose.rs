//! Wording that the commands and the page share.

/// "1 tree", "2 trees".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
