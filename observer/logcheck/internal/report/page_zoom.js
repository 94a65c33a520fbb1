
// This script lets each chart zoom in on time, by a drag, its buttons or the keys.

const byId = id => document.getElementById(id);

function clamp(x, least, most) {
  return Math.max(least, Math.min(x, most));
}

function appendElement(parent, tag) {
  return parent.appendChild(document.createElement(tag));
}

// Each action has a button of the same name.
const actions = {
  in: chart => chart.scale(0.5),
  out: chart => chart.scale(2),
  reset: chart => chart.show(0, chart.ticks),
  earlier: chart => chart.shift(-0.25),
  later: chart => chart.shift(0.25),
};

// A Chart shows a range of ticks: so many (length) from a first one (from).
class Chart {
  constructor(element) {
    this.element = element;
    this.area = this.find(".area"); // It is exactly as wide as the tracks of the rows.
    this.clock = new Clock(element.dataset);
    this.ticks = Number(element.dataset.ticks);
    this.cellWidth = Number(element.dataset.width);
    this.shortestLength = Math.min(this.ticks, 10 * this.cellWidth);
    this.from = 0;
    this.length = this.ticks;

    this.find(".bar").append(byId("tools").content.cloneNode(true));
    for (const name in actions) {
      this.find(`button[name=${name}]`).addEventListener("click", () => actions[name](this));
    }
    this.updateToolbar();
    const linesOfLabel = this.clock.lines(0).length + 1;
    this.find(".legend").textContent = ["date", "time", "tick"].slice(-linesOfLabel).join("\n");
    // A chart that is folded away has no width yet.
    new ResizeObserver(() => this.drawAxis()).observe(this.area);
  }

  find(selector) {
    return this.element.querySelector(selector);
  }

  // tickAt returns the tick, with its fraction, that is under the pointer of an event.
  tickAt(event) {
    const box = this.area.getBoundingClientRect();
    return this.from + (event.clientX - box.left) / box.width * this.length;
  }

  // placeOverTicks positions an element of a sheet so that it covers some ticks.
  placeOverTicks(element, from, length) {
    element.style.left = `${100 * from / this.ticks}%`;
    element.style.width = `${100 * length / this.ticks}%`;
  }

  // drawAxis replaces the labels of the time axis, and the grid lines, with those of the ticks that are shown.
  drawAxis() {
    const pixels = this.area.clientWidth;
    if (pixels === 0) {
      return;
    }
    const end = this.from + this.length;
    const linesAt = tick => [...this.clock.lines(tick), String(Math.abs(Math.round(tick)))];
    const letters = Math.max(...linesAt(end - 1).map(line => line.length));
    const labelPixels = Math.max(56, 7 * letters + 16);
    const leastApart = Math.max(1, this.length * labelPixels / pixels);

    const axis = this.find(".axis .track");
    const gridLines = this.find(".grid");
    axis.replaceChildren();
    gridLines.replaceChildren();
    for (const tick of this.clock.roundTicks(this.from, end, leastApart)) {
      const middle = tick + 0.5;
      const label = appendElement(axis, "span");
      label.textContent = linesAt(tick).join("\n");
      label.style.left = `${100 * (middle - this.from) / this.length}%`;
      this.placeOverTicks(appendElement(gridLines, "i"), middle, 0);
    }
  }

  // updateToolbar says which ticks are shown, and dims the buttons that would do nothing.
  updateToolbar() {
    const showsAll = this.length === this.ticks;
    const last = this.from + this.length - 1;
    const times = this.clock.kind ? ` (${this.clock.text(this.from)} to ${this.clock.text(last)})` : "";
    this.find("output").textContent = showsAll ? "Drag to zoom in" : `ticks ${this.from}–${last}${times}`;
    const dimmed = {
      in: this.length === this.shortestLength,
      out: showsAll,
      reset: showsAll,
      earlier: this.from === 0,
      later: last === this.ticks - 1,
    };
    for (const name in dimmed) {
      // A button that was truly disabled would lose the keyboard's focus.
      this.find(`button[name=${name}]`).setAttribute("aria-disabled", dimmed[name]);
    }
  }

