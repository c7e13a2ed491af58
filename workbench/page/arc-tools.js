// The mouse in the arc diagram: vertices along the spine, edges to other pages. And the legend.

import { arcs } from "./arcs.js";
import { byId, element, refill, shape } from "./dom.js";
import { moveToPage, reroute, slide } from "./edits.js";
import { listen, thread } from "./gestures.js";
import { graph } from "./graph.js";
import { notice } from "./notices.js";
import { edgeKey, endsOf, isVertex } from "./problem.js";
import { carried, pick, select, selection } from "./selection.js";
import { edit, on, state } from "./store.js";

const legend = byId("legend");

function sliding(key) {
  const { centres, layout } = state.view;
  const pitch = centres.length > 1 ? centres[1][0] - centres[0][0] : 1;
  const { vertices } = carried(key);
  const ahead = layout.order.filter((id) => vertices.includes(id)).indexOf(endsOf(key)[0]);
  if (!selection.keys.has(key)) select([key]);
  let slot = layout.order.indexOf(endsOf(key)[0]);
  return {
    move({ x }) {
      if (Math.round(x / pitch) === slot) return;
      slot = Math.round(x / pitch);
      edit(slide, vertices, slot - ahead);
    },
    end: () => arcs.camera.follow(),
  };
}

/** The target is the page of the legend under the pointer, or the first across the spine.
 * A page with routes has both sides, so there the edge changes its side and keeps its page. */
function carrying(key) {
  const { layers, layout } = state.view;
  const home = layout.pages.findIndex((page) => page.edges.some((edge) => edgeKey(edge) === key));
  const ghost = thread(arcs, key);
  const target = ({ y }, event) => {
    const entry = [...legend.children].indexOf(
      document.elementFromPoint(event.clientX, event.clientY),
    );
    const hasCrossed = !layout.pages[home].routes && Math.sign(y) === -layers[home].side;
    return entry < 0 && hasCrossed
      ? layers.findIndex((layer) => layer.side === Math.sign(y))
      : entry;
  };
  const aim = (page) =>
    [...legend.children].forEach((entry, number) =>
      entry.classList.toggle("target", number === page),
    );
  if (!selection.keys.has(key)) select([key]);
  document.body.classList.add("carrying");
  return {
    move(point, event) {
      ghost.move(point);
      aim(target(point, event));
    },
    end() {
      ghost.end();
      aim(-1);
      document.body.classList.remove("carrying");
    },
    drop(point, event) {
      const [{ edges }, page] = [carried(key), target(point, event)];
      if (page >= 0) edit(moveToPage, edges, page);
      else if (layout.pages[home].routes) edit(reroute, edges, point.y < 0 ? "above" : "below");
      else notice("To move an edge, drop it across the spine, or on a page of the legend.");
    },
  };
}

/** While the pointer is on a page of the legend, the edges of the other pages fade. */
function singleOut(keys) {
  for (const { shapes } of [graph, arcs])
    for (const [key, [, line]] of shapes)
      line?.classList.toggle("faded", Boolean(keys) && !keys.has(key));
}

function entryFor({ caption, colour, dashes, spans }) {
  const dashed = dashes.map((dash) => dash * 1.6).join(" ");
  const sample = shape("path", {
    d: "M0 4H28",
    stroke: colour,
    "stroke-width": 2,
    "stroke-dasharray": dashed,
  });
  const { order } = state.view.layout;
  const keys = () => new Set(spans.map((span) => edgeKey(span.map((place) => order[place]))));
  const events = {
    onclick: () => select(keys()),
    onpointerenter: () => singleOut(keys()),
    onpointerleave: () => singleOut(null),
  };
  return element(
    "button",
    { class: "small", title: "Select its edges", ...events },
    shape("svg", {}, sample),
    caption,
  );
}

listen(arcs, {
  click: (key, _, event) => pick(key, event),
  drag: (key) => !state.view.layout.tracks && (isVertex(key) ? sliding(key) : carrying(key)),
});
on("view", () => {
  singleOut(null);
  refill(legend, state.view.layers.map(entryFor));
});
