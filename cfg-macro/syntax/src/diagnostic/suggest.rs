//! "Did you mean".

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
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)?;
    Some(format!("did you mean `{closest}`?"))
}
