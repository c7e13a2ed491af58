// While the name of a rule is typed, the rules that begin so are offered under the field.

import { element } from "./dom.js";
import { library } from "./server.js";

const MOST = 4;
const NAME_AT_END = /(?<=^\s*|\b(?:not|and|or)\s+\(*)[a-z_]+$/;

export function complete(field, place) {
  function offer({ name, usage, meaning }) {
    function onclick() {
      field.value = field.value.replace(NAME_AT_END, `${name}(`);
      field.focus();
      place.replaceChildren();
    }
    return element("button", { type: "button", class: "code", title: meaning, onclick }, usage);
  }

  field.addEventListener("input", () => {
    const [start] = field.value.match(NAME_AT_END) ?? [];
    const rules = library.rules.filter(({ name }) => start && name.startsWith(start));
    place.replaceChildren(...rules.slice(0, MOST).map(offer));
    if (rules.length) place.scrollIntoView({ block: "nearest" });
  });
  field.addEventListener("keydown", ({ key }) => key === "Enter" && place.replaceChildren());
}
