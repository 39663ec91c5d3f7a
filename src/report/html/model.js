// The data that classes.rs writes, and the two hierarchies over them. A class is its position.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { classes } = data;
const THING = 0;
const NONE = Object.freeze([]);

/** An element. Strings among its children become text nodes. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
const addressOf = (c) => `#${encodeURIComponent(classes[c].iri)}`;
const classesWhere = (test) => [...classes.keys()].filter((c) => test(classes[c]));

// The data leave out owl:Nothing. Here it heads the unsatisfiable classes.
const unsatisfiable = classesWhere((c) => c.unsatisfiable);
const NOTHING = classes.length;
classes.push({
  name: "owl:Nothing",
  id: "owl:Nothing",
  iri: "http://www.w3.org/2002/07/owl#Nothing",
  unsatisfiable: true,
});

class Hierarchy {
  #parents = [];
  #children = [];
  roots = [THING];

  parents = (c) => this.#parents[c] ?? NONE;
  children = (c) => this.#children[c] ?? NONE;

  link(child, parent) {
    (this.#parents[child] ??= []).push(parent);
    (this.#children[parent] ??= []).push(child);
  }

  /** Adds a class and all that are under it to a set. */
  collect(c, found = new Set()) {
    const pending = [c];
    while (pending.length) {
      const next = pending.pop();
      if (found.has(next)) continue;
      found.add(next);
      for (const child of this.children(next)) pending.push(child);
    }
    return found;
  }

  /** A shortest way down from a root. Empty if the class has no place. */
  path(c) {
    const below = new Map([[this.leader(c), null]]);
    for (const at of below.keys()) {
      if (this.roots.includes(at)) {
        const path = [];
        for (let step = at; step !== null; step = below.get(step)) path.push(step);
        return path;
      }
      for (const parent of this.parents(at)) if (!below.has(parent)) below.set(parent, at);
    }
    return NONE;
  }

  leader(c) { return c; }
  members(c) { return [c]; }
  isNew() { return false; }
  name(c) { return this.members(c).map((member) => classes[member].name).join(" ≡ "); }
}

class Asserted extends Hierarchy {
  constructor() {
    super();
    for (let c = THING + 1; c < NOTHING; c++) {
      for (const parent of classes[c].asserted ?? [THING]) this.link(c, parent);
    }
    // A cycle of stated links may hang from nothing.
    const reached = this.collect(THING);
    for (let c = THING + 1; c < NOTHING; c++) {
      if (reached.has(c)) continue;
      const passed = new Set();
      let inCycle = c;
      for (; !passed.has(inCycle); inCycle = this.parents(inCycle)[0]) passed.add(inCycle);
      this.link(inCycle, THING);
      this.collect(inCycle, reached);
    }
  }
}

class Inferred extends Hierarchy {
  #members = [];

  constructor() {
    super();
    classes.forEach(({ inferred, leader }, c) => {
      for (const parent of inferred ?? NONE) this.link(c, parent);
      if (leader !== undefined) (this.#members[leader] ??= [leader]).push(c);
    });
    for (const c of unsatisfiable) this.link(c, NOTHING);
    if (unsatisfiable.length) this.roots.unshift(NOTHING);
  }

  leader(c) { return classes[c].leader ?? c; }
  members(c) { return this.#members[c] ?? [c]; }
  isNew(child, parent) { return classes[child].fresh?.includes(parent) ?? false; }
}

const hierarchies = { asserted: new Asserted(), inferred: new Inferred() };

let searchKeys;

/** The classes that have every word: exact matches, then those that begin so, then the rest. */
function search(text) {
  searchKeys ??= classes.map(({ name, id }) => `\n${name}\n${id}\n`.toLowerCase());
  const query = text.trim().toLowerCase();
  const words = query.split(/\s+/);
  const [whole, start] = [`\n${query}\n`, `\n${query}`];
  // Most IRIs share a namespace, so only a query that looks like part of one is tried on them.
  const mayBeIri = /[/#_]/.test(query);
  const ranks = [[], [], []];
  for (let c = 0; c < NOTHING; c++) {
    const key = searchKeys[c];
    if (words.every((word) => key.includes(word))) {
      ranks[key.includes(whole) ? 0 : key.includes(start) ? 1 : 2].push(c);
    } else if (mayBeIri) {
      const iri = classes[c].iri.toLowerCase();
      if (iri.includes(query)) ranks[iri.endsWith(query) ? 0 : 2].push(c);
    }
  }
  return ranks.flat();
}

const badge = (kind) => element("span", `badge ${kind}`, kind);

