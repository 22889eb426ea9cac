//! Navigation and writing aids in Curry and Haskell.

mod navigation;
mod refusals;
mod rename;
mod writing;
