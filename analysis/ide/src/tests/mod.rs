//! Examples, a file for each topic. `UPDATE_EXPECT=1 cargo test -p ide` rewrites what they expect.

mod erasure;
mod errors;
mod findings;
mod fixture;
mod formats;
mod hover;
mod includes;
mod incrementality;
mod lenses;
mod lints;
mod maude;
mod methods;
mod names;
mod names_curry;
mod names_maude;
mod survey;
mod traps;
