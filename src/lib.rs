//! An OWL 2 DL reasoner and classifier.

mod control;
mod engine;
mod load;
mod model;
mod normalize;
mod profile;
mod saturation;
mod syntax;
mod tableau;
mod taxonomy;
