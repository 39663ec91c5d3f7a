// The tree. Its open rows are a flat list, and only those in sight are elements.

const ROW_HEIGHT = 26;
const SPARE_ROWS = 10;
const INDENT = 14;
/** The room that a row keeps for its name, however deep it is. */
const NAME_WIDTH = 260;

class Tree {
  #rows = [];
  #at = 0;
  #isFlat = false;

  /** `onMove` hears of each class that the user moves to, and `onPick` of a match that is picked. */
  constructor(box, { onMove, onPick }) {
    Object.assign(this, { box, onMove, onPick });
    box.style.setProperty("--row", `${ROW_HEIGHT}px`);
    box.addEventListener("scroll", () => this.#draw());
    box.addEventListener("keydown", (event) => this.#press(event));
    box.addEventListener("click", (event) => this.#click(event));
    new ResizeObserver(() => this.#draw()).observe(box);
  }

  get current() { return this.#rows[this.#at]?.c; }

  showHierarchy(hierarchy) {
    this.hierarchy = hierarchy;
    this.#isFlat = false;
    this.#rows = this.#rowsOf(hierarchy.roots, null);
    for (let index = this.#rows.length - 1; index >= 0; index--) {
      const { c } = this.#rows[index];
      // A long list of unsatisfiable classes would push the hierarchy out of sight.
      if (c === THING || hierarchy.children(c).length <= SPARE_ROWS) this.#open(index);
    }
    this.#rest(0);
  }

  showMatches(matches) {
    this.#isFlat = true;
    this.#rows = this.#rowsOf(matches, null);
    this.#rest(0);
  }

  /** Opens the way to a class. */
  reveal(c) {
    let [index, parent] = [this.#at, null];
    for (const step of this.hierarchy.path(c)) {
      if (parent) this.#open(index);
      index = this.#rows.findIndex((row) => row.c === step && row.parent === parent);
      parent = this.#rows[index];
    }
    this.#rest(index, true);
  }

  moveTo(index) {
    if (!this.#rows.length) return;
    this.#rest(Math.max(0, Math.min(index, this.#rows.length - 1)));
    this.onMove(this.current);
  }

  #rowsOf(list, parent) {
    const level = parent ? parent.level + 1 : 1;
    return list.map((c, index) => ({ c, parent, level, index, size: list.length, isOpen: false }));
  }

  #children(row) { return this.#isFlat ? NONE : this.hierarchy.children(row.c); }

  #open(index) {
    const [rows, row] = [this.#rows, this.#rows[index]];
    if (row.isOpen || !this.#children(row).length) return;
    row.isOpen = true;
    const children = this.#rowsOf(this.#children(row), row);
    this.#rows = rows.slice(0, index + 1).concat(children, rows.slice(index + 1));
  }

  #toggle(index) {
    const row = this.#rows[index];
    if (!row.isOpen) return this.#open(index);
    let end = index + 1;
    while (this.#rows[end]?.level > row.level) end++;
    this.#rows.splice(index + 1, end - index - 1);
    row.isOpen = false;
  }

  /** Makes a row the current one, and brings it into sight. */
  #rest(index, mayCentre = false) {
    const { box } = this;
    this.#at = index;
    box.firstChild.style.height = `${this.#rows.length * ROW_HEIGHT}px`;
    const [top, room] = [index * ROW_HEIGHT, box.clientHeight - ROW_HEIGHT];
    const nearest = Math.max(top - room, Math.min(box.scrollTop, top));
    box.scrollTop = mayCentre && nearest !== box.scrollTop ? top - room / 2 : nearest;
    this.#draw();
    box.scrollLeft = (this.#rows[index]?.level ?? 0) * INDENT + NAME_WIDTH - box.clientWidth;
  }

  #draw() {
    const { box } = this;
    const first = Math.max(0, Math.floor(box.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = first + Math.ceil(box.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    // The current row stays an element, for screen readers.
    const shown = new Set([this.#at]);
    for (let index = first; index < end; index++) shown.add(index);
    const indices = [...shown].filter((index) => index < this.#rows.length).sort((a, b) => a - b);
    box.firstChild.replaceChildren(...indices.map((index) => this.#item(index)));
    if (indices.length) box.setAttribute("aria-activedescendant", `row-${this.#at}`);
    else box.removeAttribute("aria-activedescendant");
  }

  #item(index) {
    const row = this.#rows[index];
    const { name, id, unsatisfiable, deprecated } = classes[row.c];
    const text = this.#isFlat ? name : this.hierarchy.name(row.c);
    const label = element("span", unsatisfiable ? "name bad" : "name", text);
    const words = element("span", this.#isFlat ? "words match" : "words", label);
    const item = element("div", "row", element("span", "twisty"), words);
    if (deprecated) item.append(badge("deprecated"));
    if (this.hierarchy.isNew(row.c, row.parent?.c)) item.append(badge("new"));
    if (unsatisfiable && row.c !== NOTHING) item.append(badge("unsatisfiable"));
    if (this.#isFlat && id !== name) words.append(element("span", "id", id));
    if (this.#children(row).length) item.setAttribute("aria-expanded", row.isOpen);
    item.style.top = `${index * ROW_HEIGHT}px`;
    item.style.paddingLeft = `${(row.level - 0.5) * INDENT}px`;
    item.style.minWidth = `${row.level * INDENT + NAME_WIDTH}px`;
    return setAttributes(item, {
      id: `row-${index}`,
      role: "treeitem",
      title: text,
      "data-index": index,
      "aria-level": row.level,
      "aria-posinset": row.index + 1,
      "aria-setsize": row.size,
      "aria-selected": index === this.#at,
    });
  }

  #click({ target, detail }) {
    const item = target.closest(".row");
    if (!item) return;
    const index = Number(item.dataset.index);
    if (target.matches(".twisty") || detail === 2) this.#toggle(index);
    this.moveTo(index);
    if (this.#isFlat && detail === 2) this.onPick(this.current);
  }

  #press(event) {
    const [at, row] = [this.#at, this.#rows[this.#at]];
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const screenful = Math.floor(this.box.clientHeight / ROW_HEIGHT) - 1;
    const toggle = () => {
      this.#toggle(at);
      this.moveTo(at);
    };
    const action = {
      ArrowDown: () => this.moveTo(at + 1),
      ArrowUp: () => this.moveTo(at - 1),
      PageDown: () => this.moveTo(at + screenful),
      PageUp: () => this.moveTo(at - screenful),
      Home: () => this.moveTo(0),
      End: () => this.moveTo(Infinity),
      ArrowRight: () => (row.isOpen ? this.moveTo(at + 1) : toggle()),
      ArrowLeft: () => (row.isOpen ? toggle() : row.parent && this.moveTo(this.#rows.indexOf(row.parent))),
      Enter: () => (this.#isFlat ? this.onPick(row.c) : toggle()),
      " ": toggle,
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

