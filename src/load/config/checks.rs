//! The checks that `owlr.toml` can name, and their levels.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Error,
    Warn,
    Off,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Error, Self::Warn, Self::Off];

    pub fn code(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warn => "warn",
            Self::Off => "off",
        }
    }
}

macro_rules! checks {
    ($($check:ident = $code:literal, $level:ident, $summary:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Check {
            $($check,)*
        }

        impl Check {
            /// In the order of a report.
            pub const ALL: &[Self] = &[$(Self::$check,)*];

            /// A name for scripts and settings, which never changes.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$check => $code,)*
                }
            }

            pub fn default_level(self) -> Level {
                match self {
                    $(Self::$check => Level::$level,)*
                }
            }

            /// What holds if it passes, in one line.
            pub fn summary(self) -> &'static str {
                match self {
                    $(Self::$check => $summary,)*
                }
            }
        }
    };
}

checks! {
    Load = "load", Error, "The ontology, its imports and the settings can be read";
    Answer = "answer", Error, "The checks end within the limits on time and memory";
    Consistency = "consistency", Error, "The ontology is consistent";
    UnsatisfiableClasses = "unsatisfiable-classes", Error, "Every class can have a member";
    UnsatisfiableProperties = "unsatisfiable-properties", Error, "Every property can relate something";
    EquivalentClasses = "equivalent-classes", Error, "No classes are equivalent by accident";
    Tests = "tests", Error, "The tests in owlr.toml hold";
    Profile = "profile", Error, "The ontology keeps to its profile";
    Declarations = "declarations", Warn, "Every entity is declared";
    LeftOut = "left-out", Warn, "Nothing is left out of reasoning";
    Reading = "reading", Warn, "Nothing had to be guessed in reading";
}

impl Check {
    /// Without these no other answer means anything, so they are always errors.
    pub fn is_fixed(self) -> bool {
        matches!(self, Self::Load | Self::Answer | Self::Consistency)
    }
}

/// Which named classes may be equivalent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Equivalences {
    All,
    #[default]
    AssertedOnly,
    None,
}

impl Equivalences {
    pub const ALL: [Self; 3] = [Self::All, Self::AssertedOnly, Self::None];

    pub fn code(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::AssertedOnly => "asserted-only",
            Self::None => "none",
        }
    }
}
