// Asking the question, following the run, and cancelling it.

import { byId, element, onSubmit } from "./dom.js";
import { adopt } from "./edits.js";
import { notice } from "./notices.js";
import { questionKey } from "./problem.js";
import { progressText } from "./progress.js";
import { acceptTyped } from "./rules.js";
import { call, library } from "./server.js";
import { currentAnswer, edit, emit, on, state, undo } from "./store.js";
import { refresh } from "./viewing.js";

const VERBS = {
  check: "Solve",
  minimize: "Minimise",
  number: "Find the number",
  claim: "Check the claim",
  states: "List the states",
};
const RETRY = 1000; // milliseconds
const form = byId("question");

export function request() {
  const { job, kind, seconds, up_to_symmetry } = Object.fromEntries(new FormData(form));
  return { job, kind, seconds: Number(seconds), up_to_symmetry: Boolean(up_to_symmetry) };
}

export function chooseJob(job) {
  form.elements.job.value = job;
  form.dispatchEvent(new Event("change"));
}

const isCurrent = (run) => run.key === questionKey(state.problem, run.job);

/** `task` is the question of the form, or "repair", which adds to the answer about a claim. */
export async function ask(task = request().job) {
  if (!(await acceptTyped())) return;
  await refresh();
  const { problem } = state;
  const [asked, job] = [{ ...request(), job: task }, task === "repair" ? "claim" : task];
  const run = { job, limit: asked.seconds, key: questionKey(problem, job), seconds: 0 };
  state.run = run;
  emit("run");
  await follow(run, call("ask", { problem, ...asked }));
}

/** A reload breaks off the request that is under way, and that must not pass for the run's end. */
async function news(run) {
  const inquire = () => call(run.cancelled ? "cancel" : "poll", { id: run.id });
  try {
    return await inquire();
  } catch {
    await new Promise((resume) => setTimeout(resume, RETRY));
    return inquire();
  }
}

/** Poll until the run ends. A run that a later one has replaced is dropped without a word. */
export async function follow(run, first = news(run)) {
  try {
    Object.assign(run, await first);
    while (run.running && state.run === run) {
      emit("run");
      if (!isCurrent(run) && run.borrowed) break; // another tab may be waiting for it
      if (!isCurrent(run)) run.cancelled = true;
      Object.assign(run, await news(run));
    }
  } catch (failure) {
    run.error = failure.message;
  }
  if (state.run === run) finish(run);
}

/** A run that has found nothing leaves an earlier answer to its question standing. */
function finish(run) {
  const { job, key, seconds, error, stopped } = run;
  const failed = error && {
    status: "error",
    headline: "The question could not be answered",
    detail: error,
  };
  const cut = { status: "cancelled", headline: "The run was cancelled", detail: progressText(run) };
  const answer = { ...(run.answer ?? (failed || cut)), job, key, seconds };
  if (answer.next) answer.detail += ` ${answer.next}: ${error ?? "cancelled"}.`;
  const isFruitless = !run.answer && !error && currentAnswer()?.job === job;
  state.run = null;
  const pages = () => JSON.stringify(Object.entries(state.problem.pages).sort());
  const before = pages();
  if (answer.layout && isCurrent(run)) edit(adopt, answer.layout);
  if (pages() !== before)
    notice("The pages are now those of the layout that was found.", { Undo: undo });
  if (!isFruitless && (isCurrent(run) || !currentAnswer())) state.answer = answer;
  if (stopped && !run.cancelled) notice("Another tab has ended this run.");
  else if (isFruitless) notice("The run was cancelled. The answer is the one from before.");
  emit("run");
}

export function cancel() {
  if (state.run) state.run.cancelled = true;
}

function showForm() {
  const { job } = request();
  for (const part of form.querySelectorAll("[data-job]")) part.hidden = part.dataset.job !== job;
  byId("run").textContent = VERBS[job];
}

form.elements.kind.append(...library.numbers.map((kind) => element("option", {}, kind)));
form.addEventListener("change", showForm);
on("opened", showForm);
onSubmit(form, () => ask());
byId("cancel").onclick = cancel;
