// The picture of the graph. Its edges have the pens of their pages.

import { Camera } from "./camera.js";
import { assign, byId, counted, groups, shape } from "./dom.js";
import { paint } from "./marks.js";
import { edgeKey, endsOf, vertexKey } from "./problem.js";
import { on, state } from "./store.js";

const RADIUS = 15;
const LETTER = 8.5; // about the width of one
const ARROW = "M0 0L-11 4.5V-4.5Z";
const UNPLACED = "#B8B8B8";

const camera = new Camera(byId("graph"), bounds, { closest: 1.15, far: 0.45 });
const [reaches, lines, arrows, vertices, pins] = groups(camera.world, 5);
let nodes = new Map();
let structure = null;

export const graph = { camera, pins, shapes: new Map(), placeOf, pinPlace, link };

function bounds() {
  const all = nodes.size ? [...nodes.values()] : [{ x: 0, y: 0, half: RADIUS }];
  const x = Math.min(...all.map((node) => node.x - node.half));
  const y = Math.min(...all.map((node) => node.y)) - RADIUS;
  const width = Math.max(...all.map((node) => node.x + node.half)) - x;
  return { x, y, width, height: Math.max(...all.map((node) => node.y)) + RADIUS - y };
}

function placeOf(key) {
  const [u, v = u] = endsOf(key).map((id) => nodes.get(id));
  return { x: (u.x + v.x) / 2, y: (u.y + v.y) / 2 };
}

/** It bends, so as not to hide behind the edges that are there. */
function link(u, v) {
  const [x, y] = [(u.x + v.x) / 2 + (v.y - u.y) / 4, (u.y + v.y) / 2 - (v.x - u.x) / 4];
  const rim = (end) => {
    const share = RADIUS / (Math.hypot(x - end.x, y - end.y) || 1);
    return `${end.x + (x - end.x) * share},${end.y + (y - end.y) * share}`;
  };
  return `M${rim(u)}Q${x},${y} ${rim(v)}`;
}

function pinPlace(key) {
  const { x, y } = placeOf(key);
  const [id, other] = endsOf(key);
  return other === undefined
    ? { x: x + nodes.get(id).half - 5, y: y - 10, scale: 1 }
    : { x, y, scale: 1 };
}

/** The library chooses the labels, so they are those of the diagram as soon as it is known. */
function measured() {
  const { view, problem } = state;
  const labels = new Map(view?.layout.order.map((id, position) => [id, view.labels[position]]));
  return new Map(
    problem.nodes.map(({ id, x, y }) => {
      const text = labels.get(id) ?? id.slice(0, 28);
      return [id, { id, x, y, text, half: Math.max(RADIUS, (text.length * LETTER) / 2 + 6) }];
    }),
  );
}

function build() {
  graph.shapes.clear();
  for (const group of [reaches, lines, vertices]) group.replaceChildren();
  for (const key of state.problem.edges.map(edgeKey)) {
    const reach = reaches.appendChild(shape("line", { class: "reach", "data-key": key }));
    graph.shapes.set(key, [reach, lines.appendChild(shape("line", { class: "edge" }))]);
  }
  for (const { id, text, half } of nodes.values()) {
    const outline = shape("rect", {
      x: -half,
      y: -RADIUS,
      width: 2 * half,
      height: 2 * RADIUS,
      rx: RADIUS,
    });
    const parts = [
      outline,
      shape("text", { y: 5.3 }, text),
      ...(text === id ? [] : [shape("title", {}, id)]),
    ];
    const key = vertexKey(id);
    graph.shapes.set(key, [
      vertices.appendChild(shape("g", { class: "vertex", "data-key": key }, ...parts)),
    ]);
  }
}

function position(hasMoved) {
  for (const { id, x, y } of [...nodes.values()].filter((node) => hasMoved(node.id))) {
    assign(graph.shapes.get(vertexKey(id))[0], { transform: `translate(${x},${y})` });
  }
  for (const edge of state.problem.edges.filter((ends) => ends.some(hasMoved))) {
    const [u, v] = edge.map((id) => nodes.get(id));
    for (const line of graph.shapes.get(edgeKey(edge)))
      assign(line, { x1: u.x, y1: u.y, x2: v.x, y2: v.y });
  }
  arrows.replaceChildren(...state.problem.arcs.filter(([u, v]) => u !== v).map(arrow));
}

function arrow(arc) {
  const [u, v] = arc.map((id) => nodes.get(id));
  const angle = Math.atan2(v.y - u.y, v.x - u.x);
  const back = Math.min(v.half, RADIUS / Math.abs(Math.sin(angle)));
  const transform = `translate(${v.x},${v.y}) rotate(${(angle * 180) / Math.PI}) translate(${-back})`;
  return shape("path", { class: "mark", d: ARROW, fill: "#1A1A1A", transform });
}

function colour() {
  const { layers = [], layout } = state.view ?? {};
  const pens = new Map(
    layers.flatMap((layer) =>
      layer.spans.map((span, edge) => [
        edgeKey(span.map((place) => layout.order[place])),
        [layer, layer.highlighted.includes(edge)],
      ]),
    ),
  );
  for (const [key, [reach, line]] of graph.shapes) {
    if (!line) continue;
    const [layer, conflicting] = pens.get(key) ?? [];
    const dashes = layer?.dashes.map((dash) => dash * 1.7) ?? [];
    assign(line, { stroke: layer?.colour ?? UNPLACED, "stroke-dasharray": dashes.join(" ") });
    reach.classList.toggle("conflicting", Boolean(conflicting));
  }
}

function render() {
  const { problem } = state;
  const before = nodes;
  nodes = measured();
  const wanted = JSON.stringify([
    [...nodes.values()].map(({ id, text }) => [id, text]),
    problem.edges,
  ]);
  const isNew = wanted !== structure;
  structure = wanted;
  if (isNew) build();
  position(
    (id) => isNew || before.get(id).x !== nodes.get(id).x || before.get(id).y !== nodes.get(id).y,
  );
  colour();
  paint(graph);
  if (!state.gesture) camera.follow();
  const size = `${counted(problem.nodes.length, "vertex")}, ${counted(problem.edges.length, "edge")}`;
  byId("size").textContent = byId("size").title = problem.name ? `${size} · ${problem.name}` : size;
  byId("welcome").hidden = problem.nodes.length > 0;
}

on("problem view", render);
on("selection run opened", () => paint(graph));
on("opened", () => camera.fit());
