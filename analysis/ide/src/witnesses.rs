//! Two terms that show an argument to be needed.
