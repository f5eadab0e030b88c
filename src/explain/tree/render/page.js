"use strict";
// Nodes are in the order in which the search reached them, so a parent is before its children and
// step n shows the first n nodes. No function recurses on the tree's depth.

const byId = (id) => document.getElementById(id);
const { nodes, gap: [gapX, gapY] } = JSON.parse(byId("data").textContent);
const canvas = byId("canvas");
const picture = byId("tree");
const view = { x: 0, y: 0, scale: 1 };
let time = nodes.length - 1;
let selected = nodes[0];
let showsMismatches = true;

function shape(parent, attribute, value) {
  const path = document.createElementNS(canvas.namespaceURI, "path");
  path.setAttribute(attribute, value);
  return parent.appendChild(path);
}

[...picture.children].forEach((group, index) => {
  const node = nodes[index];
  Object.assign(node, { index, group, children: [], parent: nodes[node.parent], folded: false });
  group.dataset.index = index;
  node.depth = node.parent ? node.parent.depth + 1 : 0;
  node.inSubSearch = node.startsSearch || node.parent?.inSubSearch;
  if (node.parent) {
    node.parent.children.push(node);
    node.paths = [group.querySelector(".edge"), shape(group, "class", "reach")];
  }
});
const trail = shape(picture, "id", "trail");

const isWanted = (node) => showsMismatches || !node.isMismatch;
const isAnswer = (node) => node.status === "success" && !node.inSubSearch;

// Layout: the method of placement.rs, on the nodes that are not folded away.

/** Puts the outline `right` beside `left`. Returns their union, and how far `right` moved. */
function append(left, right) {
  const common = Math.min(left.rows.length, right.rows.length);
  let distance = common ? -Infinity : 0;
  for (let up = 1; up <= common; up++) {
    const overlap = left.rows.at(-up)[1] + left.shift - (right.rows.at(-up)[0] + right.shift);
    distance = Math.max(distance, overlap + gapX);
  }
  right.shift += distance;
  const [deeper, other] = right.rows.length > left.rows.length ? [right, left] : [left, right];
  for (let up = 1; up <= common; up++) {
    const row = deeper.rows.at(-up);
    const [from, to] = other.rows.at(-up).map((x) => x + other.shift - deeper.shift);
    row[0] = Math.min(row[0], from);
    row[1] = Math.max(row[1], to);
  }
  return [deeper, distance];
}

function placeChildren(node) {
  const children = node.children.filter((child) => !child.hidden);
  let outline = { rows: [], shift: 0 };
  for (const child of children) [outline, child.x] = append(outline, child.outline);
  const middle = children.length ? children.at(-1).x / 2 : 0;
  for (const child of children) child.x -= middle;
  outline.shift -= middle;
  outline.rows.push([-node.width / 2 - outline.shift, node.width / 2 - outline.shift]);
  node.outline = outline;
}

/** The path of the edge above a node, drawn round the origin (x, y). */
function edgePath(node, x, y) {
  const { parent } = node;
  const start = `M${parent.x - x} ${parent.y + parent.height - y}`;
  return `${start}V${node.y - gapY / 2 - y}H${node.x - x}V${node.y - y}`;
}

/** Setting an attribute has the element drawn again, even if the value is the same. */
function update(element, attribute, value) {
  if (element.getAttribute(attribute) !== value) element.setAttribute(attribute, value);
}

function layOut() {
  for (const node of nodes) {
    node.hidden = Boolean(node.parent?.hidden || node.parent?.folded || !isWanted(node));
    node.group.classList.toggle("hidden", node.hidden);
    node.group.classList.toggle("folded", node.folded);
    node.group.classList.toggle("unmatched", node.children.length > 0 && !node.children.some(isWanted));
  }
  const shown = nodes.filter((node) => !node.hidden);
  [...shown].reverse().forEach(placeChildren);
  const heights = [];
  for (const { depth, height } of shown) heights[depth] = Math.max(heights[depth] ?? 0, height);
  for (const node of shown) {
    const { parent } = node;
    node.x = parent ? parent.x + node.x : 0;
    node.y = parent ? parent.y + heights[parent.depth] + gapY : 0;
    update(node.group, "transform", `translate(${node.x} ${node.y})`);
    node.paths?.forEach((path) => update(path, "d", edgePath(node, node.x, node.y)));
  }
}

// Panning and zooming.

function pan(dx, dy) {
  view.x += dx;
  view.y += dy;
  picture.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
  // Text that is too small to read is slow to draw.
  picture.classList.toggle("distant", view.scale < 0.2);
}

function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const change = Math.min(4, Math.max(0.001, view.scale * factor)) / view.scale;
  view.scale *= change;
  pan((view.x - x) * (change - 1), (view.y - y) * (change - 1));
}

function fit() {
  const { x, width, height } = picture.getBBox();
  const [across, down] = [canvas.clientWidth - 2 * gapY, canvas.clientHeight - 2 * gapY];
  view.scale = Math.max(0.001, Math.min(1.25, across / width, down / height));
  pan(canvas.clientWidth / 2 - (x + width / 2) * view.scale - view.x, gapY - view.y);
}

/** Brings a node into view, at a size that can be read. */
function reveal(node) {
  if (view.scale < 0.6) view.scale = 1;
  const [x, y] = [view.x + node.x * view.scale, view.y + node.y * view.scale];
  const [half, height] = [(node.width / 2) * view.scale, node.height * view.scale];
  const across = x < half || x + half > canvas.clientWidth ? canvas.clientWidth / 2 - x : 0;
  const top = node.parent ? (canvas.clientHeight - height) / 2 : gapY;
  pan(across, y < 0 || y + height > canvas.clientHeight ? top - y : 0);
}

