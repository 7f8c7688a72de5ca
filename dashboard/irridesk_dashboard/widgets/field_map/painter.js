// Drawing. Long paths stay in metres under one transform, so that a pan does not rebuild them.

const ROW_GAP = 13;
const HANDLE_GAP = 9;
const LABEL_GAP = 46;
const LABEL_SPOTS = 1500;

/** Places along the contours where a height may be written, the middles of the lines first. */
function labelSpots(contours) {
  const count = contours.reduce((sum, { line }) => sum + line.length, 0);
  const stride = Math.max(2, Math.ceil(count / LABEL_SPOTS));
  const spots = contours.flatMap((contour) =>
    contour.line.flatMap((point, at, line) => {
      if (at % stride !== 1) return [];
      const from = line[at - 1];
      const middle = [(from[0] + point[0]) / 2, (from[1] + point[1]) / 2];
      const rank = Math.abs(at / line.length - 0.5) + 1 / line.length;
      return [{ contour, point: middle, turn: bearingOf(from, point) - 90, rank }];
    }),
  );
  return spots.sort((a, b) => a.rank - b.rank);
}

class Painter {
  drawn = new Map();

  constructor(root, camera) {
    this.find = (selector) => root.querySelector(selector);
    this.camera = camera;
  }

  paint(field, preview, cross) {
    const { contours, parcels, planted } = field;
    const rings = preview.rings ?? field.rings;
    const direction = preview.direction ?? field.direction;
    const view = `${this.camera.transform} ${this.camera.size} ${this.camera.unit.symbol}`;
    this.trace(".outline", [rings], () => pathOf(rings, "Z"));
    this.trace(".planted", [planted], () => pathOf(planted, "Z"));
    this.trace(".clip", [rings, planted], () => pathOf(planted.length ? planted : rings, "Z"));
    this.trace(".parcels", [parcels], () =>
      pathOf(
        parcels.flatMap(({ rings }) => rings),
        "Z",
      ),
    );
    this.trace(".contours", [contours], () => pathOf(contours.map(({ line }) => line)));
    this.trace(".rows", [view, direction], () => pathOf(this.rows(direction)));
    this.redo("spots", [contours], () => (this.spots = labelSpots(contours)));
    this.redo("labels", [view, contours, parcels], () => this.labels(parcels));
    this.redo("view", [view], () => this.view());
    this.sketch(preview);
    this.source(field);
    this.put(".crosshair", cross);
  }

  /** Only if one of the things that the part is made from has changed. */
  redo(part, sources, make) {
    if (!this.drawn.get(part)?.every((source, at) => source === sources[at])) make();
    this.drawn.set(part, sources);
  }

  trace(selector, sources, path) {
    this.redo(selector, sources, () => this.find(selector).setAttribute("d", path()));
  }

  view() {
    const { camera } = this;
    const length = camera.step(150);
    this.find(".world").setAttribute("transform", camera.transform);
    this.find(".scale").style.width = `${length * camera.scale}px`;
    this.find(".scale").textContent = camera.length(length);
  }

  put(selector, point) {
    const element = this.find(selector);
    element.toggleAttribute("hidden", !point);
    if (point) element.setAttribute("transform", `translate(${this.camera.toScreen(point)})`);
  }

  /** They show a direction, and not the crop's spacing. */
  rows(direction) {
    const { middle, scale, size } = this.camera;
    const [east, north] = [Math.sin, Math.cos].map((of) => of((direction * Math.PI) / 180));
    const [reach, gap] = [Math.hypot(...size) / 2 / scale, ROW_GAP / scale];
    const shift = (middle[0] * north - middle[1] * east) % gap;
    const lines = [];
    for (let row = -Math.ceil(reach / gap); direction !== null && row * gap < reach; row++) {
      const across = row * gap - shift;
      const [x, y] = [middle[0] + across * north, middle[1] - across * east];
      lines.push([-reach, reach].map((along) => [x + along * east, y + along * north]));
    }
    return lines;
  }

  labels(parcels) {
    const named = parcels.map((parcel) => ({ contour: parcel, point: parcel.middle }));
    const placed = [];
    for (const spot of [...named, ...this.spots]) {
      const pixel = this.camera.toScreen(spot.point);
      const gap = (other) => LABEL_GAP * (other.contour === spot.contour ? 8 : 1);
      const isClear = (other) => apart(other.pixel, pixel) > gap(other);
      if (this.camera.shows(pixel) && placed.every(isClear)) placed.push({ ...spot, pixel });
    }
    const texts = placed.map(({ contour, pixel, turn }) => {
      const text = document.createElementNS(this.find(".plan").namespaceURI, "text");
      text.setAttribute("transform", `translate(${pixel}) rotate(${turn ?? 0})`);
      text.classList.add("line" in contour ? "height" : "number");
      text.textContent = contour.text;
      return text;
    });
    this.find(".labels").replaceChildren(...texts);
  }

  sketch({ stroke = [], handles = [], chosen, isCrossing }) {
    const onScreen = (points) => points.map((point) => this.camera.toScreen(point));
    const squares = [];
    let last = null;
    for (const pixel of onScreen(handles)) {
      // Corners that would hide each other show as the map is zoomed in.
      if (!this.camera.shows(pixel) || (last && apart(last, pixel) < HANDLE_GAP)) continue;
      squares.push(`M${(last = pixel)}m-3-3h6v6h-6Z`);
    }
    this.find(".handles").setAttribute("d", squares.join(""));
    this.find(".stroke").setAttribute("d", stroke.length ? pathOf([onScreen(stroke)]) : "");
    this.find(".plan").classList.toggle("crossing", Boolean(isCrossing));
    this.put(".chosen", chosen);
  }

  source({ source, isAssumed }) {
    this.put(".source", source);
    this.find(".source").classList.toggle("assumed", isAssumed);
    this.find(".source text").textContent = isAssumed ? "Source, assumed" : "Source";
  }
}
