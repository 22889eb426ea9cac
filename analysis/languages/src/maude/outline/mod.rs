//! The names of a program.

impl crate::outline::Outline for super::model::Model {}
