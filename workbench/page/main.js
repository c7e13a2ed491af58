// Starts the page. Each module attaches itself to its elements and to the store.

import "./selection.js";
import "./viewing.js";
import "./graph-tools.js";
import "./arc-tools.js";
import "./context.js";
import "./pages.js";
import "./rules.js";
import "./answer.js";
import "./building.js";
import "./keyboard.js";
import { byId, showDialog } from "./dom.js";
import { keepStoring, restore } from "./memory.js";
import { notice } from "./notices.js";
import { follow } from "./runs.js";
import { emit, on, redo, state, undo } from "./store.js";

addEventListener("error", ({ error }) => error && notice(error.message, {}, true));
addEventListener("unhandledrejection", ({ reason }) => notice(reason.message, {}, true));
byId("help").onclick = () => showDialog(byId("help-dialog"));
byId("undo").onclick = undo;
byId("redo").onclick = redo;
on("problem", () => {
  byId("undo").disabled = !state.past.length;
  byId("redo").disabled = !state.future.length;
  document.title = [state.problem.name, "linlay workbench"].filter(Boolean).join(" · ");
});

restore();
emit("problem");
emit("opened");
keepStoring();
if (state.run) follow(state.run);
