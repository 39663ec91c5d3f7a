//! Switches for the optimisations. None of them may change an answer, which the tests check by
//! turning them off.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    pub lazy_definitions: bool,
    pub reduce_automata: bool,
    /// A union of this many values of one property is read as one value from an enumeration.
    pub enumerate_from: usize,
    /// Plain classes are classified by their told parents.
    pub told_shortcut: bool,
    pub saturation: bool,
    /// Saturation's second pass.
    pub guessing: bool,
    /// A link is left out of saturation's model if other links supply its successors.
    pub covering: bool,
    /// Links that nothing counts or pushes along are neither covered nor amended.
    pub skip_inert_links: bool,
    /// A context that will be open in any case makes no guess, and gets no countermodel.
    pub skip_hopeless_contexts: bool,
    /// Pushed atoms ride on a shared successor, and enlarge its core only if they must.
    pub riders: bool,
    /// An existential that is the option of a choice gets rules that see it hold or fail.
    pub denials: bool,
    /// A guess takes the option that commits to least, not the first.
    pub modest_guesses: bool,
    /// A context that a successor's guess does not suit looks for one that guessed otherwise.
    pub refusals: bool,
    /// A guess that clashes is taken back and made again.
    pub repair: bool,
    /// Saturation looks for further models of a class, to rule out possible subsumers.
    pub countermodels: bool,
    /// A need is met by a neighbour that has the detector of its filler.
    pub evident_neighbours: bool,
    pub lemmas: bool,
    /// A backjump over more decisions than this brings its nodes into focus.
    pub far_jump: usize,
    /// Nodes of earlier models block nodes of later ones.
    pub cache: bool,
    /// No node above this depth is blocked by a model that was found earlier.
    pub vouched_from: u32,
    /// With this many nodes for one filler, blockers are also looked up by their labels.
    pub twins_from: usize,
    /// After this many tests in a row with a model, individuals are tested many at a time.
    pub streak_before_crowds: u32,
    /// More successors than this are counted rather than made one by one.
    pub unfold_limit: u64,
    /// Up to this many counted successors that have to become roots are planned one after another.
    pub roots_one_by_one: u64,
    /// A search has stalled after this many clashes in which its trail has not grown.
    pub stall: u64,
    /// A search that has stalled learns nogoods, and chooses where they have arisen.
    pub nogoods: bool,
    /// It starts again after multiples of this many clashes.
    pub restart_interval: u64,
    /// It looks for more pigeons than holes, matchings guide its choices, and limits that compete for
    /// neighbours are counted together.
    pub pigeonholes: bool,
    /// Successors that are alike are counted as soon as one would choose a nominal.
    pub count_enumerations: bool,
    /// A kind of neighbour that has failed is remembered beyond its branch.
    pub stored_exclusions: bool,
    /// A key is checked as soon as a decision gives it a value.
    pub eager_keys: bool,
    /// The individual that is tested next makes its choices last.
    pub tested_last: bool,
    /// A data value is sorted into more ranges than this by way of their unions. At least 2.
    pub ranges_per_choice: usize,
    /// A search that has made this many nodes turns from breadth first to depth first, or back.
    pub nodes_per_turn: usize,
    /// After every other restart, a search tries to do without introducing nominals.
    pub optimism: bool,
    /// A search that has stalled shares its time with a SAT solver that looks for a small model.
    pub finder: bool,
    /// That solver may do this much work before the search has done any.
    pub finder_advance: u64,
    /// A link to a nominal need not leave a context open.
    pub anchors: bool,
    /// Saturation may make this many contexts beyond what the size of its question calls for.
    pub spare_contexts: usize,
    /// SWRL rules are dropped if they need an empty role, follow paths only on demand, and are
    /// matched again only after a change that concerns them.
    pub skip_idle_rules: bool,
    /// With this many assertions, individuals that look alike are reasoned about as one.
    pub abstraction_from: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            lazy_definitions: true,
            reduce_automata: true,
            enumerate_from: 5,
            told_shortcut: true,
            saturation: true,
            guessing: true,
            covering: true,
            skip_inert_links: true,
            skip_hopeless_contexts: true,
            riders: true,
            denials: true,
            modest_guesses: true,
            refusals: true,
            repair: true,
            countermodels: true,
            evident_neighbours: true,
            lemmas: true,
            far_jump: 64,
            cache: true,
            vouched_from: 0,
            streak_before_crowds: 6,
            twins_from: 16,
            // Merging a handful of nodes is quicker than arithmetic; past that it is exponential.
            unfold_limit: 5,
            roots_one_by_one: 12,
            stall: 16,
            nogoods: true,
            restart_interval: 64,
            pigeonholes: true,
            count_enumerations: true,
            stored_exclusions: true,
            eager_keys: true,
            tested_last: true,
            ranges_per_choice: 4,
            nodes_per_turn: 2000,
            optimism: true,
            finder: true,
            finder_advance: 0,
            anchors: true,
            spare_contexts: 2000,
            skip_idle_rules: true,
            abstraction_from: 10_000,
        }
    }
}

#[cfg(test)]
impl Tuning {
    /// Every search starts with a turn of the finder.
    pub fn with_finder_first(self) -> Self {
        Self {
            finder: true,
            finder_advance: 200_000,
            nodes_per_turn: 0,
            ..self
        }
    }

    pub const PLAIN: Self = Self {
        lazy_definitions: false,
        reduce_automata: false,
        enumerate_from: usize::MAX,
        told_shortcut: false,
        saturation: false,
        guessing: false,
        covering: false,
        skip_inert_links: false,
        skip_hopeless_contexts: false,
        riders: false,
        denials: false,
        modest_guesses: false,
        refusals: false,
        repair: false,
        countermodels: false,
        evident_neighbours: false,
        lemmas: false,
        far_jump: usize::MAX,
        cache: false,
        vouched_from: 0,
        streak_before_crowds: u32::MAX,
        twins_from: usize::MAX,
        unfold_limit: u64::MAX,
        roots_one_by_one: 0,
        stall: u64::MAX,
        nogoods: false,
        restart_interval: u64::MAX,
        pigeonholes: false,
        count_enumerations: false,
        stored_exclusions: false,
        eager_keys: false,
        tested_last: false,
        ranges_per_choice: usize::MAX,
        nodes_per_turn: usize::MAX,
        optimism: false,
        finder: false,
        finder_advance: 0,
        anchors: false,
        spare_contexts: 2000,
        skip_idle_rules: false,
        abstraction_from: usize::MAX,
    };
}
