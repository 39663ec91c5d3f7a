//! The arena of everything that axioms are made of. Equal terms have equal ids.

use std::ops::Index;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::iri::Interner;
use super::literals::Literals;
use super::{
    AnonymousId, Class, ClassExpr, DataRange, Datatype, ExprId, Iri, Literal, LiteralId, Numbering,
    RangeId, Renumber, vocabulary,
};
use rustc_hash::FxHashMap;

/// A question is parsed into a clone of its ontology's terms, in which the old ids stay valid.
/// Clones share the IRIs and the literals, until one of them adds any.
#[derive(Clone, Debug)]
pub struct Terms {
    iris: Arc<Interner>,
    literals: Arc<Literals>,
    ranges: IndexSet<DataRange, FxBuildHasher>,
    expressions: Vec<ClassExpr>,
    /// Named classes are most expressions, and are found by IRI without hashing.
    named: Vec<Option<ExprId>>,
    compound: FxHashMap<ClassExpr, ExprId>,
    pub(super) anonymous: usize,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            iris: Arc::default(),
            literals: Arc::default(),
            ranges: IndexSet::default(),
            expressions: Vec::new(),
            named: Vec::new(),
            compound: FxHashMap::default(),
            anonymous: 0,
        };
        for (namespace, local) in vocabulary::BUILT_IN {
            terms.iri(&format!("{namespace}{local}"));
        }
        terms.class(Class::THING);
        terms.class(Class::NOTHING);
        terms.range(DataRange::Datatype(Datatype(vocabulary::RDFS_LITERAL)));
        terms
    }
}

impl Terms {
    pub fn iri(&mut self, text: &str) -> Iri {
        Interner::intern(&mut self.iris, text)
    }

    pub fn find_iri(&self, text: &str) -> Option<Iri> {
        self.iris.find(text)
    }

    pub fn iri_count(&self) -> usize {
        self.iris.len()
    }

    pub fn expression_count(&self) -> usize {
        self.expressions.len()
    }

    pub fn literals(&self) -> impl Iterator<Item = LiteralId> {
        self.literals.ids()
    }

    #[inline]
    pub fn written(&self, literal: LiteralId) -> Literal<&str> {
        self.literals.get(literal)
    }

    pub fn ranges(&self) -> impl Iterator<Item = RangeId> {
        (0..self.ranges.len()).map(RangeId::new)
    }

    pub fn anonymous(&mut self) -> AnonymousId {
        self.anonymous += 1;
        AnonymousId::new(self.anonymous - 1)
    }

    /// A typed literal. `rdf:PlainLiteral` is taken apart into its text and its tag.
    pub fn typed_literal(&mut self, lexical: &str, datatype: Datatype) -> LiteralId {
        if datatype.0 == vocabulary::RDF_PLAIN_LITERAL
            && let Some((text, language)) = lexical.rsplit_once('@')
        {
            return self.text_literal(text, Some(language));
        }
        Literals::intern(
            &mut self.literals,
            Literal {
                lexical,
                datatype,
                language: None,
            },
        )
    }

    /// A string, with or without a language tag. `en_GB` is taken for `en-GB`.
    pub fn text_literal(&mut self, text: &str, language: Option<&str>) -> LiteralId {
        let language = language.map(str::trim).filter(|tag| !tag.is_empty());
        let datatype = language.map_or(vocabulary::XSD_STRING, |_| vocabulary::RDF_LANG_STRING);
        let language = language.map(|tag| tag.to_ascii_lowercase().replace('_', "-"));
        Literals::intern(
            &mut self.literals,
            Literal {
                lexical: text,
                datatype: Datatype(datatype),
                language: language.as_deref(),
            },
        )
    }

    pub fn literal(&mut self, literal: Literal) -> LiteralId {
        Literals::intern(&mut self.literals, literal.borrowed())
    }

    pub fn range(&mut self, range: DataRange) -> RangeId {
        RangeId::new(self.ranges.insert_full(range).0)
    }

    #[inline]
    pub fn class(&mut self, class: Class) -> ExprId {
        let slot = class.0.index();
        if self.named.len() <= slot {
            self.named.resize(slot + 1, None);
        }
        *self.named[slot].get_or_insert_with(|| {
            self.expressions.push(ClassExpr::Class(class));
            ExprId::new(self.expressions.len() - 1)
        })
    }

    pub fn expression(&mut self, expression: ClassExpr) -> ExprId {
        if let ClassExpr::Class(class) = expression {
            return self.class(class);
        }
        *self.compound.entry(expression).or_insert_with_key(|key| {
            self.expressions.push(key.clone());
            ExprId::new(self.expressions.len() - 1)
        })
    }

    /// Takes in the terms of another arena, in their order. `anonymous` has the id here of each of
    /// its anonymous individuals.
    pub(super) fn append(&mut self, other: Self, anonymous: Vec<AnonymousId>) -> Numbering {
        let mut new = Numbering {
            iris: (0..other.iri_count())
                .map(|index| self.iri(&other[Iri::new(index)]))
                .collect(),
            anonymous,
            ..Numbering::default()
        };
        for mut literal in other.literals().map(|id| other.written(id)) {
            literal.datatype.renumber(&new);
            new.literals
                .push(Literals::intern(&mut self.literals, literal));
        }
        for mut range in other.ranges {
            range.renumber(&new);
            new.ranges.push(self.range(range));
        }
        for mut expression in other.expressions {
            expression.renumber(&new);
            new.expressions.push(self.expression(expression));
        }
        new
    }

    /// All terms, in the order of their ids.
    #[cfg(test)]
    pub fn contents(&self) -> String {
        let iris: Vec<_> = (0..self.iri_count()).map(|i| &self[Iri::new(i)]).collect();
        let literals: Vec<_> = self.literals().map(|id| self.written(id)).collect();
        let data = (literals, &self.ranges);
        format!("{:?}", (iris, data, &self.expressions, self.anonymous))
    }

    /// The class, if the expression is just a name.
    #[inline]
    pub fn as_class(&self, expression: ExprId) -> Option<Class> {
        match self[expression] {
            ClassExpr::Class(class) => Some(class),
            _ => None,
        }
    }
}

impl Index<Iri> for Terms {
    type Output = str;

    #[inline]
    fn index(&self, iri: Iri) -> &str {
        self.iris.text(iri)
    }
}

macro_rules! index_by {
    ($($id:ty => $field:ident: $output:ty),*) => {$(
        impl Index<$id> for Terms {
            type Output = $output;

            #[inline]
            fn index(&self, id: $id) -> &$output {
                &self.$field[id.index()]
            }
        }
    )*};
}
index_by!(ExprId => expressions: ClassExpr, RangeId => ranges: DataRange);
