// What the panel says of a class, and of the whole ontology.

const FIRST_BATCH = 25;
const LATER_BATCH = 500;

/** A heading and a list that grows on request. Nothing if there are no items. */
function section(title, items, render, className = "lines") {
  if (!items.length) return "";
  const [list, more] = [element("ul", className), element("button", "")];
  const grow = (count) => {
    const batch = items.slice(list.children.length, list.children.length + count);
    list.append(...batch.map((item) => element("li", "", ...render(item))));
    const left = items.length - list.children.length;
    more.textContent = `Show ${Math.min(left, LATER_BATCH)} more`;
    more.hidden = !left;
  };
  grow(FIRST_BATCH);
  more.addEventListener("click", () => grow(LATER_BATCH));
  const count = element("span", "count", items.length.toLocaleString("en"));
  return element("section", "", element("h3", "", title, " ", count), list, more);
}

function classLink(c) {
  const link = element("a", classes[c].unsatisfiable ? "bad" : "", classes[c].name);
  return setAttributes(link, { href: addressOf(c) });
}

// Quoted names, strings and IRIs are matched so that no word in them is taken for a keyword.
const TOKEN = /('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|<[^\s>]*>|[^\s(){},]+)/;
const KEYWORDS = new Set(
  `and or not some only value min max exactly Self inverse SubClassOf EquivalentTo DisjointWith
  DisjointUnionOf DisjointClasses: EquivalentClasses: HasKey Type Domain Range`.split(/\s+/),
);

function manchester(text) {
  const code = element("code", "");
  for (const token of text.split(TOKEN)) {
    code.append(KEYWORDS.has(token) ? element("span", "keyword", token) : token);
  }
  return code;
}

function axiomLine(index) {
  const [text, file, line] = data.axioms[index];
  return [manchester(text), element("span", "place", `${data.files[file]}:${line}`)];
}

function citedLine({ stretches, place, depth }) {
  const text = element("span", "step");
  for (const [stretch, matters] of stretches) {
    text.append(matters ? element("mark", "", manchester(stretch)) : manchester(stretch));
  }
  text.style.setProperty("--depth", depth);
  return element("div", "line", text, element("span", "place", place));
}

function paragraph({ sentence, steps, repairs }) {
  if (sentence) return element("p", "", ...sentence.map(([tone, text]) => element("span", tone, text)));
  if (steps) return element("div", "", ...steps.map(citedLine));
  return element("ol", "", ...repairs.map((set) => element("li", "", ...set.map(citedLine))));
}

function causes(indices) {
  return section("Root causes", indices, (index) => data.causes[index].map(paragraph), "causes");
}

/** The instances of a class that are in none of its subclasses, and then the others. */
function instances(c) {
  const { inferred } = hierarchies;
  if (!data.individuals.length) return NONE;
  const direct = new Map(classes[inferred.leader(c)].instances);
  const indirect = new Set();
  for (const below of inferred.collect(inferred.leader(c))) {
    for (const [one] of classes[below].instances ?? NONE) if (!direct.has(one)) indirect.add(one);
  }
  const chip = (one) => [data.individuals[one], direct.get(one) ? badge("new") : ""];
  return [
    section("Direct instances", [...direct.keys()], chip, "chips"),
    section("Instances of subclasses", [...indirect].sort((a, b) => a - b), chip, "chips"),
  ];
}

function classPanel(hierarchy, c) {
  const { name, iri, unsatisfiable, deprecated, axioms, uses } = classes[c];
  const { inferred } = hierarchies;
  const equivalents = inferred.members(inferred.leader(c)).filter((other) => other !== c);
  const badges = [unsatisfiable ? badge("unsatisfiable") : "", deprecated ? badge("deprecated") : ""];
  return [
    element("h2", "", element("span", "name", name), ...badges),
    element("p", "iri", iri),
    neighbourhood(hierarchy, hierarchy.leader(c)),
    causes(classes[c].causes ?? NONE),
    section("Equivalent classes", equivalents, (other) => [classLink(other)], "chips"),
    section("Axioms", axioms ?? NONE, axiomLine),
    ...instances(c),
    section("Used in", uses ?? NONE, axiomLine),
  ];
}

const newLinks = classes.flatMap(({ fresh }, c) => fresh?.map((parent) => [c, parent]) ?? NONE);

function overview() {
  const lead = data.consistent
    ? "Choose a class to see its axioms, instances and neighbours."
    : "The ontology is inconsistent, so it entails everything. The tree shows what is asserted.";
  const caution = "Part of the input was left out. What is inferred here does follow, but more may.";
  const link = ([child, parent]) => [
    element("span", "", classLink(child), element("span", "keyword", " SubClassOf "), classLink(parent)),
  ];
  return [
    element("h2", "", "Overview"),
    element("p", "", lead),
    data.leftOut ? element("p", "caution", caution) : "",
    section("Warnings", data.warnings, (warning) => [warning]),
    causes([...data.causes.keys()]),
    section("Unsatisfiable classes", unsatisfiable, (c) => [classLink(c)], "chips"),
    section("New links", newLinks, link),
  ];
}

