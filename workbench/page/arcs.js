// The arc diagram: the library's own SVG, with a handle on each vertex and edge.

import { Camera } from "./camera.js";
import { assign, byId, counted, groups, shape } from "./dom.js";
import { paint } from "./marks.js";
import { edgeKey, isVertex, vertexKey } from "./problem.js";
import { on, state } from "./store.js";

const CROWD = 600; // edges from which dashes are left out from afar, as they are slow to draw
const TEXT = ["fill", "font-family", "font-size"];
const PEN = ["stroke", "stroke-width", "stroke-dasharray"];

const camera = new Camera(byId("arcs"), bounds, { closest: 2.1, far: 0.7 });
const [drawing, pins] = groups(camera.world, 2);
const [beneath, reaches, edges, vertices, above] = groups(drawing, 5);
vertices.setAttribute("text-anchor", "middle");
let centres = new Map();

export const arcs = { camera, pins, shapes: new Map(), placeOf, pinPlace, link };

/** The first vertex is the origin, so that the spine stays put while arcs grow and shrink. */
const origin = () => state.view.centres[0] ?? [0, 0];

function bounds() {
  if (!state.view) return null;
  const [[x, y], [width, height]] = [origin(), state.view.size];
  return { x: -x, y: -y, width, height };
}

function placeOf(key) {
  if (isVertex(key)) return centres.get(key);
  const [path] = arcs.shapes.get(key);
  const { x, y } = path.getPointAtLength(path.getTotalLength() / 2);
  return { x: x - origin()[0], y: y - origin()[1] };
}

function link(u, v) {
  const rise = u.y - 16 - Math.min(70, Math.abs(v.x - u.x) / 2);
  return `M${u.x},${u.y - 8}C${u.x},${rise} ${v.x},${rise} ${v.x},${v.y - 8}`;
}

function pinPlace(key) {
  const { x, y } = placeOf(key);
  return isVertex(key) ? { x: x + 5, y: y - 5.5, scale: 0.55 } : { x, y, scale: 0.55 };
}

function render() {
  const { svg, layout } = state.view;
  const [x, y] = origin();
  const root = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
  assign(drawing, { transform: `translate(${-x},${-y})`, ...copied(root, TEXT) });
  const stale = new Map(arcs.shapes);
  centres = new Map();
  for (const vertex of root.querySelectorAll(".vertex")) {
    const key = vertexKey(layout.order[vertex.dataset.position]);
    const [across, down] = state.view.centres[vertex.dataset.position];
    centres.set(key, { x: across - x, y: down - y });
    stale.delete(key);
    updateVertex(key, vertex, vertices.children[vertex.dataset.position]);
  }
  for (const edge of root.querySelectorAll(".edge")) {
    const key = edgeKey([layout.order[edge.dataset.left], layout.order[edge.dataset.right]]);
    stale.delete(key);
    updateEdge(key, edge);
  }
  for (const [key, shapes] of stale) {
    arcs.shapes.delete(key);
    for (const each of shapes) each.remove();
  }
  beneath.replaceChildren(...root.querySelectorAll(":scope > path, :scope > line:not(.mark)"));
  above.replaceChildren(...root.querySelectorAll(":scope > :not(g, rect)"));
  document.body.classList.toggle("crowded", edges.children.length > CROWD);
  paint(arcs);
  if (!state.gesture) camera.follow();
  showStanding();
}

const copied = (source, names) =>
  Object.fromEntries(names.map((name) => [name, source.getAttribute(name) ?? ""]));

/** Shapes are kept from one view to the next, since a step along the spine changes few of them. */
function updateVertex(key, drawn, occupant = null) {
  if (!arcs.shapes.has(key))
    arcs.shapes.set(key, [vertices.appendChild(shape("g", { class: "vertex", "data-key": key }))]);
  const [vertex] = arcs.shapes.get(key);
  if (vertex !== occupant) vertices.insertBefore(vertex, occupant);
  assign(vertex, copied(drawn, ["transform"]));
  const parts = [...drawn.children];
  if (!parts.every((part, place) => part.isEqualNode(vertex.children[place] ?? null)))
    vertex.replaceChildren(...parts);
}

function updateEdge(key, drawn) {
  if (!arcs.shapes.has(key)) {
    const reach = reaches.appendChild(shape("path", { class: "reach", "data-key": key }));
    arcs.shapes.set(key, [reach, edges.appendChild(shape("path", { class: "edge" }))]);
  }
  const [reach, edge] = arcs.shapes.get(key);
  const path = copied(drawn, ["d"]);
  assign(reach, path);
  assign(edge, { ...path, ...copied(drawn.parentElement, PEN) });
}

function showStanding() {
  const { conflicts, faults, rules, layout } = state.view;
  const broken = rules.filter((rule) => rule.holds === false).length;
  const faulty = rules.filter((rule) => rule.error).length;
  const counts = [
    [conflicts, "conflict"],
    [faults.length, "invalid page"],
    [broken, "broken rule"],
    [faulty, "faulty rule"],
  ];
  const wrong = counts
    .filter(([count]) => count)
    .map((entry) => counted(...entry))
    .join(", ");
  const standing = byId("standing");
  standing.hidden = !layout.order.length;
  standing.className = wrong ? "open" : "good";
  standing.textContent = wrong || (layout.tracks ? "valid track layout" : "valid");
  standing.title = faults.join("\n") || "As the checker finds the layout that is shown";
}

on("view", render);
on("selection run", () => paint(arcs));
on("opened", () => camera.fit());
