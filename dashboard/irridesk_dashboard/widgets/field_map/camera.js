// What part of the ground is on the screen, and lengths in the reader's unit.

const MARGIN = 44;
const [LEAST_SCALE, MOST_SCALE] = [0.002, 200];

class Camera {
  middle = [0, 0];
  /** In pixels to a metre. */
  scale = 1;
  size = [1, 1];
  unit = { symbol: "m", metres: 1 };
  /** Until the user moves or edits the map, it keeps the whole field in view as the window changes. */
  isFitted = true;

  toScreen([x, y]) {
    const { middle, scale, size } = this;
    return [size[0] / 2 + (x - middle[0]) * scale, size[1] / 2 - (y - middle[1]) * scale];
  }

  toGround([left, top]) {
    const { middle, scale, size } = this;
    return [middle[0] + (left - size[0] / 2) / scale, middle[1] - (top - size[1] / 2) / scale];
  }

  get transform() {
    return `matrix(${this.scale} 0 0 ${-this.scale} ${this.toScreen([0, 0]).join(" ")})`;
  }

  shows(pixel) {
    return pixel.every((place, axis) => place >= 0 && place <= this.size[axis]);
  }

  /** The top left stays, so that nothing moves under the mouse when a note comes or goes. */
  resize(size) {
    this.middle = this.toGround(size.map((length) => length / 2));
    this.size = size;
  }

  fit(points) {
    const [left, bottom, right, top] = boundsOf(points);
    const room = [3, 2].map((margins, axis) =>
      Math.max(this.size[axis] - margins * MARGIN, MARGIN),
    );
    this.scale = Math.min(room[0] / (right - left), room[1] / (top - bottom), MOST_SCALE);
    this.middle = [(left + right) / 2, (bottom + top) / 2];
    this.isFitted = true;
  }

  pan(right, down) {
    this.middle = [this.middle[0] - right / this.scale, this.middle[1] + down / this.scale];
    this.isFitted = false;
  }

  zoom(times, pixel = this.size.map((length) => length / 2)) {
    const held = this.toGround(pixel);
    this.scale = Math.min(Math.max(this.scale * times, LEAST_SCALE), MOST_SCALE);
    const moved = this.toScreen(held);
    this.pan(pixel[0] - moved[0], pixel[1] - moved[1]);
  }

  /** Pan no further than brings `point` into view. */
  follow(point) {
    const [right, down] = this.toScreen(point).map(
      (place, axis) => Math.min(Math.max(place, MARGIN), this.size[axis] - MARGIN) - place,
    );
    if (right || down) this.pan(right, down);
  }

  /** In metres, a round length in the reader's unit that takes up to `pixels`. */
  step(pixels) {
    return roundStep(pixels / this.scale / this.unit.metres) * this.unit.metres;
  }

  /** A click is no finer than a pixel or two, so its numbers are kept short. */
  rounded(point) {
    const step = this.step(2);
    return point.map((place) => Number((Math.round(place / step) * step).toFixed(4)));
  }

  length(metres) {
    const shown = metres / this.unit.metres;
    const digits = { maximumFractionDigits: Math.abs(shown) < 10 ? 2 : 1, signDisplay: "negative" };
    return `${shown.toLocaleString("en", digits)} ${this.unit.symbol}`;
  }

  place([x, y]) {
    return `East ${this.length(x)}, north ${this.length(y)}`;
  }
}
