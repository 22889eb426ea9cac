//! What the editor adds to a program, or runs of it.

impl crate::authoring::Authoring for super::model::Model {}
