// This script zooms in on time, by a drag, the buttons or the keys.
// The constant data comes before it, and is described by scriptData in page.go.

const byId = id => document.getElementById(id);
const chart = byId("chart");
const area = byId("area"); // It is exactly as wide as the tracks of the rows.
const selection = byId("selection");

// The view is the range of ticks on the screen. It shows at least ten cells.
const view = {from: 0, length: data.Ticks};
const shortestView = Math.min(data.Ticks, 10 * data.Width);

function clamp(x, least, most) {
  return Math.max(least, Math.min(x, most));
}

function appendElement(parent, tag) {
  return parent.appendChild(document.createElement(tag));
}

// tickAt returns the tick, with its fraction, that is under the pointer of an event.
function tickAt(event) {
  const box = area.getBoundingClientRect();
  return view.from + (event.clientX - box.left) / box.width * view.length;
}

// placeOverTicks positions an element of a sheet so that it covers some ticks.
function placeOverTicks(element, from, length) {
  element.style.left = `${100 * from / data.Ticks}%`;
  element.style.width = `${100 * length / data.Ticks}%`;
}

// elapsed returns the time from tick 0 to a tick, such as "1m2.5s", or "" if there is no period.
function elapsed(tick) {
  if (!data.Seconds) {
    return "";
  }
  // Both roundings hide the error of multiplying by a period such as 0.1.
  const total = Number((tick * data.Seconds).toPrecision(15));
  const decimals = total < 1e5 ? 9 : 6;
  const seconds = (total % 60).toFixed(decimals).replace(/\.?0+$/, "");
  const minutes = Math.floor(total / 60) % 60;
  const hours = Math.floor(total / 3600);
  if (hours > 0) {
    return `${hours}h${minutes}m${seconds}s`;
  }
  if (minutes > 0) {
    return `${minutes}m${seconds}s`;
  }
  return `${seconds}s`;
}

// axisStep returns a round number of ticks that leaves room for the longest label of the view.
function axisStep() {
  const end = view.from + view.length;
  const letters = Math.max(String(end).length, elapsed(end - 1).length);
  const labelPixels = Math.max(56, 7 * letters + 16);
  const leastStep = Math.max(1, view.length * labelPixels / Math.max(1, area.clientWidth));
  const power = 10 ** Math.floor(Math.log10(leastStep));
  return [power, 2 * power, 5 * power, 10 * power].find(step => step >= leastStep);
}

// drawAxis replaces the labels of the time axis, and the grid lines, with those of the view.
function drawAxis() {
  const axis = byId("axis");
  const gridLines = byId("grid");
  const step = axisStep();
  axis.replaceChildren();
  gridLines.replaceChildren();
  for (let tick = Math.ceil(view.from / step) * step; tick < view.from + view.length; tick += step) {
    const middle = tick + 0.5;
    const label = appendElement(axis, "span");
    label.append(tick, document.createElement("br"), elapsed(tick));
    label.style.left = `${100 * (middle - view.from) / view.length}%`;
    placeOverTicks(appendElement(gridLines, "i"), middle, 0);
  }
}

// updateToolbar says which ticks are shown, and dims the buttons that would do nothing.
function updateToolbar() {
  const showsAll = view.length === data.Ticks;
  const last = view.from + view.length - 1;
  const times = data.Seconds ? ` (${elapsed(view.from)} to ${elapsed(last)})` : "";
  byId("shown").textContent = showsAll ? "Drag to zoom in" : `ticks ${view.from}–${last}${times}`;
  const dimmed = {
    in: view.length === shortestView,
    out: showsAll,
    reset: showsAll,
    earlier: view.from === 0,
    later: last === data.Ticks - 1,
  };
  for (const id in dimmed) {
    // A button that was truly disabled would lose the keyboard's focus.
    byId(id).setAttribute("aria-disabled", dimmed[id]);
  }
}

// setView shows so many ticks around a middle one, as far as the log has them.
function setView(middle, length) {
  view.length = clamp(Math.round(length), shortestView, data.Ticks);
  view.from = clamp(Math.round(middle - view.length / 2), 0, data.Ticks - view.length);
  chart.style.setProperty("--zoom", data.Ticks / view.length);
  chart.style.setProperty("--scroll", view.from / view.length);
  updateToolbar();
  drawAxis();
  chart.dispatchEvent(new Event("zoom"));
}

// scaleView multiplies the length of the view, and keeps its middle.
function scaleView(factor) {
  setView(view.from + view.length / 2, view.length * factor);
}

// shiftView moves the view by a share of its length.
function shiftView(share) {
  setView(view.from + view.length * (0.5 + share), view.length);
}

// Each action has a button with the same id.
const actions = {
  in: () => scaleView(0.5),
  out: () => scaleView(2),
  reset: () => setView(0, data.Ticks),
  earlier: () => shiftView(-0.25),
  later: () => shiftView(0.25),
};
const actionOfKey = {
  "+": actions.in,
  "=": actions.in,
  "-": actions.out,
  "0": actions.reset,
  Escape: actions.reset,
  ArrowLeft: actions.earlier,
  ArrowRight: actions.later,
};

for (const id in actions) {
  byId(id).addEventListener("click", actions[id]);
}
addEventListener("keydown", event => {
  const action = actionOfKey[event.key];
  const isBrowserShortcut = event.ctrlKey || event.metaKey || event.altKey;
  if (action && !isBrowserShortcut) {
    action();
  }
});
addEventListener("resize", drawAxis);

// Dragging across a track selects the ticks to zoom in on.
const leastDragPixels = 5; // Anything shorter is a click that slipped.
let dragStart = null;

// draggedTicks returns the range between the start of the drag and the pointer, kept within the view.
function draggedTicks(event) {
  const tick = clamp(tickAt(event), view.from, view.from + view.length);
  return {from: Math.min(dragStart.tick, tick), to: Math.max(dragStart.tick, tick)};
}

function endDrag() {
  dragStart = null;
  selection.hidden = true;
}

chart.addEventListener("pointerdown", event => {
  const isMainButton = event.button === 0;
  if (isMainButton && event.target.closest(".track") && !event.target.closest("a")) {
    dragStart = {tick: tickAt(event), x: event.clientX};
  }
});
addEventListener("pointermove", event => {
  if (dragStart) {
    const {from, to} = draggedTicks(event);
    placeOverTicks(selection, from, to - from);
    selection.hidden = Math.abs(event.clientX - dragStart.x) < leastDragPixels;
  }
});
addEventListener("pointerup", event => {
  if (dragStart && !selection.hidden) {
    const {from, to} = draggedTicks(event);
    setView((from + to) / 2, to - from);
  }
  endDrag();
});
addEventListener("pointercancel", endDrag);

// Each explained violation has a button that zooms in on it, with some room on both sides.
for (const button of document.querySelectorAll("button[data-from]")) {
  const from = Number(button.dataset.from);
  const end = Number(button.dataset.to) + 1;
  button.hidden = false;
  button.addEventListener("click", () => {
    setView((from + end) / 2, Math.max(2 * (end - from), 5 * shortestView));
    chart.scrollIntoView();
  });
}

if (data.Ticks > 0) {
  byId("tools").hidden = false;
  actions.reset();
}
