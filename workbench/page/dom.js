// Making elements. Text goes in as text nodes only, so a name is never read as markup.

const PATIENCE = 400; // milliseconds after which a dialog shows that it is at work

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (node.getAttribute(name) !== String(value)) node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

export const element = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const shape = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const assign = (node, attributes) => filled(node, attributes, []);

export const groups = (parent, count) =>
  Array.from({ length: count }, () => parent.appendChild(shape("g")));

/** A live region is read out at each change, so the same text is not written twice. */
export function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** Replace the children, and leave the keyboard at the same place among them. */
export function refill(parent, children) {
  const controls = () => [...parent.querySelectorAll("button, input")];
  const place = controls().indexOf(document.activeElement);
  parent.replaceChildren(...children);
  if (place >= 0) (controls()[place] ?? controls().at(-1) ?? byId("graph")).focus();
}

export const listed = (words) => new Intl.ListFormat("en-GB").format(words);

export function counted(count, noun) {
  const plural = `${noun}s`.replace("vertexs", "vertices");
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

/** Do what a dialog is for. It shows how long that takes, and a failure; closing it cancels.
 * `action` gets the signal for that. The result is "done", "failed" or "cancelled". */
export async function attempt(dialog, action, activity = "Working") {
  const [error, waiting] = [dialog.querySelector(".error"), dialog.querySelector(".waiting")];
  const [control, started, words] = [new AbortController(), Date.now(), element("span")];
  const cancel = element("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const row = element("div", { class: "row" }, element("progress"), words, cancel);
  const onclose = () => dialog.open || control.abort();
  const timer = setInterval(() => {
    words.textContent = `${activity}… ${Math.floor((Date.now() - started) / 1000)} s`;
    if (row.isConnected || control.signal.aborted) return;
    waiting.append(row);
    if (!dialog.open) dialog.showModal();
  }, PATIENCE);
  dialog.addEventListener("close", onclose);
  error.textContent = "";
  try {
    await action(control.signal);
    return "done";
  } catch (failure) {
    if (control.signal.aborted) return "cancelled";
    error.textContent = failure.message;
    return "failed";
  } finally {
    clearInterval(timer);
    dialog.removeEventListener("close", onclose);
    row.remove();
  }
}

/** Offer in a dialog what has no room on the page. */
export function choose(title, buttons) {
  const dialog = byId("choice-dialog");
  byId("choice-title").textContent = title;
  byId("choices").replaceChildren(...buttons);
  byId("choices").onclick = ({ target }) => target.closest("button") && dialog.close();
  showDialog(dialog);
}

export function showDialog(dialog) {
  dialog.querySelector(".error")?.replaceChildren();
  if (!dialog.open) dialog.showModal();
}

export function onSubmit(form, action) {
  form.onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}
