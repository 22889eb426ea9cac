//! Navigation and writing aids in WST, ARI and REC, and what holds of them in every language.

pub(super) mod check;
