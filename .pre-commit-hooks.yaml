# An edit to an import or a catalog can break the ontology, and such a file cannot be checked by
# itself. So a changed file only starts the run, and owlr finds what to check.
- id: owlr-check
  name: owlr check
  description: Check the ontology. Builds owlr on first use.
  entry: owlr check
  language: rust
  pass_filenames: false
  files: &ontologies '(\.(owl|owx|ofn|omn|obo|rdf|ttl|nt|nq|trig|jsonld)(\.gz)?|(^|/)(owlr\.toml|catalog[^/]*\.xml))$'

- id: owlr-check-system
  name: owlr check
  description: Check the ontology with the owlr that is on the PATH.
  entry: owlr check
  language: system
  pass_filenames: false
  files: *ontologies
