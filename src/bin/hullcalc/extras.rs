//! The options that add invariants to a report.

use clap::Args;
use hullcalc::{CheckOptions, Product, Weights};

#[derive(Args, Clone, Copy)]
pub struct Extras {
    /// Compute the weight distribution
    #[arg(long)]
    pub weights: bool,
    /// Count only the words up to this weight
    #[arg(long, value_name = "W")]
    pub weights_up_to: Option<usize>,
    /// Compute the monomial automorphism group
    #[arg(long)]
    pub group: bool,
    /// Compute the paper's sequence N_t
    #[arg(long)]
    pub nt: bool,
    /// Compute the minimum weight of the dual
    #[arg(long)]
    pub dual_d: bool,
}

impl Extras {
    pub fn options(self, product: Product) -> CheckOptions {
        let mut options = CheckOptions::default();
        (options.product, options.group, options.profile) = (product, self.group, self.nt);
        (options.dual_distance, options.weights_up_to) = (self.dual_d, self.weights_up_to);
        options.weights = if self.weights { Weights::Always } else { Weights::Never };
        options
    }
}
