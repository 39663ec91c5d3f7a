//! Switches for the optimisations. None of them may change an answer, which the tests check by
//! turning them off.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    pub lazy_definitions: bool,
    pub reduce_automata: bool,
    /// Plain classes are classified by their told parents.
    pub told_shortcut: bool,
    pub saturation: bool,
    /// Saturation's second pass.
    pub guessing: bool,
    pub lemmas: bool,
    /// Nodes of earlier models block nodes of later ones.
    pub cache: bool,
    /// More successors than this are counted rather than made one by one.
    pub unfold_limit: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            lazy_definitions: true,
            reduce_automata: true,
            told_shortcut: true,
            saturation: true,
            guessing: true,
            lemmas: true,
            cache: true,
            // Merging a handful of nodes is quicker than arithmetic; past that it is exponential.
            unfold_limit: 5,
        }
    }
}

#[cfg(test)]
impl Tuning {
    pub const PLAIN: Self = Self {
        lazy_definitions: false,
        reduce_automata: false,
        told_shortcut: false,
        saturation: false,
        guessing: false,
        lemmas: false,
        cache: false,
        unfold_limit: u64::MAX,
    };
}
