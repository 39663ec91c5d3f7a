//! Which SWRL rules can be applied: those whose values are all bound, and that invent finitely many.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use crate::datatypes::{BuiltIn, PatternFault, Value};
use crate::model::{
    Axiom, DataArgument, DataProperty, IndividualArgument, Iri, LiteralId, Rule, RuleAtom,
    Statement, Terms,
};

#[derive(Clone, Copy, Debug)]
pub enum RuleFault {
    UnknownBuiltIn(Iri),
    Arity(Iri, usize),
    BuiltInInHead(Iri),
    RangeInHead,
    Unbound(Iri),
    /// The variable stands for an individual and for a value.
    Mixed(Iri),
    /// A built-in is given a literal of an unknown datatype.
    Opaque(LiteralId),
    VariablePattern,
    Pattern(LiteralId, PatternFault),
    /// What the built-in computes can come back to it.
    Endless(Iri),
}

/// What is wrong with a rule whose parts are in order, whatever the other axioms are.
pub fn fault(terms: &Terms, rule: &Rule) -> Option<RuleFault> {
    let in_head = |atom: &RuleAtom| match *atom {
        RuleAtom::BuiltIn(name, _) => Some(RuleFault::BuiltInInHead(name)),
        RuleAtom::DataRange(..) => Some(RuleFault::RangeInHead),
        _ => None,
    };
    let in_body = |atom: &RuleAtom| match atom {
        RuleAtom::BuiltIn(name, arguments) => built_in_fault(terms, *name, arguments),
        _ => None,
    };
    let atoms = || rule.body.iter().chain(&rule.head);
    let data_variables = || atoms().flat_map(|atom| variables(values(atom)));
    let is_individual = |&variable: &Iri| {
        let variable = IndividualArgument::Variable(variable);
        atoms().any(|atom| match *atom {
            RuleAtom::Class(_, x) | RuleAtom::DataProperty(_, x, _) => x == variable,
            RuleAtom::ObjectProperty(_, x, y)
            | RuleAtom::Same(x, y)
            | RuleAtom::Different(x, y) => x == variable || y == variable,
            RuleAtom::DataRange(..) | RuleAtom::BuiltIn(..) => false,
        })
    };
    (rule.head.iter().find_map(in_head))
        .or_else(|| rule.body.iter().find_map(in_body))
        .or_else(|| data_variables().find(is_individual).map(RuleFault::Mixed))
        .or_else(|| {
            let bound = bindings(terms, rule);
            let unbound = |variable: &Iri| !bound.contains_key(variable);
            // A built-in's result is unbound only because an operand is, so operands are named first.
            let operands = rule.body.iter().filter_map(|atom| values(atom).get(1..));
            let mut all = operands.flat_map(variables).chain(data_variables());
            all.find(unbound).map(RuleFault::Unbound)
        })
}

fn built_in_fault(terms: &Terms, name: Iri, arguments: &[DataArgument]) -> Option<RuleFault> {
    let Some(built_in) = BuiltIn::named(&terms[name], arguments.len()) else {
        return Some(match BuiltIn::is_known(&terms[name]) {
            true => RuleFault::Arity(name, arguments.len()),
            false => RuleFault::UnknownBuiltIn(name),
        });
    };
    let opaque = arguments.iter().find_map(|argument| match *argument {
        DataArgument::Literal(id) if Value::of(terms, id).is_err() => Some(RuleFault::Opaque(id)),
        _ => None,
    });
    opaque.or_else(|| match (built_in, arguments) {
        (BuiltIn::Matches, &[_, DataArgument::Literal(id)]) => {
            let fault = BuiltIn::pattern_fault(&Value::of(terms, id).ok()?)?;
            Some(RuleFault::Pattern(id, fault))
        }
        (BuiltIn::Matches, _) => Some(RuleFault::VariablePattern),
        _ => None,
    })
}

fn values(atom: &RuleAtom) -> &[DataArgument] {
    match atom {
        RuleAtom::DataRange(_, value) | RuleAtom::DataProperty(_, _, value) => {
            std::slice::from_ref(value)
        }
        RuleAtom::BuiltIn(_, arguments) => arguments,
        _ => &[],
    }
}

