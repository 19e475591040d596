//! Suggests the name that a misspelt one was meant to be.

/// Help that names the candidate which `word` most probably misspells, if any is close.
pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let folded = word.to_lowercase();
    let length = word.chars().count();
    // Any one letter is a single edit from any other, so there only the case may differ.
    let tolerance = if length == 1 { 0 } else { length.div_ceil(3).min(3) };
    let (_, closest) = candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= tolerance)
        .map(|candidate| (edit_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)?;
    Some(format!("did you mean `{closest}`?"))
}

/// The optimal string alignment distance: how many characters must be inserted, deleted, replaced
/// or swapped with a neighbour.
fn edit_distance(one: &str, other: &str) -> usize {
    let (one, other): (Vec<char>, Vec<char>) = (one.chars().collect(), other.chars().collect());
    // The last three rows of the table, row `i` at `i % 3`.
    let mut rows = [(); 3].map(|()| vec![0; other.len() + 1]);
    for i in 0..=one.len() {
        for j in 0..=other.len() {
            let mut distance = i + j;
            if i > 0 && j > 0 {
                let replaced = rows[(i - 1) % 3][j - 1] + usize::from(one[i - 1] != other[j - 1]);
                distance = replaced.min(rows[(i - 1) % 3][j] + 1).min(rows[i % 3][j - 1] + 1);
            }
            if i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1] {
                distance = distance.min(rows[(i - 2) % 3][j - 2] + 1);
            }
            rows[i % 3][j] = distance;
        }
    }
    rows[one.len() % 3][other.len()]
}

#[test]
fn each_kind_of_edit_costs_one() {
    for (one, other, distance) in [
        ("", "abc", 3),
        ("item", "itme", 1),
        ("kitten", "sitting", 3),
        ("größe", "gröse", 1),
        // No character is edited twice.
        ("ca", "abc", 3),
    ] {
        assert_eq!([edit_distance(one, other), edit_distance(other, one)], [distance; 2]);
    }
}
