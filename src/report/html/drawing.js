// A class between its parents, on the left, and its children. Arrows point to parents.

const BOX = { width: 200, height: 32, pitch: 38, gap: 44, letters: 29, line: 13 };
const MOST_BOXES = 8;

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  node.append(...children);
  return setAttributes(node, attributes);
}

/** One line or two. Long names of siblings tend to differ at the end, so the middle is dropped. */
function wrapped(text) {
  const letters = [...text];
  if (letters.length <= BOX.letters) return [text];
  const space = letters.lastIndexOf(" ", BOX.letters);
  const first = letters.splice(0, space > BOX.letters / 2 ? space : BOX.letters);
  const second = letters.length > BOX.letters ? ["…", ...letters.slice(1 - BOX.letters)] : letters;
  return [first.join(""), second.join("")];
}

function neighbourhood(hierarchy, c) {
  const columns = [hierarchy.parents(c), [c], hierarchy.children(c)].filter((list) => list.length);
  const middle = hierarchy.parents(c).length ? 1 : 0;
  const lines = (list) => Math.min(list.length, MOST_BOXES);
  const height = Math.max(...columns.map(lines)) * BOX.pitch;
  const width = columns.length * (BOX.width + BOX.gap) - BOX.gap + 2;
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, width, role: "group" });
  svg.setAttribute("aria-label", "Parents and children");

  const arrow = (x, childY, parentY, isNew) => {
    const [from, to, bend] = [x + BOX.gap, x + 7, x + BOX.gap / 2];
    const d = `M${from} ${childY}C${bend} ${childY} ${bend} ${parentY} ${to} ${parentY}`;
    const head = shape("path", { class: "head", d: `M${x} ${parentY}l7 -3.5v7z` });
    svg.append(shape("g", { class: isNew ? "link new" : "link" }, shape("path", { d }), head));
  };

  columns.forEach((list, column) => {
    const x = 1 + column * (BOX.width + BOX.gap);
    list.slice(0, MOST_BOXES).forEach((other, line) => {
      const y = height / 2 + (line - (lines(list) - 1) / 2) * BOX.pitch;
      const text = (words) =>
        wrapped(words).map((piece, index, { length }) =>
          shape("text", { x: x + BOX.width / 2, y: y + (index - (length - 1) / 2) * BOX.line }, piece),
        );
      if (line === MOST_BOXES - 1 && list.length > MOST_BOXES) {
        svg.append(...text(`and ${counted(list.length - line, "more", "more")}`));
        return;
      }
      if (column < middle) arrow(x + BOX.width, height / 2, y, hierarchy.isNew(c, other));
      if (column > middle) arrow(x - BOX.gap, y, height / 2, hierarchy.isNew(other, c));
      const name = hierarchy.name(other);
      const frame = { x, y: y - BOX.height / 2, width: BOX.width, height: BOX.height, rx: 6 };
      const parts = [shape("title", {}, name), shape("rect", frame), ...text(name)];
      const box = shape("a", { href: addressOf(other) }, ...parts);
      box.classList.toggle("chosen", column === middle);
      box.classList.toggle("bad", Boolean(classes[other].unsatisfiable));
      svg.append(box);
    });
  });
  return svg;
}

