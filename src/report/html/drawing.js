// A class between its parents, on the left, and its children. Arrows point to parents.

const BOX = { width: 196, height: 26, pitch: 33, gap: 52, letters: 27 };
const MOST_BOXES = 8;

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  node.append(...children);
  return setAttributes(node, attributes);
}

function clipped(text) {
  const letters = [...text];
  return letters.length > BOX.letters ? `${letters.slice(0, BOX.letters - 1).join("")}…` : text;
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
      const text = (words) => shape("text", { x: x + BOX.width / 2, y }, words);
      if (line === MOST_BOXES - 1 && list.length > MOST_BOXES) {
        svg.append(text(`and ${counted(list.length - line, "more", "more")}`));
        return;
      }
      if (column < middle) arrow(x + BOX.width, height / 2, y, hierarchy.isNew(c, other));
      if (column > middle) arrow(x - BOX.gap, y, height / 2, hierarchy.isNew(other, c));
      const name = hierarchy.name(other);
      const frame = { x, y: y - BOX.height / 2, width: BOX.width, height: BOX.height, rx: 6 };
      const parts = [shape("title", {}, name), shape("rect", frame), text(clipped(name))];
      const box = shape("a", { href: addressOf(other) }, ...parts);
      box.classList.toggle("chosen", column === middle);
      box.classList.toggle("bad", Boolean(classes[other].unsatisfiable));
      svg.append(box);
    });
  });
  return svg;
}

