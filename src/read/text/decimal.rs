//! Numbers with a point or an exponent, as programs and spreadsheets write them.

/// The value of `7`, `-7.0`, `.5` or `7E+00`.
///
/// It is exact for whole numbers of up to 15 digits, and else near enough to tell that a number is not one of those.
/// `str::parse` rounds every number correctly, and would add 14 kB of tables to the page for that.
pub(in crate::read) fn decimal(text: &str) -> Option<f64> {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = unsigned(number).split_once('.').unwrap_or((unsigned(number), ""));
    let digits = [whole, fraction].concat();
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(&digits) || !is_digits(unsigned(exponent)) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    // A `u64` holds 19 digits, which is more than an `f64` does.
    let leading = digits[..digits.len().min(19)].trim_end_matches('0');
    let Ok(significand) = leading.parse::<u64>() else { return Some(0.0) };
    let exponent = exponent.parse::<i32>().unwrap_or(if exponent.starts_with('-') { i32::MIN } else { i32::MAX });
    let power = i64::from(exponent) + (digits.len() - leading.len()) as i64 - fraction.len() as i64;
    let scale = 10_f64.powi(power.abs().min(400) as i32);
    let magnitude = if power < 0 { significand as f64 / scale } else { significand as f64 * scale };
    Some(if number.starts_with('-') { -magnitude } else { magnitude })
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::decimal;

    #[test]
    fn every_short_text_is_read_as_the_standard_library_reads_it() {
        let mut texts = vec![String::new()];
        for _ in 0..6 {
            texts = texts.iter().flat_map(|text| "019.eE+-".chars().map(move |next| format!("{text}{next}"))).collect();
            for text in &texts {
                match (decimal(text), text.parse::<f64>().ok()) {
                    (Some(ours), Some(theirs)) if theirs.is_finite() && !(1e-20..1e20).contains(&theirs.abs()) => {
                        assert!((ours - theirs).abs() <= 1e-12 * theirs.abs(), "{text}");
                    }
                    (ours, theirs) => assert_eq!(ours, theirs, "{text}"),
                }
            }
        }
    }

    #[test]
    fn whole_numbers_stay_whole_with_any_number_of_places() {
        for value in (-300..=300).map(f64::from) {
            for places in [0, 1, 6, 15, 18, 40] {
                assert_eq!(decimal(&format!("{value:.places$}")), Some(value));
                assert_eq!(decimal(&format!("{value:.*e}", places + 2)), Some(value));
            }
            assert_ne!(decimal(&format!("{:.18e}", value + 1e-12)).map(f64::fract), Some(0.0));
        }
        assert_eq!(decimal("0.99999999999999999999999"), Some(1.0));
        assert_eq!(decimal("1e99999999999"), Some(f64::INFINITY));
    }
}
