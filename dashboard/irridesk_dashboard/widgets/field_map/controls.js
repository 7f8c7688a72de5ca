// The mouse, the keyboard and the buttons, turned into calls on the map and its tool.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEYS = {
  "+": "closer",
  "=": "closer",
  "-": "farther",
  0: "fit",
  Enter: "enter",
  " ": "enter",
  Delete: "remove",
  Backspace: "remove",
  Escape: "abandon",
};
const CLICK_PIXELS = 4;

const ACTIONS = {
  closer: (map) => map.camera.zoom(1.5, map.cross && map.camera.toScreen(map.cross)),
  farther: (map) => map.camera.zoom(1 / 1.5, map.cross && map.camera.toScreen(map.cross)),
  fit: (map) => map.fit(),
  enter: (map) => map.tool.enter(),
  remove: (map) => map.tool.removal && map.tool.remove(),
  finish: (map) => map.tool.finish(),
  abandon: (map) => map.take(map.toolName),
  undo: (map) => map.undo(),
};

function listenToPointer(map, plan) {
  const { camera } = map;
  let press = null;
  const on = (type, handle) =>
    plan.addEventListener(type, (event) => {
      const { left, top } = plan.getBoundingClientRect();
      const pixel = [event.clientX - left, event.clientY - top];
      [map.cursor, map.isKeyed] = [camera.toGround(pixel), false];
      handle(pixel, event);
      map.draw();
    });
  on("pointerdown", (pixel, event) => {
    if (event.button === 2) return;
    const isPlain = event.button === 0 && !event.shiftKey;
    plan.setPointerCapture(event.pointerId);
    map.refuse("");
    press = { pixel, isPlain, isGrabbed: isPlain && map.tool.grab(map.cursor), isDrag: false };
  });
  on("pointermove", (pixel) => {
    if (!press || !(press.isDrag ||= apart(press.pixel, pixel) > CLICK_PIXELS)) return;
    if (press.isGrabbed) map.tool.drag?.(map.cursor);
    else camera.pan(pixel[0] - press.pixel[0], pixel[1] - press.pixel[1]);
    press.pixel = pixel;
  });
  on("pointerup", () => {
    if (press?.isGrabbed) map.tool.drop?.(map.cursor);
    else if (press?.isPlain && !press.isDrag) map.tool.click(map.cursor);
    press = null;
  });
  on("pointercancel", () => (press = null));
  on("pointerleave", () => (map.cursor = null));
  on("wheel", (pixel, event) => {
    event.preventDefault();
    camera.zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 500)), pixel);
  });
}

/** Whether the key is one of the map's. */
function pressKey(map, { key, shiftKey, ctrlKey, metaKey, altKey }) {
  const arrow = ARROWS[key];
  if (altKey) return false;
  if (ctrlKey || metaKey) {
    if (arrow) map.camera.pan(-60 * arrow[0], 60 * arrow[1]);
    if (key === "z") map.undo();
    return Boolean(arrow) || key === "z";
  }
  if (!arrow && !KEYS[key] && !/^[a-z]$/i.test(key)) return false;
  map.refuse("");
  map.useKeys();
  const step = map.camera.step(shiftKey ? 2 : 20);
  if (arrow) map.tool.arrow(arrow[0] * step, arrow[1] * step, shiftKey);
  else if (KEYS[key]) ACTIONS[KEYS[key]](map);
  else map.tool.letter?.(key.toLowerCase(), shiftKey);
  return true;
}

function listen(map, root) {
  const plan = root.querySelector(".plan");
  listenToPointer(map, plan);
  plan.addEventListener("keydown", (event) => {
    if (!pressKey(map, event)) return;
    // Streamlit has keys of its own, such as R to rerun.
    event.stopPropagation();
    event.preventDefault();
    map.draw();
  });
  plan.addEventListener("focus", () => {
    if (plan.matches(":focus-visible")) map.useKeys();
    map.draw();
  });
  for (const button of root.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      const { tool, do: action } = button.dataset;
      map.refuse("");
      tool ? map.take(tool) : ACTIONS[action](map);
      if (tool || button.closest(".foot")) plan.focus({ preventScroll: true });
      map.draw();
    });
  }
}
