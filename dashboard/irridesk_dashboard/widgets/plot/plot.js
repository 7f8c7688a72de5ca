const EXPAND = "M0 0h7v2H2v5H0zM11 0h7v7h-2V2h-5zM0 11h2v5h5v2H0zM16 11h2v7h-7v-2h5z";
const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d"],
  modeBarButtonsToAdd: [
    {
      name: "Full screen",
      title: "Full screen",
      icon: { width: 18, height: 18, path: EXPAND },
      click: (plot) =>
        document.fullscreenElement ? document.exitFullscreen() : plot.parentNode.requestFullscreen(),
    },
  ],
};

let loading;
const plots = new WeakMap();

function load(address) {
  return (loading ??= new Promise((onload, fail) => {
    const onerror = () => {
      loading = undefined; // The server may be back for the next figure.
      fail(new Error("Plotly did not load."));
    };
    document.head.append(Object.assign(document.createElement("script"), { src: address, onload, onerror }));
  }));
}

// The page's own colours and type, light or dark.
function templateFor(element, palette) {
  const style = getComputedStyle(element);
  const [ink, paper, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`),
  );
  const faded = (share) => `rgba(${style.color.match(/[\d.]+/g).slice(0, 3)}, ${share})`;
  const [muted, rule] = [faded(0.75), faded(0.12)];
  const title = { font: { size: 13 } };
  const axis = { automargin: true, gridcolor: rule, zerolinecolor: rule, tickcolor: rule };
  return {
    layout: {
      font: { family, size: 11.5, color: muted },
      colorway: palette,
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      margin: { l: 0, r: 0, pad: 7 },
      title: { x: 0, xanchor: "left", font: { size: 15, color: ink } },
      legend: { valign: "top", bgcolor: "rgba(0, 0, 0, 0)", font: { color: ink } },
      hoverlabel: { bgcolor: paper, bordercolor: faded(0.3), font: { family, color: ink } },
      xaxis: { ...axis, showgrid: false, zeroline: false, title: { ...title, standoff: 18 } },
      yaxis: { ...axis, title: { ...title, standoff: 22 } },
      coloraxis: { colorbar: { thickness: 16, xpad: 22, outlinewidth: 0, len: 0.75, y: 0.57, title } },
    },
  };
}

class Plot {
  constructor(parent) {
    this.frame = parent.appendChild(document.createElement("figure"));
    this.frame.style.cssText =
      "height: 100%; margin: 0; contain: strict; background: var(--st-background-color)";
    // A tab's panel searches itself for a stop of the Tab key, and would go through every point.
    this.frame.tabIndex = 0;
    this.canvas = this.frame.appendChild(document.createElement("div"));
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      this.draw();
    });
    this.observer.observe(this.frame);
  }

  async show({ spec, alt, library, palette }) {
    this.frame.ariaLabel = alt;
    this.figure = JSON.parse(spec);
    this.palette = palette;
    await load(library);
    this.isLoaded = true;
    this.draw();
  }

  draw() {
    if (!(this.isLoaded && this.size?.width && this.size.height && this.frame.isConnected)) return;
    const { data, layout, frames } = this.figure;
    const template = templateFor(this.frame, this.palette);
    Plotly.react(this.canvas, { data, frames, layout: { ...layout, ...this.size, template }, config: CONFIG });
  }

  remove() {
    this.observer.disconnect();
    if (this.isLoaded) Plotly.purge(this.canvas);
  }
}

export default function ({ data, parentElement }) {
  if (!plots.has(parentElement)) plots.set(parentElement, new Plot(parentElement));
  const plot = plots.get(parentElement);
  plot.show(data);
  // Streamlit also calls this when one figure overtakes another, with the plot still on the page.
  return () => parentElement.isConnected || plot.remove();
}
