//! Structure that is found in a code's matrix. Nothing here rests on a name or a claim: each fact is verified.

mod automorphism;
mod bch;
mod extension;
mod group;
mod layouts;
mod numbers;
mod reed_muller;
mod reed_solomon;

pub(super) use automorphism::Automorphism;
pub(super) use bch::bch_bound;
pub(super) use extension::{Extension, Relation};
pub(super) use group::Group;
pub(super) use reed_muller::reed_muller_bound;
pub(super) use reed_solomon::is_reed_solomon;
