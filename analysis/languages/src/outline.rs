//! The names of a program: what each stands for, where it is written, and where it is in scope.

pub trait Outline {}
