// Ties the search box, the switch, the tree, the panel and the address together.

const [searchBox, panel] = [byId("search"), byId("panel")];
let hierarchy = data.consistent ? hierarchies.inferred : hierarchies.asserted;
/** The class in the panel, or -1 for the overview. */
let chosen = -1;

const tree = new Tree(byId("tree"), { onMove: show, onPick: pick });

function show(c) {
  chosen = c;
  tree.box.classList.toggle("idle", c < 0);
  const hadFocus = panel.contains(document.activeElement);
  panel.replaceChildren(...(c < 0 ? overview() : classPanel(hierarchy, c)));
  panel.scrollTop = 0;
  if (hadFocus) panel.focus();
}

/** Notes the class in the address, so that Back returns to it. */
function remember() {
  const address = chosen < 0 ? "" : addressOf(chosen);
  if (location.hash !== address) history.pushState(null, "", address || "#");
}

function fillTree() {
  const query = searchBox.value.trim();
  const matches = query ? search(query) : null;
  byId("matches").textContent = matches ? counted(matches.length, "match", "matches") : "";
  tree.showHierarchy(hierarchy);
  if (matches) tree.showMatches(matches);
  else if (chosen >= 0) tree.reveal(chosen);
}

function goTo(c) {
  show(c);
  if (searchBox.value) {
    searchBox.value = "";
    fillTree();
  } else if (c >= 0) {
    tree.reveal(c);
  }
}

function pick(c) {
  goTo(c);
  remember();
  tree.box.focus();
}

function followAddress() {
  goTo(location.hash ? classes.findIndex((_, c) => addressOf(c) === location.hash) : -1);
}

addEventListener("popstate", followAddress);
document.addEventListener("click", (event) => {
  const address = event.target.closest("a")?.getAttribute("href");
  if (!address || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  remember();
  history.pushState(null, "", address);
  followAddress();
});

searchBox.addEventListener("input", fillTree);
searchBox.addEventListener("keydown", (event) => {
  if (tree.current === undefined || event.isComposing) return;
  if (event.key === "Enter" && searchBox.value.trim()) pick(tree.current);
  if (event.key === "ArrowDown") {
    event.preventDefault();
    tree.box.focus();
    show(tree.current);
  }
});

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "/" && event.target !== searchBox) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  } else if (event.key === "Escape") {
    event.preventDefault();
    goTo(searchBox.value ? chosen : -1);
    tree.box.focus();
  }
});

for (const [name, view] of Object.entries(hierarchies)) {
  byId(name).checked = view === hierarchy;
  byId(name).addEventListener("change", () => {
    hierarchy = view;
    fillTree();
    show(chosen);
  });
}
byId("inferred").disabled = !data.consistent;

const sizes = [counted(NOTHING - 1, "class", "classes")];
if (data.consistent) {
  sizes.push(counted(newLinks.length, "new link", "new links"));
  sizes.push(counted(unsatisfiable.length, "unsatisfiable", "unsatisfiable"));
}
document.title = byId("title").textContent = data.files[0].split(/[/\\]/).pop();
byId("verdict").append(
  data.consistent ? element("b", "good", "Consistent") : element("b", "bad", "Inconsistent"),
  `: ${sizes.join(", ")}`,
  data.leftOut ? setAttributes(element("a", "caution", data.leftOut), { href: "#" }) : "",
);
fillTree();
followAddress();
