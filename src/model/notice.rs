//! Whatever a reader or a later stage leaves out or guesses, with its place.

use super::Place;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Notice {
    pub kind: NoticeKind,
    pub place: Place,
    /// What sets this notice apart from others of its kind. It may quote the input.
    pub detail: String,
}

macro_rules! notice_kinds {
    ($($kind:ident = $code:literal, leaves_out: $leaves_out:literal, $summary:literal;)*) => {
        /// What a warning is about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum NoticeKind {
            $(#[doc = $summary] $kind,)*
        }

        impl NoticeKind {
            /// A name for scripts, which never changes.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$kind => $code,)*
                }
            }

            /// What happened, in one line.
            pub fn summary(self) -> &'static str {
                match self {
                    $(Self::$kind => $summary,)*
                }
            }

            /// Whether part of the input was left out of reasoning.
            pub fn leaves_out(self) -> bool {
                match self {
                    $(Self::$kind => $leaves_out,)*
                }
            }
        }
    };
}

notice_kinds! {
    UnreadTriple = "unread-triple", leaves_out: true,
        "a triple is part of no OWL 2 axiom and was left out";
    UnreadClause = "unread-clause", leaves_out: true,
        "an OBO clause has no meaning in OWL 2 and was left out";
    UnusedExpression = "unused-expression", leaves_out: false,
        "an expression is part of no axiom, so it says nothing";
    UnterminatedList = "unterminated-list", leaves_out: false,
        "a list does not end in rdf:nil and was read as far as it goes";
    GuessedEncoding = "guessed-encoding", leaves_out: false,
        "the encoding of a file is in doubt, so names beyond ASCII may be misread";
    MissingImport = "missing-import", leaves_out: true,
        "an imported ontology was not read";
    NonSimpleProperty = "non-simple-property", leaves_out: true,
        "an axiom needs a simple property, but its property is transitive or has a chain, so it was left out";
    IrregularHierarchy = "irregular-hierarchy", leaves_out: true,
        "a property chain makes the property hierarchy irregular and was left out";
    IllFormedLiteral = "ill-formed-literal", leaves_out: true,
        "a literal is not a value of its datatype, so its axiom was left out";
    InvalidRestriction = "invalid-restriction", leaves_out: true,
        "a datatype restriction cannot be evaluated, so its axiom was left out";
    InvalidDefinition = "invalid-definition", leaves_out: true,
        "a datatype definition breaks a rule of OWL 2 DL and was left out";
    UnknownDatatype = "unknown-datatype", leaves_out: false,
        "a datatype is unknown, so nothing is assumed of its values";
    Unsupported = "unsupported", leaves_out: true,
        "a construct is not reasoned with and was left out";
}
