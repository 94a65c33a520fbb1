
// This script shows a tooltip with the samples and the verdicts under the pointer.
// It follows page_zoom.js, and uses its names. It inserts names and samples as text, never as markup.

const cursor = byId("cursor");
const tooltip = byId("tip");
const signalRows = [...chart.querySelectorAll(".signal")];
const ribbonRows = [...chart.querySelectorAll(".ribbon")];

// These are the bits of check.Marks, the worst first.
const falseBit = 8;
const marks = [
  {bit: falseBit, name: "false"},
  {bit: 4, name: "missing samples"},
  {bit: 2, name: "open"},
  {bit: 1, name: "true"},
];

// If the chart has more rows than this, the tooltip describes only those on the screen.
const mostLines = 30;

function isOnScreen(row) {
  const box = row.getBoundingClientRect();
  return box.bottom > 0 && box.top < innerHeight;
}

// rowsToDescribe returns the name and the index of each of these rows that the tooltip has room for.
function rowsToDescribe(rows) {
  const allFit = signalRows.length + ribbonRows.length <= mostLines;
  const chosen = [];
  for (const [index, row] of rows.entries()) {
    if (allFit || isOnScreen(row)) {
      chosen.push({name: row.querySelector(".name").textContent, index});
    }
  }
  return chosen;
}

// valueAt describes a signal in a cell. An empty description means "the same as in the cell before".
function valueAt(signal, cell) {
  const values = data.Signals[signal.index];
  while (cell > 0 && !values[cell]) {
    cell--;
  }
  return values[cell];
}

// marksAt returns the bits of a ribbon's cell. A cell beyond the log has none.
function marksAt(ribbon, cell) {
  return parseInt(data.Ribbons[ribbon.index][cell] ?? "0", 16);
}

// cellToDescribe returns the cell of a tick. But one pixel may cover several
// cells, and then it prefers one with a violation, which would be hard to point at.
function cellToDescribe(tick, ribbons) {
  const isViolated = cell => ribbons.some(ribbon => marksAt(ribbon, cell) & falseBit);
  const pointed = Math.floor(tick / data.Width);
  if (isViolated(pointed)) {
    return pointed;
  }
  const cellsPerPixel = Math.ceil(view.length / data.Width / area.clientWidth);
  for (let cell = pointed - cellsPerPixel + 1; cell < pointed + cellsPerPixel; cell++) {
    if (isViolated(cell)) {
      return cell;
    }
  }
  return pointed;
}

function addLine(left, right, strong) {
  const line = appendElement(tooltip, "div");
  line.classList.toggle("strong", strong);
  appendElement(line, "span").textContent = left;
  appendElement(line, "span").textContent = right;
}

// describeCell fills the tooltip, and moves the cursor to the cell.
function describeCell(cell, signals, ribbons) {
  const first = cell * data.Width;
  const last = Math.min(first + data.Width, data.Ticks) - 1;
  tooltip.replaceChildren();
  addLine(first === last ? `tick ${first}` : `ticks ${first}–${last}`, elapsed(first), true);
  for (const signal of signals) {
    addLine(signal.name, valueAt(signal, cell), false);
  }
  for (const ribbon of ribbons) {
    const bits = marksAt(ribbon, cell);
    const names = marks.filter(mark => bits & mark.bit).map(mark => mark.name);
    addLine(ribbon.name, names.join(", ") || "outside its window", (bits & falseBit) !== 0);
  }
  placeOverTicks(cursor, first, last + 1 - first);
}

// placeTooltip puts the tooltip below and to the right of the pointer, as far as the window has room.
function placeTooltip(event) {
  const offset = 16;
  const fitsOnRight = event.clientX + offset + tooltip.offsetWidth < document.documentElement.clientWidth;
  const left = fitsOnRight ? event.clientX + offset : event.clientX - offset - tooltip.offsetWidth;
  const top = Math.min(event.clientY + offset, innerHeight - tooltip.offsetHeight);
  tooltip.style.left = `${Math.max(0, left)}px`;
  tooltip.style.top = `${Math.max(0, top)}px`;
}

function isOverTracks(event) {
  if (event.target.closest("#tools, figcaption")) {
    return false;
  }
  const tick = tickAt(event);
  return tick >= view.from && tick < view.from + view.length;
}

// This is kept because a zoom by the keys changes what lies under a pointer that has not moved.
let lastPointerEvent = null;

// updateTooltip takes the newest event of the pointer, or null if the pointer has left the chart.
function updateTooltip(event) {
  lastPointerEvent = event;
  const visible = event !== null && isOverTracks(event);
  tooltip.hidden = !visible;
  cursor.hidden = !visible;
  if (visible) {
    const ribbons = rowsToDescribe(ribbonRows);
    describeCell(cellToDescribe(tickAt(event), ribbons), rowsToDescribe(signalRows), ribbons);
    placeTooltip(event);
  }
}

chart.addEventListener("pointermove", updateTooltip);
chart.addEventListener("pointerdown", updateTooltip);
chart.addEventListener("pointerleave", () => updateTooltip(null));
chart.addEventListener("zoom", () => updateTooltip(lastPointerEvent));

// A marker on a ribbon links to an explanation, which must be unfolded to be seen.
for (const marker of chart.querySelectorAll(".mark")) {
  marker.addEventListener("click", () => {
    document.querySelector(marker.hash).parentElement.open = true;
  });
}
