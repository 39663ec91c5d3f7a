//! From triples to axioms, after the W3C's "OWL 2 Mapping to RDF Graphs", section 3.
//!
//! Where that mapping would reject a graph, this one reads what was plainly meant. Every triple is
//! either used by an axiom or named in a notice.

mod annotations;
mod axioms;
mod expressions;
mod inference;
mod kinds;
mod leftovers;
mod mapper;
mod properties;
mod reification;
mod restrictions;
mod rules;
mod view;

use super::graph::Graph;
use super::words::Words;
use crate::control::{Control, Stopped};
use crate::model::{Model, Notice, Place, Signature};
use kinds::Kinds;
use mapper::Mapper;
use reification::Reifications;
use view::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapError {
    /// The axiom at this place nests beyond the limit.
    TooDeep(Place),
    Stopped,
}

impl From<Stopped> for MapError {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

/// Adds the axioms of all RDF documents of an imports closure. The axioms that are in the model
/// already count for the kinds of entities, and the names in `known` are as if declared. The
/// model's terms must have grown from those that `known` was taken from.
pub fn map(
    graphs: Vec<Graph>,
    known: &Signature,
    model: &mut Model,
    control: &Control,
) -> Result<Vec<Notice>, MapError> {
    let mut notices = Vec::new();
    if graphs.is_empty() {
        return Ok(notices);
    }
    let words = Words::new(&model.terms);
    let index = |graph| View::new(graph, &words, &model.terms);
    let mut views: Vec<View> = graphs.into_iter().map(index).collect();
    let reifications: Vec<Reifications> = views.iter_mut().map(Reifications::find).collect();
    control.check()?;
    let mut kinds = Kinds::given(model, known);
    inference::infer(&views, &mut kinds);
    // Room that stays unused is never touched, while growing would hold two copies for a moment.
    _ = (model.statements).try_reserve(views.iter().map(|view| view.graph.triples.len()).sum());
    for (view, reifications) in views.into_iter().zip(reifications) {
        control.reading(&model.documents[view.graph.document.index()].name);
        Mapper::new(&view, &reifications, &kinds, model, &mut notices).run(control)?;
    }
    Ok(notices)
}
