//! Questions whose answers are names: what stands in a relation to a class expression, and all
//! that is inferred about one name.

mod about;
mod disjoint;
mod expression;
mod place;

pub use about::{Portrait, Topic, about};
pub use expression::{Depth, Matches, Relation};
