mod modelling;
mod population;
pub use modelling::draw;