  // show shows so many ticks around a middle one, as far as the log has them.
  show(middle, length) {
    this.length = clamp(Math.round(length), this.shortestLength, this.ticks);
    this.from = clamp(Math.round(middle - this.length / 2), 0, this.ticks - this.length);
    this.element.style.setProperty("--zoom", this.ticks / this.length);
    this.element.style.setProperty("--scroll", this.from / this.length);
    this.updateToolbar();
    this.drawAxis();
    this.element.dispatchEvent(new Event("zoom"));
  }

  // scale multiplies the length that is shown, and keeps its middle.
  scale(factor) {
    this.show(this.from + this.length / 2, this.length * factor);
  }

  // shift moves what is shown by a share of its length.
  shift(share) {
    this.show(this.from + this.length * (0.5 + share), this.length);
  }
}

const charts = new Map([...document.querySelectorAll(".chart")].map(element => [element, new Chart(element)]));

// The keys act on the chart that the pointer or the focus came to last.
let activeChart = charts.values().next().value;
for (const [element, chart] of charts) {
  for (const type of ["pointermove", "focusin"]) {
    element.addEventListener(type, () => {
      activeChart = chart;
    });
  }
}

const actionOfKey = {
  "+": actions.in,
  "=": actions.in,
  "-": actions.out,
  "0": actions.reset,
  Escape: actions.reset,
  ArrowLeft: actions.earlier,
  ArrowRight: actions.later,
};

addEventListener("keydown", event => {
  const action = actionOfKey[event.key];
  const isForOthers = event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select");
  if (action && activeChart && !isForOthers) {
    action(activeChart);
  }
});

// Dragging across a track selects the ticks to zoom in on.
const leastDragPixels = 5; // Anything shorter is a click that slipped.
let drag = null;

// draggedTicks returns the range between the start of the drag and the pointer, kept within what is shown.
function draggedTicks(event) {
  const chart = drag.chart;
  const tick = clamp(chart.tickAt(event), chart.from, chart.from + chart.length);
  return {from: Math.min(drag.tick, tick), to: Math.max(drag.tick, tick)};
}

function endDrag() {
  if (drag) {
    drag.selection.hidden = true;
  }
  drag = null;
}

addEventListener("pointerdown", event => {
  const isMainButton = event.button === 0;
  if (isMainButton && event.target.closest(".track") && !event.target.closest("a")) {
    const chart = charts.get(event.target.closest(".chart"));
    drag = {chart, selection: chart.find(".selection"), tick: chart.tickAt(event), x: event.clientX};
  }
});
addEventListener("pointermove", event => {
  if (drag) {
    const {from, to} = draggedTicks(event);
    drag.chart.placeOverTicks(drag.selection, from, to - from);
    drag.selection.hidden = Math.abs(event.clientX - drag.x) < leastDragPixels;
  }
});
addEventListener("pointerup", event => {
  if (drag && !drag.selection.hidden) {
    const {from, to} = draggedTicks(event);
    drag.chart.show((from + to) / 2, to - from);
  }
  endDrag();
});
addEventListener("pointercancel", endDrag);

// Each explained violation has a button that zooms in on it, with some room on both sides.
for (const button of document.querySelectorAll("button[data-from]")) {
  const chart = charts.get(button.closest(".card").querySelector(".chart"));
  const from = Number(button.dataset.from);
  const end = Number(button.dataset.to) + 1;
  button.hidden = !chart;
  button.addEventListener("click", () => {
    activeChart = chart;
    chart.show((from + end) / 2, Math.max(2 * (end - from), 5 * chart.shortestLength));
    chart.element.scrollIntoView({block: "nearest"});
  });
}
