// What a click, a drag and a key do. A tool that does not `grab` a drag leaves it to pan the map.

class Tool {
  constructor(map) {
    this.map = map;
  }

  /** What it shows before it is saved: rings, direction, stroke, handles, chosen and reading. */
  preview() {
    return {};
  }

  grab() {
    return false;
  }

  arrow(east, north) {
    this.map.moveCursor(east, north);
  }

  enter() {
    this.click(this.map.cursor);
  }
}

class ParcelTool extends Tool {
  hint = "Click the parcel to design, or choose it from the list.";
  keys = "arrows move the cross, Enter chooses, + and − zoom.";

  at(point) {
    const { field, reach } = this.map;
    const near = (parcel) => nearestEdge(parcel.rings, point, reach);
    return field.parcels.find((parcel) => holds(parcel.rings, point)) ?? field.parcels.find(near);
  }

  preview() {
    return { reading: (this.map.cursor && this.at(this.map.cursor)?.label) ?? "" };
  }

  click(point) {
    const parcel = this.at(point);
    if (parcel) this.map.send({ parcel: parcel.value });
  }
}

class SourceTool extends Tool {
  hint = "Click where the water comes from. Drag to move the map, and scroll to zoom.";
  keys =
    "arrows move the cross (Shift for small steps), Enter places, Delete clears, + and − zoom.";

  get removal() {
    return this.map.field.isAssumed ? "" : "Assume the source";
  }

  click(point) {
    this.map.send({ source: this.map.camera.rounded(point) });
  }

  remove() {
    this.map.send({ source: null });
  }
}

class RowsTool extends Tool {
  hint = "Drag along a planted row, or click two points on it.";
  keys = "left and right arrows turn the rows (Shift for 1°), Enter keeps, Delete clears.";
  start = null;
  turned = null;

  get removal() {
    return this.map.field.direction === null ? "" : "Choose the rows for me";
  }

  preview() {
    const { cursor, field, reach } = this.map;
    const isAiming = this.start && cursor && apart(this.start, cursor) > reach;
    const direction = isAiming ? bearingOf(this.start, cursor) : (this.turned ?? field.direction);
    return {
      direction,
      stroke: isAiming ? [this.start, cursor] : [],
      handles: this.start ? [this.start] : [],
      reading: direction === null ? "Rows: chosen for you" : `Rows at ${direction}° from north`,
      hasNoCross: true,
    };
  }

  grab(point) {
    this.start ??= point;
    return true;
  }

  drop(point) {
    if (!this.start || apart(this.start, point) <= this.map.reach) return;
    this.keep(bearingOf(this.start, point));
  }

  arrow(east, north, isFine) {
    const from = Math.round(this.turned ?? this.map.field.direction ?? 0);
    this.start = null;
    this.turned = (from + Math.sign(east || north) * (isFine ? 1 : 5) + 360) % 180;
  }

  enter() {
    this.keep(this.turned ?? this.map.field.direction ?? 0);
  }

  remove() {
    this.keep(null);
  }

  keep(direction) {
    this.start = this.turned = null;
    this.map.send({ direction });
  }
}
