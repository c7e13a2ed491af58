"use strict";

const MAX_LISTED = 30; // names in one line of the details
const MAX_WIDENED = 3000; // edges up to which each gets a wider, invisible twin to point at
const ZOOM_STEP = 1.4;

const facts = JSON.parse(document.getElementById("facts").textContent);
const picture = document.querySelector("main svg");
const details = document.getElementById("details");
const instructions = details.textContent;

// Vertices, edges and conflicts

const vertexShapes = facts.names.map(() => []); // a vertex has one shape in each panel
const layerEdges = facts.layers.map(() => []);
const hiddenLayers = new Set();
const itemOf = new Map();

for (const shape of picture.querySelectorAll(".vertex")) {
  const position = Number(shape.dataset.position);
  vertexShapes[position].push(shape);
  itemOf.set(shape, { position });
  shape.setAttribute("aria-label", facts.names[position]);
}
const edgeShapes = picture.querySelectorAll(".edge");
for (const shape of edgeShapes) {
  const [layer, left, right] = ["layer", "left", "right"].map((key) => Number(shape.dataset[key]));
  const edge = { shape, layer, left, right };
  layerEdges[layer].push(edge);
  itemOf.set(shape, edge);
  shape.setAttribute("aria-label", edgeName(edge));
  if (edgeShapes.length <= MAX_WIDENED) widen(edge);
}

function widen(edge) {
  const twin = document.createElementNS(picture.namespaceURI, "path");
  twin.setAttribute("d", edge.shape.getAttribute("d"));
  twin.setAttribute("class", "reach");
  twin.dataset.layer = edge.layer;
  picture.firstElementChild.after(twin);
  itemOf.set(twin, edge);
}

function edgeName(edge) {
  return `${facts.names[edge.left]} – ${facts.names[edge.right]}`;
}

// Conflicts are found on demand, as a list of all of them could dwarf the picture.
function rivalsOf(edge) {
  const cross = (e, f) => e.left < f.left && f.left < e.right && e.right < f.right;
  const nest = (e, f) => e.left < f.left && f.right < e.right;
  const clash = { stack: cross, queue: nest, tracks: nest }[facts.layers[edge.layer].kind];
  if (!clash) return [];
  return layerEdges[edge.layer].filter((other) => clash(edge, other) || clash(other, edge));
}

// Inspecting

let lit = [];

function light(shapes, role) {
  for (const shape of shapes) {
    shape.classList.add(role);
    lit.push(shape);
  }
}

function listing(heading, items, name) {
  if (items.length === 0) return `${heading}: none`;
  const more = items.length > MAX_LISTED ? ", …" : "";
  return `${heading} (${items.length}): ${items.slice(0, MAX_LISTED).map(name).join(", ")}${more}`;
}

function inspectVertex(position) {
  const edges = layerEdges
    .flat()
    .filter((edge) => edge.left === position || edge.right === position)
    .filter((edge) => !hiddenLayers.has(edge.layer));
  const neighbours = edges.map((edge) => edge.left + edge.right - position).sort((a, b) => a - b);
  const rivals = new Set();
  for (const edge of edges) for (const rival of rivalsOf(edge)) rivals.add(rival);
  light(vertexShapes[position], "chosen");
  light(neighbours.flatMap((neighbour) => vertexShapes[neighbour]), "neighbour");
  light(edges.map((edge) => edge.shape), "chosen");
  light([...rivals].map((edge) => edge.shape), "rival");
  return [
    `Vertex ${facts.names[position]}`,
    listing("Neighbours", neighbours, (neighbour) => facts.names[neighbour]),
    listing("In conflict with its edges", [...rivals], edgeName),
  ];
}

function inspectEdge(edge) {
  const rivals = rivalsOf(edge);
  light([edge.shape], "chosen");
  light([...vertexShapes[edge.left], ...vertexShapes[edge.right]], "neighbour");
  light(rivals.map((rival) => rival.shape), "rival");
  return [
    `Edge ${edgeName(edge)} on ${facts.layers[edge.layer].name}`,
    listing("In conflict with", rivals, edgeName),
  ];
}