// The side panel.

function element(tag, ...contents) {
  const made = document.createElement(tag);
  made.append(...contents);
  return made;
}

function describe({ parent, goals, origin, clause, unifier, verdict, working }) {
  const section = (title, text) => (text ? [element("h2", title), element("pre", text)] : []);
  const step = ([rule, equation, reason]) =>
    element("li", element("b", rule), element("code", equation), element("small", reason));
  const parts = [
    ...section("Selected goal", parent?.goals[0]),
    ...(clause ? section(`Clause, ${origin}`, clause) : section("Step", origin)),
    ...section("Unifier", unifier),
    ...section(parent ? "Resolvent" : "Query", goals.join(",\n")),
    ...section("Result", verdict),
  ];
  if (working) {
    parts.push(element("h2", "The unification, rule by rule"));
    parts.push(element("ol", ...working.steps.map(step)), element("p", working.result));
  }
  byId("details").replaceChildren(...parts);
}

// Selecting, stepping and folding.

function lineage(node) {
  const path = [];
  for (let at = node; at.parent; at = at.parent) path.push(at);
  return path;
}

function select(node) {
  if (node.hidden) {
    for (const { parent } of lineage(node)) parent.folded = false;
    layOut();
  }
  if (node.index > time) setTime(node.index);
  selected.group.classList.remove("selected");
  selected = node;
  node.group.classList.add("selected");
  trail.setAttribute("d", lineage(node).map((at) => edgePath(at, 0, 0)).join(""));
  byId("fold").disabled = node.children.length === 0;
  byId("fold").textContent = node.folded ? "Unfold" : "Fold";
  describe(node);
}

function goTo(node) {
  if (!node) return;
  select(node);
  reveal(node);
}

function setTime(now) {
  for (const node of nodes.slice(Math.min(time, now), Math.max(time, now) + 1)) {
    node.group.classList.toggle("future", node.index > now);
  }
  byId("time").value = time = now;
  byId("clock").value = `step ${now + 1} of ${nodes.length}`;
}

function stepTo(node) {
  if (!node) return;
  setTime(node.index);
  goTo(node);
}

/** Lays the tree out again. The selected node stays where it is on the screen. */
function rearrange() {
  const { x, y } = selected;
  layOut();
  pan((x - selected.x) * view.scale, (y - selected.y) * view.scale);
  select(selected);
}

function fold() {
  selected.folded = !selected.folded && selected.children.length > 0;
  rearrange();
}

function mismatches() {
  showsMismatches = !showsMismatches;
  byId("mismatches").textContent = showsMismatches ? "Hide mismatches" : "Show mismatches";
  if (!isWanted(selected)) select(selected.parent);
  rearrange();
}

function sibling(offset) {
  const family = selected.parent?.children.filter(isWanted) ?? [];
  return family[family.indexOf(selected) + offset];
}

const after = (index, test = isWanted) => nodes.find((node) => node.index > index && test(node));
const before = (index) => nodes.findLast((node) => node.index < index && isWanted(node));

const actions = {
  first: () => stepTo(nodes[0]),
  back: () => stepTo(before(time)),
  // Going on from the end starts again at the selected node.
  forward: () => stepTo(after(time) ?? after(selected.index)),
  answer: () => stepTo(after(selected.index, isAnswer)),
  last: () => stepTo(before(nodes.length)),
  smaller: () => zoom(0.8),
  larger: () => zoom(1.25),
  fold,
  mismatches,
  fit,
};
const keys = {
  Home: actions.first,
  End: actions.last,
  ArrowLeft: actions.back,
  ArrowRight: actions.forward,
  ArrowUp: () => goTo(selected.parent),
  ArrowDown: () => goTo(selected.children.find(isWanted)),
  "[": () => goTo(sibling(-1)),
  "]": () => goTo(sibling(1)),
  a: actions.answer,
  A: actions.answer,
  m: mismatches,
  M: mismatches,
  Enter: fold,
  " ": fold,
  "-": actions.smaller,
  "+": actions.larger,
  "=": actions.larger,
  0: fit,
};
const pans = { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80] };

for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
byId("time").max = nodes.length - 1;
byId("time").addEventListener("input", (event) => stepTo(before(Number(event.target.value) + 1)));

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const pressesButton = target.matches("button") && keys[key] === fold;
  if (event.ctrlKey || event.metaKey || event.altKey || pressesButton || !keys[key]) return;
  event.preventDefault();
  if (event.shiftKey && pans[key]) pan(...pans[key]);
  else keys[key]();
});

let drag = null;
canvas.addEventListener("pointerdown", ({ clientX, clientY }) => {
  drag = { x: clientX, y: clientY, moved: false };
});
window.addEventListener("pointermove", ({ clientX, clientY, buttons }) => {
  if (!buttons) drag = null;
  if (!drag || (!drag.moved && Math.hypot(clientX - drag.x, clientY - drag.y) < 4)) return;
  pan(clientX - drag.x, clientY - drag.y);
  drag = { x: clientX, y: clientY, moved: true };
});
canvas.addEventListener("click", (event) => {
  const node = nodes[event.target.closest(".node")?.dataset.index];
  if (!node || drag?.moved) return;
  select(node);
  if (event.detail === 2) fold();
});
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { left, top } = canvas.getBoundingClientRect();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
  zoom(Math.exp(-pixels / 500), event.clientX - left, event.clientY - top);
}, { passive: false });

layOut();
setTime(time);
fit();
goTo(nodes[0]);
canvas.focus();
