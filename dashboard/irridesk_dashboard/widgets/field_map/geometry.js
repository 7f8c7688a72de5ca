// Points are [east, north] in metres. A ring is a list of points, and does not repeat its first.

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const after = (ring, index, steps = 1) => ring[(index + steps + ring.length) % ring.length];
const pathOf = (lines, end = "") => lines.map((line) => `M${line.join("L")}${end}`).join("");

/** The largest 1, 2 or 5 times a power of ten that is not above `size`. */
function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([5, 2].find((times) => times * power <= size) ?? 1);
}

/** In whole degrees from north. A row has no front or back, so it is below 180. */
function bearingOf(a, b) {
  return (Math.round((Math.atan2(b[0] - a[0], b[1] - a[1]) * 180) / Math.PI) + 360) % 180;
}

function boundsOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [box[0], box[1]] = [Math.min(box[0], x), Math.min(box[1], y)];
    [box[2], box[3]] = [Math.max(box[2], x), Math.max(box[3], y)];
  }
  return box;
}

function sideOf(a, b, point) {
  return Math.sign((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]));
}

/** Edges that only touch, as neighbours do, do not cross. */
function edgesCross(a, b, c, d) {
  return sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0;
}

function crossesLine(a, b, line) {
  return line.some((point, index) => index > 0 && edgesCross(a, b, line[index - 1], point));
}

function crossesRings(a, b, rings) {
  return rings.some((ring) => ring.some((point, at) => edgesCross(a, b, point, after(ring, at))));
}

function holds(rings, [x, y]) {
  const passes = (a, b) =>
    a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  const edges = rings.flatMap((ring) => ring.filter((a, at) => passes(a, after(ring, at))));
  return edges.length % 2 === 1;
}

function footOn(a, b, point) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  const along = Math.min(Math.max(share, 0), 1);
  return [a[0] + along * dx, a[1] + along * dy];
}

/** The ring and index whose `spot` is nearest to `point`, or null if none is within `reach`. */
function nearest(rings, point, reach, spot) {
  let best = null;
  rings.forEach((corners, ring) =>
    corners.forEach((corner, index) => {
      const distance = apart(spot(corner, after(corners, index)), point);
      if (distance <= reach) [best, reach] = [{ ring, index }, distance];
    }),
  );
  return best;
}

const nearestCorner = (rings, point, reach) => nearest(rings, point, reach, (corner) => corner);
const nearestEdge = (rings, point, reach) =>
  nearest(rings, point, reach, (a, b) => footOn(a, b, point));

/** A copy of `rings`, with `count` corners from `index` on replaced by `points`. */
function spliced(rings, { ring, index }, count, ...points) {
  return rings.with(ring, rings[ring].toSpliced(index, count, ...points));
}
