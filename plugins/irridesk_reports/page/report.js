// Figures are drawn a quarter larger than they are shown, which gives them the room they have in
// the dashboard. The page is as wide on screen as on paper, so printing needs no second drawing.
const ENLARGEMENT = 1.25;
const axis = {
  automargin: true,
  gridcolor: "#e6e9ed",
  linecolor: "#c3c9d0",
  zerolinecolor: "#c3c9d0",
  ticklabelstandoff: 3,
  title: { font: { size: 12 }, standoff: 8 },
};
const template = {
  layout: {
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1d2733" },
    paper_bgcolor: "#fff",
    plot_bgcolor: "#fff",
    xaxis: axis,
    yaxis: axis,
    coloraxis: { colorbar: { outlinewidth: 0, thickness: 14, title: { font: { size: 12 } } } },
  },
};

async function draw(frame) {
  const figure = JSON.parse(frame.querySelector("script").textContent);
  const canvas = frame.appendChild(document.createElement("div"));
  canvas.style.transform = `scale(${1 / ENLARGEMENT})`;
  const size = { width: frame.clientWidth * ENLARGEMENT, height: frame.clientHeight * ENLARGEMENT };
  const layout = { ...figure.layout, ...size, template, dragmode: false };
  await Plotly.newPlot(canvas, figure.data, layout, { displayModeBar: false, scrollZoom: false });
  await grow(frame, canvas, size);
  await closeUp(canvas, size.width);
}

// A map to scale that has the page to itself may be half as tall again, to use more of its width.
async function grow(frame, canvas, { width, height }) {
  const { _size: room, xaxis, yaxis, xaxis2 } = canvas._fullLayout;
  if (width <= 600 || xaxis2 || !yaxis?.scaleanchor) return;
  const taller = height + Math.min((room.w / xaxis._length - 1) * yaxis._length, height / 2);
  frame.style.height = `${taller / ENLARGEMENT}px`;
  await Plotly.relayout(canvas, { height: taller });
}

// A map to scale is often narrower than the page, which would leave its legend far off at the edge.
async function closeUp(canvas, width) {
  const { _size: room, xaxis, xaxis2 } = canvas._fullLayout;
  const spare = xaxis2 ? 0 : Math.min(room.w - xaxis?._length, 0.4 * width);
  if (spare > 60 && width > 600) {
    canvas.style.left = `${spare / 2 / ENLARGEMENT}px`;
    await Plotly.relayout(canvas, { width: width - spare });
  }
}

Promise.allSettled([...document.querySelectorAll(".plot")].map(draw)).then(() => {
  document.body.classList.add("drawn");
});
