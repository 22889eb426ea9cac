//! Navigation and writing aids in Maude, with redarg's own prelude.

mod navigation;
mod refusals;
mod rename;
mod writing;
