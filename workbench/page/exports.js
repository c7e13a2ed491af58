// Saving the problem, and exporting pictures, the graph and the command.

import { attempt, byId, element, showDialog } from "./dom.js";
import { markedKeys, obstructionKeys } from "./marks.js";
import { acceptTyped } from "./rules.js";
import { request } from "./runs.js";
import { parts } from "./selection.js";
import { call } from "./server.js";
import { currentAnswer, state } from "./store.js";
import { refresh } from "./viewing.js";

const NO_FINDING = ["unknown", "cancelled", "error"];
const dialog = byId("export-dialog");

/** The problem as the screen has it, with what is being typed, as for a run. */
async function onScreen() {
  await acceptTyped();
  await refresh();
  return state.problem;
}

/** What the screen has of the answer: its words, and what it marks. */
function shown() {
  const { job, status, headline } = currentAnswer() ?? {};
  const { vertices, edges } = parts(obstructionKeys() ?? markedKeys());
  const words = status && !NO_FINDING.includes(status) && { job, status, headline };
  return { ...words, marked: vertices, marked_edges: edges };
}

async function download(ending, signal = null) {
  const problem = await onScreen();
  const { name, base64 } = await call("export", { problem, ending, shown: shown() }, signal);
  hand(
    name,
    Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)),
  );
}

function hand(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saving also works once the server has ended, since the page holds the file's own object. */
export const save = () =>
  download("linlay.json").catch(() => hand("problem.linlay.json", JSON.stringify(state.problem)));

async function showCommand(signal) {
  byId("command").value = byId("command-remark").textContent = "";
  byId("copy").textContent = "Copy";
  byId("save-for-command").hidden = true;
  const { line, file } = await call("command", { problem: await onScreen(), ...request() }, signal);
  byId("command").value = line;
  byId("save-for-command").hidden = !file;
  if (file) byId("command-remark").textContent = `It reads the saved problem ${file}.`;
}

byId("save").onclick = save;
byId("export").onclick = () => {
  showDialog(dialog);
  attempt(dialog, showCommand);
};
byId("copy").onclick = () =>
  attempt(dialog, async () => {
    await navigator.clipboard.writeText(byId("command").value);
    byId("copy").textContent = "Copied";
  });
for (const button of dialog.querySelectorAll("[data-ending]"))
  button.onclick = () =>
    attempt(dialog, (signal) => download(button.dataset.ending, signal), "Exporting");
byId("save-claims").onclick = () => download("claims.toml");
