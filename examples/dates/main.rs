//! Dates from an ABNF file: `cargo run --example dates -- 2024-02-29 2023-02-29T12:00:00Z`.
//!
//! The file is the whole validator, leap years and all. Editing it rebuilds this program.

use std::process::ExitCode;

cfg_cyk::grammar! {
    mod calendar;

    include "examples/dates/timestamp.abnf";

    /// A date, with or without a time.
    pub Moment = date | timestamp;
}

fn main() -> ExitCode {
    let inputs: Vec<String> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        eprintln!("usage: dates DATE...  (such as 2024-02-29 or 2024-02-29T12:00:00Z)");
        return ExitCode::from(2);
    }
    let errors =
        inputs.iter().filter_map(|input| Some((input, calendar::Moment::recognize(input).err()?)));
    match errors.inspect(|(input, error)| eprintln!("{}", error.render(input))).count() {
        0 => {
            println!("valid");
            ExitCode::SUCCESS
        }
        _ => ExitCode::FAILURE,
    }
}

#[cfg(test)]
mod tests {
    use super::calendar::Moment;

    #[test]
    fn the_grammar_knows_the_calendar() {
        let is_valid =
            |year, month, day| Moment::recognize(&format!("{year:04}-{month:02}-{day:02}")).is_ok();
        for year in 0..=2400 {
            let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            assert_eq!(is_valid(year, 2, 29), is_leap, "{year}");
        }
        for (month, days) in (0..).zip([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0]) {
            for day in 0..=32 {
                assert_eq!(is_valid(2023, month, day), (1..=days).contains(&day), "{month}-{day}");
            }
        }
    }

    #[test]
    fn a_time_needs_its_offset() {
        assert!(Moment::recognize("2016-12-31t23:59:60.25+01:00").is_ok());
        assert_eq!(Moment::recognize("2016-12-31T24:00:00Z").unwrap_err().span(), 12..13);
        assert!(Moment::recognize("2016-12-31T23:00:00").is_err());
    }
}