fn variables(arguments: &[DataArgument]) -> impl Iterator<Item = Iri> {
    arguments.iter().filter_map(|argument| match *argument {
        DataArgument::Variable(variable) => Some(variable),
        DataArgument::Literal(_) => None,
    })
}

/// The data property atoms that have a variable for their value.
fn links(atoms: &[RuleAtom]) -> impl Iterator<Item = (DataProperty, Iri)> {
    atoms.iter().filter_map(|atom| match *atom {
        RuleAtom::DataProperty(p, _, DataArgument::Variable(variable)) => Some((p, variable)),
        _ => None,
    })
}

/// Where a data variable gets its values.
enum Source<'r> {
    Property,
    Computed(Iri, BuiltIn, &'r [DataArgument]),
}

fn bindings<'r>(terms: &Terms, rule: &'r Rule) -> FxHashMap<Iri, Source<'r>> {
    let mut bound: FxHashMap<_, _> = links(&rule.body)
        .map(|(_, variable)| (variable, Source::Property))
        .collect();
    loop {
        let before = bound.len();
        for atom in &rule.body {
            if let RuleAtom::BuiltIn(name, arguments) = atom
                && let [DataArgument::Variable(result), rest @ ..] = &arguments[..]
                && let Some(built_in) = BuiltIn::named(&terms[*name], arguments.len())
                && built_in.computes()
                && variables(rest).all(|operand| bound.contains_key(&operand))
            {
                let source = Source::Computed(*name, built_in, rest);
                bound.entry(*result).or_insert(source);
            }
        }
        if bound.len() == before {
            return bound;
        }
    }
}

/// A place where values can be: a variable is that of the statement with this index.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Property(DataProperty),
    Variable(usize, Iri),
}

/// Of the rules at these indices, the ones that compute a value from what they may have computed.
pub fn endless(
    terms: &Terms,
    statements: &[Statement],
    rules: &[usize],
) -> Vec<(usize, RuleFault)> {
    let (mut nodes, mut edges, mut inventions) = (FxHashMap::default(), Vec::new(), Vec::new());
    let mut flow = |from: Holder, to: Holder| {
        let edge = [from, to].map(|holder| {
            let fresh = nodes.len();
            *nodes.entry(holder).or_insert(fresh)
        });
        edges.push(edge.into());
        edge
    };
    for &index in rules {
        let Axiom::Rule(rule) = &statements[index].axiom else {
            continue;
        };
        let held = |variable| Holder::Variable(index, variable);
        for (p, variable) in links(&rule.body) {
            flow(Holder::Property(p), held(variable));
        }
        for (p, variable) in links(&rule.head) {
            flow(held(variable), Holder::Property(p));
        }
        for (result, source) in bindings(terms, rule) {
            if let Source::Computed(name, built_in, operands) = source {
                for operand in variables(operands) {
                    let edge = flow(held(operand), held(result));
                    if built_in != BuiltIn::Equal {
                        inventions.push((index, name, edge));
                    }
                }
            }
        }
    }
    if inventions.is_empty() {
        return Vec::new();
    }
    // A value can also pass down to a sub-property, as it does if the property is functional.
    let mut join = |p, q| {
        flow(Holder::Property(p), Holder::Property(q));
        flow(Holder::Property(q), Holder::Property(p));
    };
    for statement in statements {
        match statement.axiom {
            Axiom::SubDataPropertyOf(p, q) if q != DataProperty::TOP => join(p, q),
            Axiom::EquivalentDataProperties(ref list) => {
                list.windows(2).for_each(|pair| join(pair[0], pair[1]));
            }
            _ => {}
        }
    }
    let component = Graph::new(nodes.len(), edges).components();
    inventions.retain(|&(_, _, [from, to])| component[from] == component[to]);
    inventions.sort_by_key(|&(index, name, _)| (index, &terms[name]));
    inventions.dedup_by_key(|&mut (index, ..)| index);
    let fault = |(index, name, _)| (index, RuleFault::Endless(name));
    inventions.into_iter().map(fault).collect()
}
