// Changes to a problem. A new edge is left without a page: the server finds it one.

import { EDGE_LISTS, edgeKey, highestNumber, keysOf, VERTEX_LISTS, vertexKey } from "./problem.js";
import { library } from "./server.js";
import { state } from "./store.js";

function requireRoom(count, noun) {
  const limit = library.limits[noun];
  if (count <= limit) return;
  throw new RangeError(
    `That is too large to edit: the workbench holds ${limit.toLocaleString("en")} ${noun}.`,
  );
}

/** A number that no vertex has had, that no label shows, and that no rule still speaks of. */
function freshName(problem) {
  const { nodes, rules, claim } = problem;
  const texts = [...nodes.flatMap(({ id, label }) => [id, label]), ...rules, claim];
  const taken = new Set(texts.join(" ").match(/\b\d+\b/g));
  let number = Math.max(state.highest, highestNumber(problem)) + 1;
  while (taken.has(String(number))) number += 1;
  return String(number);
}

export function addVertex(problem, { x, y }, neighbours = []) {
  requireRoom(problem.nodes.length + 1, "vertices");
  const id = freshName(problem);
  problem.nodes.push({ id, x: Math.round(x), y: Math.round(y) });
  problem.layout.order.push(id);
  addEdges(
    problem,
    neighbours.map((other) => [other, id]),
  );
  return id;
}

export function addEdges(problem, edges) {
  const present = new Set(problem.edges.map(edgeKey));
  const added = edges.filter((edge) => !present.has(edgeKey(edge)));
  requireRoom(problem.edges.length + added.length, "edges");
  if (problem.arcs.length && problem.arcs.length >= problem.edges.length)
    problem.arcs.push(...added);
  problem.edges.push(...added);
}

/** On a biarc page, the list of routes runs alongside that of the edges. */
function keepEdges(page, stays) {
  if (page.routes) page.routes = page.routes.filter((_, place) => stays(page.edges[place]));
  page.edges = page.edges.filter(stays);
}

export function remove(problem, keys) {
  const stays = (id) => !keys.has(vertexKey(id));
  const edgeStays = (edge) => edge.every(stays) && !keys.has(edgeKey(edge));
  problem.nodes = problem.nodes.filter((node) => stays(node.id));
  for (const list of VERTEX_LISTS) problem[list] = problem[list].filter(stays);
  for (const list of EDGE_LISTS) problem[list] = problem[list].filter(edgeStays);
  problem.layout.order = problem.layout.order.filter(stays);
  for (const page of problem.layout.pages) keepEdges(page, edgeStays);
}

/** `points` maps ids to their new places in the picture of the graph. */
export function place(problem, points) {
  for (const node of problem.nodes) {
    const point = points.get(node.id);
    if (point) Object.assign(node, { x: Math.round(point.x), y: Math.round(point.y) });
  }
}

/** The vertices become a block on the spine, with `before` others to its left. */
export function slide(problem, ids, before) {
  const { layout } = problem;
  const moving = new Set(ids);
  const others = layout.order.filter((id) => !moving.has(id));
  others.splice(Math.max(0, before), 0, ...layout.order.filter((id) => moving.has(id)));
  if (!layout.tracks) layout.order = others;
}

export function moveToPage(problem, edges, number) {
  const { pages } = problem.layout;
  if (!pages[number]) return;
  const keys = new Set(edges.map(edgeKey));
  for (const page of pages) keepEdges(page, (edge) => !keys.has(edgeKey(edge)));
  pages[number].edges.push(...edges);
}

export function reroute(problem, edges, side) {
  const keys = new Set(edges.map(edgeKey));
  for (const page of problem.layout.pages.filter(({ routes }) => routes)) {
    page.routes = page.routes.map((route, place) =>
      keys.has(edgeKey(page.edges[place])) ? [side] : route,
    );
  }
}

/** One vertex keeps its place on the spine. Several keep the order among them. */
export function pin(problem, { vertices, edges }) {
  const list = vertices.length === 1 ? "pinned_places" : "pinned_vertices";
  const keys = keysOf([...problem[list], ...vertices], [...problem.pinned_edges, ...edges]);
  problem[list] = problem.nodes.map((node) => node.id).filter((id) => keys.has(vertexKey(id)));
  problem.pinned_edges = problem.edges.filter((edge) => keys.has(edgeKey(edge)));
}

export function unpin(problem, keys) {
  for (const list of ["pinned_vertices", "pinned_places"])
    problem[list] = problem[list].filter((id) => !keys.has(vertexKey(id)));
  problem.pinned_edges = problem.pinned_edges.filter((edge) => !keys.has(edgeKey(edge)));
}

/** The last pages of a kind go first, and the pins of their edges with them. */
export function setPages(problem, kind, count) {
  const gone = problem.layout.pages.filter((page) => page.kind === kind).slice(count);
  unpin(problem, new Set(gone.flatMap((page) => page.edges.map(edgeKey))));
  if (count) problem.pages[kind] = count;
  else delete problem.pages[kind];
  delete problem.layout.tracks;
}

/** Show a layout that the library found, on the pages that it has. */
export function adopt(problem, layout) {
  problem.layout = layout;
  if (!layout.pages.length) return;
  problem.pages = {};
  for (const { kind } of layout.pages) problem.pages[kind] = (problem.pages[kind] ?? 0) + 1;
}

export function addRule(problem, line) {
  if (!problem.rules.includes(line)) problem.rules.push(line);
}
