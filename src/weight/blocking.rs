//! The library's ways to d and the weights, which work on the calling thread until they are done.

use num_bigint::BigUint;

use super::distribution::Distribution;
use super::formulas::sum_weights;
use super::minimum::MinimumWeight;
use super::summands::separate_summands;
use crate::algebra::Vector;
use crate::code::Code;
use crate::work::Task;

impl Code {
    /// A codeword of the least nonzero weight, or `None` for the zero code.
    ///
    /// This runs on the calling thread until it has a proof. [`Job`](crate::Job) gives threads, progress and bounds.
    ///
    /// ```
    /// use hullcalc::{Family, Field};
    /// let golay = Family::Golay { extended: true }.code(Field::binary())?;
    /// assert_eq!(golay.lightest_word().map(|word| word.weight()), Some(8));
    /// # Ok::<(), hullcalc::Error>(())
    /// ```
    pub fn lightest_word(&self) -> Option<Vector> {
        if let Some(summands) = separate_summands(self) {
            let words =
                summands.iter().filter_map(|part| Some(part.code.lightest_word()?.spread(&part.columns, self.n())));
            return words.min_by_key(Vector::weight);
        }
        let mut task = MinimumWeight::new(self)?;
        task.finish();
        Some(task.interval().witness().clone())
    }

    /// The number of codewords of each weight from 0 to n. This runs on the calling thread until it is done.
    pub fn weight_distribution(&self) -> Vec<BigUint> {
        if let Some(summands) = separate_summands(self) {
            return sum_weights(summands.iter().map(|summand| summand.code.weight_distribution()), self.n());
        }
        let mut task = Distribution::new(self);
        task.finish();
        task.counts()
    }
}
