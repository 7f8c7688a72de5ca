// The map: the field as it is saved, with the edits that are still on their way laid over it.

const TOOLS = {
  parcel: ParcelTool,
  source: SourceTool,
  rows: RowsTool,
  corners: CornersTool,
  outline: OutlineTool,
  ring: RingTool,
};
const REACH_PIXELS = 9;

class FieldMap {
  camera = new Camera();
  /** Edits that the server has not yet answered. Each is sent until it has. */
  pending = [];
  lastId = 0;
  /** The point under the mouse, or the keyboard's cross. */
  cursor = null;
  isKeyed = false;
  refusal = "";

  constructor(root) {
    this.root = root;
    this.painter = new Painter(root, this.camera);
    this.watcher = new ResizeObserver(([{ contentRect }]) => {
      this.camera.resize([contentRect.width, contentRect.height]);
      if (this.camera.isFitted) this.fit();
      this.draw();
    });
    this.watcher.observe(root.querySelector(".ground"));
    listen(this, root);
  }

  get reach() {
    return REACH_PIXELS / this.camera.scale;
  }

  /** All that should be in view. */
  get points() {
    const { rings, parcels, source } = this.field;
    return [...rings, ...parcels.flatMap((parcel) => parcel.rings), source ? [source] : []].flat();
  }

  get cross() {
    return (this.isKeyed && (this.tool.corner ?? this.cursor)) || undefined;
  }

  receive(saved, report) {
    const isNew = saved.frame !== this.saved?.frame;
    const extent = this.field && String(boundsOf(this.points));
    const answered = this.pending.findLast(({ id }) => id <= saved.answered);
    [this.saved, this.report, this.camera.unit] = [saved, report, saved.unit];
    this.pending = this.pending.filter(({ id }) => id > saved.answered);
    this.layOver();
    if (isNew) {
      this.cursor = null;
      this.refuse("");
      this.take(saved.rings.length ? "source" : "parcel");
      this.fit();
    } else if (answered && saved.refusal) {
      this.refuse(saved.refusal);
      // What was drawn comes back, to be mended.
      if (answered.sketch) [this.toolName, this.tool] = answered.sketch;
    } else if (!answered && extent !== String(boundsOf(this.points))) {
      this.fit();
    }
    this.draw();
  }

  layOver() {
    this.field = { ...this.saved };
    for (const { edit } of this.pending) {
      if (edit.source) Object.assign(this.field, { source: edit.source, isAssumed: false });
      if (edit.rings) this.field.rings = this.field.corners = edit.rings;
      if ("direction" in edit) this.field.direction = edit.direction;
    }
  }

  send(edit, sketch) {
    this.lastId = Math.max(this.lastId, this.saved.answered) + 1;
    this.pending.push({ id: this.lastId, edit, sketch: sketch && [this.toolName, sketch] });
    this.camera.isFitted = false;
    this.layOver();
    this.report(this.pending.map(({ id, edit }) => ({ id, edit })));
  }

  undo() {
    if (this.tool.points?.length) return this.tool.remove();
    if (!this.tool.moved) this.send({ undo: true });
    this.take(this.toolName);
  }

  take(name) {
    [this.toolName, this.tool] = [name, new TOOLS[name](this)];
  }

  refuse(words) {
    this.refusal = words;
  }

  fit() {
    if (this.points.length) this.camera.fit(this.points);
  }

  useKeys() {
    const { camera, field } = this;
    this.cursor ??= this.tool.points?.at(-1) ?? field.source ?? camera.middle;
    if (!camera.shows(camera.toScreen(this.cursor))) this.cursor = camera.middle;
    this.isKeyed = true;
  }

  moveCursor(east, north) {
    this.cursor = [this.cursor[0] + east, this.cursor[1] + north];
    this.camera.follow(this.cursor);
  }

  draw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      const preview = this.tool.preview();
      this.painter.paint(this.field, preview, !preview.hasNoCross && this.cross);
      this.write(preview);
      this.setButtons();
    });
  }

  write(preview) {
    const { field, tool, camera, cursor } = this;
    const isEmpty = !field.rings.length && !field.parcels.length;
    const words = {
      ".caption": field.caption,
      ".empty": isEmpty ? field.absence : "",
      ".refusal": this.refusal,
      ".reading": preview.reading ?? (cursor ? camera.place(camera.rounded(cursor)) : ""),
      "#hint": isEmpty ? "" : tool.hint,
      "#keys": isEmpty ? "" : `Keys on the map: ${tool.keys}`,
      "[data-do=remove]": tool.removal ?? "",
    };
    for (const [selector, text] of Object.entries(words)) {
      const element = this.root.querySelector(selector);
      // A screen reader repeats whatever is written again.
      if (element.textContent !== text) element.textContent = text;
    }
    for (const part of this.root.querySelectorAll(".scale, .north, .zoom")) {
      part.style.visibility = isEmpty ? "hidden" : "";
    }
  }

  setButtons() {
    const { field, tool, root } = this;
    const action = (name) => root.querySelector(`[data-do=${name}]`);
    for (const button of root.querySelectorAll("[data-tool]")) {
      button.disabled = !field.rings.length;
      button.ariaPressed = button.dataset.tool === this.toolName;
    }
    action("undo").disabled = !(field.canUndo || this.pending.length || tool.points?.length);
    action("remove").hidden = !tool.removal;
    action("finish").hidden = !tool.points;
    action("finish").disabled = !(tool.points?.length > 2);
    root.querySelector(".plan").classList.toggle("replacing", Boolean(tool.replaces));
  }
}

// Streamlit calls this whenever the data changes, and the view must outlast that.
const maps = new WeakMap();

export default function ({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".map");
  if (!maps.has(root)) maps.set(root, new FieldMap(root));
  maps.get(root).receive(data, (edits) => setStateValue("edits", edits));
}