// Inspect the vertex or edge of `shape`, or else the one that has the focus, or else none.
function inspect(shape) {
  let item = itemOf.get(shape) ?? itemOf.get(document.activeElement);
  if (hiddenLayers.has(item?.layer)) item = undefined;
  for (const old of lit) old.classList.remove("chosen", "neighbour", "rival");
  lit = [];
  picture.classList.toggle("inspecting", Boolean(item));
  if (!item) details.textContent = instructions;
  else details.textContent = (item.shape ? inspectEdge(item) : inspectVertex(item.position)).join("\n");
}

const shapeAt = (event) => event.target.closest(".vertex, .edge, .reach");

picture.addEventListener("pointerover", (event) => drag || inspect(shapeAt(event)));
picture.addEventListener("pointerleave", () => inspect(null));
picture.addEventListener("click", (event) => itemOf.get(shapeAt(event))?.shape?.focus());
document.addEventListener("focusout", () => inspect(null));
document.addEventListener("focusin", (event) => {
  inspect(event.target);
  if (itemOf.has(event.target)) reveal(event.target);
});

document.getElementById("layers").addEventListener("change", ({ target }) => {
  hiddenLayers[target.checked ? "delete" : "add"](Number(target.value));
  for (const shape of picture.querySelectorAll(`[data-layer="${target.value}"]`)) {
    shape.classList.toggle("hidden", !target.checked);
  }
  inspect(null);
});

// Zooming and panning

const view = picture.viewBox.baseVal;
const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
let drag = null;

function middleOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

// Magnify by `factor`, keeping the point under the screen position `at` in its place.
function zoom(factor, at = middleOf(picture)) {
  const fixed = new DOMPoint(at.x, at.y).matrixTransform(picture.getScreenCTM().inverse());
  const size = Math.max(view.width, view.height);
  const largest = 4 * Math.max(whole.width, whole.height);
  const scale = Math.min(largest, Math.max(30, size / factor)) / size;
  view.x = fixed.x + (view.x - fixed.x) * scale;
  view.y = fixed.y + (view.y - fixed.y) * scale;
  view.width *= scale;
  view.height *= scale;
}

function pan(right, down) {
  const pixelsPerPoint = picture.getScreenCTM().a;
  view.x -= right / pixelsPerPoint;
  view.y -= down / pixelsPerPoint;
}

function fit() {
  Object.assign(view, whole);
}

function reveal(shape) {
  const [box, frame] = [shape, picture].map((element) => element.getBoundingClientRect());
  const overlaps =
    box.right > frame.left && box.left < frame.right && box.bottom > frame.top && box.top < frame.bottom;
  const [from, to] = [middleOf(shape), middleOf(picture)];
  if (!overlaps) pan(to.x - from.x, to.y - from.y);
}

picture.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 120 : 3);
    zoom(ZOOM_STEP ** -notches, { x: event.clientX, y: event.clientY });
  },
  { passive: false },
);
picture.addEventListener("pointerdown", (event) => {
  if (event.button === 0) drag = event;
});
window.addEventListener("pointermove", (event) => {
  if (drag?.pointerId !== event.pointerId) return;
  pan(event.clientX - drag.clientX, event.clientY - drag.clientY);
  drag = event;
});
for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, () => (drag = null));

const keys = {
  "+": () => zoom(ZOOM_STEP),
  "=": () => zoom(ZOOM_STEP),
  "-": () => zoom(1 / ZOOM_STEP),
  0: fit,
  ArrowLeft: () => pan(60, 0),
  ArrowRight: () => pan(-60, 0),
  ArrowUp: () => pan(0, 60),
  ArrowDown: () => pan(0, -60),
  Escape: () => document.activeElement.blur(),
};
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in keys)) return;
  event.preventDefault();
  keys[event.key]();
});
document.getElementById("zoom-in").addEventListener("click", keys["+"]);
document.getElementById("zoom-out").addEventListener("click", keys["-"]);
document.getElementById("zoom-fit").addEventListener("click", fit);
