//! The answer to a SPARQL query: for people, in the W3C results formats, and as RDF.

use std::io::{self, Write};

use oxrdf::vocab::xsd;
use oxrdf::{Term, Triple, Variable};
use oxttl::TurtleSerializer;
use sparesults::{QueryResultsFormat, QueryResultsSerializer};
use unicode_width::UnicodeWidthStr;

use super::text::{FAINT, PLAIN, STRONG, Text, counted, printable};
use crate::reasoner::Ontology;
use crate::sparql::{Answer, prefixes};
use crate::syntax::prefixes::Prefixes;

/// A longer cell pushes the rest of its row along, and leaves the other rows alone.
const WIDEST_COLUMN: usize = 80;

/// What a graph's columns are called in a format for rows.
const TRIPLE_COLUMNS: [&str; 3] = ["subject", "predicate", "object"];

type Row = Vec<Option<Term>>;

fn triple_rows(triples: &[Triple]) -> (Vec<Variable>, Vec<Row>) {
    let row = |t: Triple| [t.subject.into(), t.predicate.into(), t.object].map(Some);
    let rows = triples.iter().cloned().map(|triple| row(triple).into());
    let variables = TRIPLE_COLUMNS.map(Variable::new_unchecked);
    (variables.into(), rows.collect())
}

pub fn text(text: &mut Text, ontology: &Ontology, answer: &Answer) {
    match answer {
        Answer::Truth(truth) => text.plain(if *truth { "yes" } else { "no" }).end_line(),
        Answer::Rows { variables, rows } => table(text, ontology, variables, rows),
        Answer::Triples(triples) => {
            let (variables, rows) = triple_rows(triples);
            table(text, ontology, &variables, &rows);
        }
    }
}

fn table(text: &mut Text, ontology: &Ontology, variables: &[Variable], rows: &[Row]) {
    let prefixes = prefixes(&ontology.model);
    let name = |iri: &str| {
        let split = (prefixes.iter())
            .filter_map(|(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)))
            .filter(|(_, local)| !local.is_empty() && !local.contains(['/', '#']))
            .min_by_key(|(_, local)| local.len());
        split.map_or_else(|| format!("<{iri}>"), |(p, local)| format!("{p}:{local}"))
    };
    let cell = |term: &Option<Term>| {
        let shown = match term {
            None => String::new(),
            Some(Term::NamedNode(iri)) => name(iri.as_str()),
            Some(Term::Literal(literal)) if literal.language().is_none() => {
                match literal.datatype() {
                    xsd::INTEGER | xsd::DECIMAL | xsd::BOOLEAN => literal.value().into(),
                    xsd::STRING => literal.to_string(),
                    datatype => {
                        let quoted = oxrdf::LiteralRef::new_simple_literal(literal.value());
                        format!("{quoted}^^{}", name(datatype.as_str()))
                    }
                }
            }
            Some(other) => other.to_string(),
        };
        printable(&shown).into_owned()
    };
    let mut lines: Vec<Vec<String>> = vec![variables.iter().map(Variable::to_string).collect()];
    lines.extend(rows.iter().map(|row| row.iter().map(cell).collect()));
    let width = |column: usize| {
        let widths = lines.iter().map(|line| line[column].width());
        widths.max().unwrap_or(0).min(WIDEST_COLUMN)
    };
    let widths: Vec<_> = (0..variables.len()).map(width).collect();
    for (number, line) in lines.iter().enumerate() {
        let mut laid_out = String::new();
        for (cell, width) in line.iter().zip(&widths) {
            laid_out += cell;
            laid_out += &" ".repeat(width.saturating_sub(cell.width()) + 2);
        }
        let style = if number == 0 { STRONG } else { PLAIN };
        text.styled(style, laid_out.trim_end()).end_line();
    }
    text.styled(FAINT, &counted(rows.len(), "row", "rows"))
        .end_line();
}

pub fn results(format: QueryResultsFormat, answer: &Answer) -> io::Result<Vec<u8>> {
    let serializer = QueryResultsSerializer::from_format(format);
    let solutions = |variables: &[Variable], rows: &[Row]| {
        let mut writer =
            (serializer.clone()).serialize_solutions_to_writer(Vec::new(), variables.to_vec())?;
        for row in rows {
            let cells = variables.iter().zip(row);
            writer.serialize(cells.filter_map(|(name, term)| Some((name, term.as_ref()?))))?;
        }
        writer.finish()
    };
    let mut bytes = match answer {
        Answer::Truth(truth) => {
            (serializer.clone()).serialize_boolean_to_writer(Vec::new(), *truth)
        }
        Answer::Rows { variables, rows } => solutions(variables, rows),
        Answer::Triples(triples) => {
            let (variables, rows) = triple_rows(triples);
            solutions(&variables, &rows)
        }
    }?;
    if !bytes.ends_with(b"\n") {
        bytes.push(b'\n');
    }
    Ok(bytes)
}

pub fn turtle(ontology: &Ontology, triples: &[Triple]) -> io::Result<Vec<u8>> {
    let mut serializer = TurtleSerializer::new();
    let declared = prefixes(&ontology.model).into_iter();
    let declared: Vec<_> = declared.map(|(p, iri)| (p.into(), iri.into())).collect();
    for (name, namespace) in Prefixes::new(&declared).iter() {
        serializer = (serializer.with_prefix(name, namespace)).map_err(io::Error::other)?;
    }
    let mut writer = serializer.for_writer(Vec::new());
    for triple in triples {
        writer.serialize_triple(triple)?;
    }
    writer.finish()
}

pub fn n_triples(triples: &[Triple]) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for triple in triples {
        writeln!(bytes, "{triple} .")?;
    }
    Ok(bytes)
}
