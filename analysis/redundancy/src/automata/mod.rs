//! The method `automata`.

#[derive(Clone, Debug)]
pub enum Decision {}

#[derive(Clone, Debug)]
pub enum Obstacle {}
