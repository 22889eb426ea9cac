//! Navigation and writing aids in WST, ARI and REC, and what holds of them in every language.

pub(super) mod check;
mod completion;
mod half_typed;
mod navigation;
mod rename;
mod round_trip;
mod samples;
