//! The profiles, and the ways to break their rules.

use std::borrow::Cow;
use std::fmt;

use crate::model::{Model, Place, StatementId};

/// OWL 2 DL, or one of its three sublanguages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// OWL 2 DL.
    Dl,
    /// OWL 2 EL.
    El,
    /// OWL 2 QL.
    Ql,
    /// OWL 2 RL.
    Rl,
}

impl Profile {
    pub(crate) const ALL: [Self; 4] = [Self::Dl, Self::El, Self::Ql, Self::Rl];

    /// `DL`, `EL`, `QL` or `RL`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Dl => "DL",
            Self::El => "EL",
            Self::Ql => "QL",
            Self::Rl => "RL",
        }
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OWL 2 {}", self.code())
    }
}

macro_rules! violation_kinds {
    ($($kind:ident = $code:literal, $summary:literal;)*) => {
        /// The rule that a violation breaks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ViolationKind {
            $(#[doc = $summary] $kind,)*
        }

        impl ViolationKind {
            /// A name for scripts, which never changes.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$kind => $code,)*
                }
            }

            /// What is wrong, in one line.
            pub fn summary(self) -> &'static str {
                match self {
                    $(Self::$kind => $summary,)*
                }
            }
        }
    };
}

violation_kinds! {
    NonSimpleProperty = "non-simple-property", "a property that must be simple is not";
    IrregularHierarchy = "irregular-hierarchy", "a property chain makes the hierarchy irregular";
    Punning = "punning", "a name is used as two kinds of entity that exclude each other";
    ReservedVocabulary = "reserved-vocabulary", "a reserved name is used for something else";
    IllFormedLiteral = "ill-formed-literal", "a literal is not a value of its datatype";
    InvalidRestriction = "invalid-restriction", "a facet does not fit its datatype";
    InvalidDefinition = "invalid-definition", "a datatype definition is not allowed";
    AnonymousIndividual = "anonymous-individual", "an anonymous individual is not allowed here";
    TooFewOperands = "too-few-operands", "a construct has too few operands";
    Axiom = "axiom", "the profile lacks this kind of axiom";
    Expression = "expression", "the profile does not allow an expression where it stands";
    Datatype = "datatype", "the profile lacks a datatype";
    ChainRange = "chain-range", "the last property of a chain lacks a range of the implied one";
    Undeclared = "undeclared", "an entity is not declared";
    UnknownDatatype = "unknown-datatype", "a datatype is neither one of OWL 2 nor defined";
}

impl ViolationKind {
    /// Whether it is of the lesser grade, which only a strict check counts.
    pub fn is_minor(self) -> bool {
        matches!(self, Self::Undeclared | Self::UnknownDatatype)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    /// Whose rule is broken. The rules of DL hold in every profile.
    pub profile: Profile,
    pub kind: ViolationKind,
    pub place: Place,
    pub detail: Cow<'static, str>,
    /// `None` for the header of a document.
    pub statement: Option<StatementId>,
}

pub struct Findings<'a> {
    model: &'a Model,
    all: Vec<Finding>,
}

impl<'a> Findings<'a> {
    pub fn new(model: &'a Model) -> Self {
        let all = Vec::new();
        Self { model, all }
    }

    pub fn add(
        &mut self,
        profile: Profile,
        kind: ViolationKind,
        statement: StatementId,
        detail: impl Into<Cow<'static, str>>,
    ) {
        self.all.push(Finding {
            profile,
            kind,
            place: self.model.statements[statement.0].place,
            detail: detail.into(),
            statement: Some(statement),
        });
    }

    /// A breach of OWL 2 DL in a statement or a header.
    pub fn add_at(&mut self, kind: ViolationKind, site: Site, detail: String) {
        self.all.push(Finding {
            profile: Profile::Dl,
            kind,
            place: site.place,
            detail: detail.into(),
            statement: site.statement,
        });
    }

    pub fn sorted(mut self) -> Vec<Finding> {
        self.all.sort_unstable();
        self.all.dedup();
        self.all
    }
}

/// A statement, or else the header of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub place: Place,
    pub statement: Option<StatementId>,
}
