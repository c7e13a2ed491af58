// Reading a problem, which is the JSON object of the saved file.

/** Vertices and edges have keys that cannot be mistaken for each other, whatever their names. */
export const vertexKey = (id) => JSON.stringify([id]);
export const edgeKey = ([u, v]) => JSON.stringify(u < v ? [u, v] : [v, u]);
export const endsOf = (key) => JSON.parse(key);
export const isVertex = (key) => endsOf(key).length === 1;

export const allKeys = (problem) => [
  ...problem.nodes.map((node) => vertexKey(node.id)),
  ...problem.edges.map(edgeKey),
];

export const VERTEX_LISTS = ["pinned_vertices", "pinned_places", "terminals"];
export const EDGE_LISTS = ["edges", "arcs", "pinned_edges", "terminal_edges"];

export const keysOf = (vertices = [], edges = []) =>
  new Set([...vertices.map(vertexKey), ...edges.map(edgeKey)]);

export const pinnedKeys = (problem) =>
  keysOf([...problem.pinned_vertices, ...problem.pinned_places], problem.pinned_edges);

export const pageCount = ({ pages }) => Object.values(pages).reduce((sum, each) => sum + each, 0);

export const highestNumber = ({ nodes }) =>
  Math.max(0, ...nodes.map(({ id }) => (/^\d{1,9}$/.test(id) ? Number(id) : 0)));

export function pageNames(layout) {
  const seen = {};
  return layout.pages.map(({ kind }) => `${kind} ${(seen[kind] = (seen[kind] ?? 0) + 1)}`);
}

/** Equal for two problems exactly if an answer to `job` about one is about the other too.
 * Stored answers carry it, so it may only grow by parts that they lack. */
export function questionKey(problem, job) {
  const pinned = keysOf(problem.pinned_vertices, problem.pinned_edges);
  const names = pageNames(problem.layout);
  const pins = problem.layout.pages.flatMap((page, number) =>
    page.edges
      .map(edgeKey)
      .filter((key) => pinned.has(key))
      .map((key) => names[number] + key),
  );
  return JSON.stringify([
    problem.nodes.map((node) => node.id),
    problem.edges,
    problem.arcs,
    problem.order,
    problem.rules,
    problem.layout.order.filter((id) => pinned.has(vertexKey(id))),
    pins.sort(),
    job !== "number" && Object.entries(problem.pages).sort(),
    job === "claim" && problem.claim,
    ...problem.pinned_places.map((id) => [id, problem.layout.order.indexOf(id)]),
    ...(job === "states" ? [problem.terminals, problem.terminal_edges] : []),
  ]);
}
