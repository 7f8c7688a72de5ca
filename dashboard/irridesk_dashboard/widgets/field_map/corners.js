// The tools that change the outline. Crossing edges are refused here, before anything is sent.

const CROSSING = "Two edges would cross, so that was not done.";

class CornersTool extends Tool {
  hint = "Drag a corner to move it, or an edge to add one. Click a corner to choose it.";
  keys = "N and P choose a corner, arrows move it, Enter keeps, A adds one, Delete removes.";
  chosen = null;
  /** The rings while a corner is on the move. */
  moved = null;

  get rings() {
    return this.moved ?? this.map.field.corners;
  }

  get corner() {
    return this.chosen && this.rings[this.chosen.ring]?.[this.chosen.index];
  }

  /** In the table of corners. */
  get row() {
    return this.rings.flat().indexOf(this.corner);
  }

  get removal() {
    return this.corner ? "Delete this corner" : "";
  }

  get edges() {
    return [-1, 0, 1].map((steps) => after(this.rings[this.chosen.ring], this.chosen.index, steps));
  }

  get isCrossing() {
    const [before, corner, next] = this.edges;
    return crossesRings(before, corner, this.rings) || crossesRings(corner, next, this.rings);
  }

  preview() {
    const shown = { rings: this.rings, handles: this.rings.flat(), hasNoCross: true };
    if (!this.corner) return shown;
    return {
      ...shown,
      chosen: this.corner,
      stroke: this.moved ? this.edges : [],
      isCrossing: this.moved && this.isCrossing,
      reading: `Corner ${this.row + 1}. ${this.map.camera.place(this.corner)}`,
    };
  }

  grab(point) {
    const { field, reach, camera } = this.map;
    this.moved = null;
    this.chosen = nearestCorner(field.corners, point, reach);
    const edge = !this.chosen && nearestEdge(field.corners, point, reach);
    if (edge) this.insert(edge, camera.rounded(point));
    return Boolean(this.chosen);
  }

  insert({ ring, index }, point) {
    this.chosen = { ring, index: index + 1 };
    this.moved = spliced(this.rings, this.chosen, 0, point);
  }

  drag(point) {
    if (this.corner)
      this.moved = spliced(this.rings, this.chosen, 1, this.map.camera.rounded(point));
  }

  drop() {
    if (this.moved)
      this.isCrossing ? this.map.refuse(CROSSING) : this.map.send({ rings: this.moved });
    this.moved = null;
  }

  click() {}

  enter() {
    this.drop();
  }

  arrow(east, north) {
    if (!this.corner) return this.pass(1);
    this.moved = spliced(this.rings, this.chosen, 1, [
      this.corner[0] + east,
      this.corner[1] + north,
    ]);
    this.map.camera.follow(this.corner);
  }

  letter(key, isShifted) {
    const steps = { n: 1, p: -1 }[key];
    if (steps) this.pass(steps * (isShifted ? 20 : 1));
    if (key === "a" && this.corner) {
      const [, corner, next] = this.edges;
      this.insert(this.chosen, [(corner[0] + next[0]) / 2, (corner[1] + next[1]) / 2]);
    }
  }

  /** Keep what was moved, and go on by so many corners, through every ring. */
  pass(steps) {
    this.drop();
    const all = this.rings.flatMap((corners, ring) => corners.map((_, index) => ({ ring, index })));
    const at = this.corner ? this.row + steps : 0;
    this.chosen = all.at(at % all.length);
    this.map.camera.follow(this.corner);
  }

  remove() {
    const { rings, chosen } = this;
    const [before, , next] = this.edges;
    const isLast = rings[chosen.ring].length <= 3;
    if (isLast && rings.length === 1) return this.map.refuse("An outline needs three corners.");
    const left = isLast ? rings.toSpliced(chosen.ring, 1) : spliced(rings, chosen, 1);
    if (!isLast && crossesRings(before, next, left)) return this.map.refuse(CROSSING);
    this.moved = null;
    this.chosen = isLast ? null : { ...chosen, index: chosen.index % left[chosen.ring].length };
    this.map.send({ rings: left });
  }
}

class OutlineTool extends Tool {
  hint = "Click each corner in turn, then the first again. It replaces the outline.";
  keys = "arrows move the cross, Enter adds a corner, Delete takes one back, F finishes.";
  replaces = true;
  points = [];

  get others() {
    return this.replaces ? [] : this.map.field.corners;
  }

  get removal() {
    return this.points.length ? "Take a corner back" : "";
  }

  crosses(point) {
    const last = this.points.at(-1);
    return (
      last && (crossesLine(last, point, this.points) || crossesRings(last, point, this.others))
    );
  }

  preview() {
    const { cursor, camera } = this.map;
    const shown = { stroke: this.points, handles: this.points };
    if (!cursor || !this.points.length) return shown;
    const next = camera.rounded(cursor);
    return {
      ...shown,
      stroke: [...this.points, next],
      isCrossing: this.crosses(next),
      reading: `Edge of ${camera.length(apart(this.points.at(-1), next))}. ${camera.place(next)}`,
    };
  }

  click(point, reach = this.map.reach) {
    const corner = this.map.camera.rounded(point);
    const isOn = (other) => other && apart(other, corner) <= reach;
    if (this.points.length > 2 && isOn(this.points[0])) return this.finish();
    if (isOn(this.points.at(-1))) return;
    this.crosses(corner) ? this.map.refuse(CROSSING) : this.points.push(corner);
  }

  enter() {
    this.click(this.map.cursor, 0);
  }

  letter(key) {
    if (key === "f") this.finish();
  }

  remove() {
    this.points.pop();
  }

  finish() {
    if (this.points.length < 3) return this.map.refuse("An outline needs three corners.");
    if (this.crosses(this.points[0])) return this.map.refuse(CROSSING);
    this.map.send({ rings: [...this.others, this.points] }, this);
    this.map.take("corners");
  }
}

class RingTool extends OutlineTool {
  hint =
    "Click each corner, then the first again: inside the field for a hole, outside for a part.";
  replaces = false;
}
