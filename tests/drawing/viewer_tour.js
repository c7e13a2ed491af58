// Uses the viewer as a reader would, and leaves what was seen at each step in the page.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const one = (selector) => document.querySelector(selector);
  const isShown = (shape) => getComputedStyle(shape).display !== "none";
  const ends = (shape) => [Number(shape.dataset.left), Number(shape.dataset.right)];
  const send = (target, Kind, type, fields) =>
    target.dispatchEvent(new Kind(type, { bubbles: true, cancelable: true, ...fields }));
  const press = (key) => send(document.activeElement, KeyboardEvent, "keydown", { key });
  const svg = one("main svg");
  const first = one(".vertex rect");

  // Now and then, as when its window is not yet active, Chromium moves the focus
  // within the page but withholds its events, so send those that a reader's window would.
  for (const method of ["focus", "blur"]) {
    const original = SVGElement.prototype[method];
    SVGElement.prototype[method] = function () {
      const before = document.activeElement;
      let wasTold = false;
      const tell = () => (wasTold = true);
      for (const type of ["focusin", "focusout"]) document.addEventListener(type, tell);
      original.call(this);
      for (const type of ["focusin", "focusout"]) document.removeEventListener(type, tell);
      if (wasTold || document.activeElement === before) return;
      send(before, FocusEvent, "focusout");
      if (method === "focus") send(this, FocusEvent, "focusin");
    };
  }

  const seen = {};
  const look = (step) => {
    const { x, y, width, height } = first.getBoundingClientRect();
    seen[step] = {
      details: one("#details").textContent.split("\n"),
      shown: all(".edge").filter(isShown).map(ends),
      marks: all(".mark").filter(isShown).length,
      rivals: all(".edge.rival").map(ends),
      faded: all(".edge").filter((shape) => getComputedStyle(shape).strokeOpacity < 1).map(ends),
      vertex: { x: x + width / 2, y: y + height / 2, width },
    };
  };
  // Point at whatever the browser finds a little above the middle of the edge.
  const pointAt = (edge, type) => {
    const middle = edge.getPointAtLength(edge.getTotalLength() / 2);
    const { x, y } = middle.matrixTransform(edge.getScreenCTM());
    send(document.elementFromPoint(x, y - 3), PointerEvent, type);
  };

  look("start");
  send(first, PointerEvent, "pointerover");
  look("hover vertex");
  send(svg, PointerEvent, "pointerleave");
  look("leave");
  const inner = one('.edge[data-left="1"][data-right="2"]');
  pointAt(inner, "pointerover");
  look("hover edge");
  pointAt(inner, "click");
  send(svg, PointerEvent, "pointerleave");
  look("click edge");
  all(".vertex")[3].focus();
  look("focus vertex");
  press("Escape");
  look("escape");

  one("#layers input").click();
  first.parentNode.focus();
  look("hide stack");
  one("#layers input").click();
  press("Escape");
  look("show stack");

  const at = { clientX: seen.start.vertex.x, clientY: seen.start.vertex.y };
  send(svg, WheelEvent, "wheel", { deltaY: -240, ...at });
  look("wheel");
  one("#zoom-fit").click();
  look("fit");
  send(svg, PointerEvent, "pointerdown", { clientX: 100, clientY: 100 });
  send(svg, PointerEvent, "pointermove", { clientX: 140, clientY: 130 });
  send(svg, PointerEvent, "pointerup");
  send(svg, PointerEvent, "pointermove", { clientX: 300, clientY: 300 });
  look("drag");
  press("0");
  press("+");
  look("plus");

  const labels = all(".vertex text").map((text) => text.textContent);
  const requests = performance.getEntriesByType("resource").length;
  document.title = encodeURIComponent(JSON.stringify({ seen, labels, requests }));
}
