
// This script shows a tooltip with the samples and the verdicts under the pointer.
// It inserts names and samples as text, never as markup.

const tooltip = byId("tip");

// These are the bits of check.Marks, the worst first.
const falseBit = 8;
const marks = [
  {bit: falseBit, name: "false"},
  {bit: 4, name: "missing samples"},
  {bit: 2, name: "open"},
  {bit: 1, name: "true"},
];

// If a chart has more rows than this, the tooltip describes only those on the screen.
const mostLines = 30;

function isOnScreen(row) {
  const box = row.getBoundingClientRect();
  return box.bottom > 0 && box.top < innerHeight;
}

// rowsToDescribe returns the rows of a chart that the tooltip has room for.
function rowsToDescribe(chart) {
  const rows = [...chart.element.querySelectorAll(".signal, .ribbon")];
  return rows.length <= mostLines ? rows : rows.filter(isOnScreen);
}

// This keeps the lines of each element of values, so that they are split only once.
const valuesById = new Map();

// valueAt describes a signal's row in a cell. An empty description means "the same as in the cell before".
function valueAt(row, cell) {
  const id = row.dataset.values;
  if (!valuesById.has(id)) {
    valuesById.set(id, byId(id).value.split("\n"));
  }
  const values = valuesById.get(id);
  while (cell > 0 && !values[cell]) {
    cell--;
  }
  return values[cell];
}

// marksAt returns the bits of a row in a cell. A signal's row has none, and nor has a cell beyond the log.
function marksAt(row, cell) {
  return parseInt(row.dataset.marks?.[cell] ?? "0", 16);
}

// cellToDescribe returns the cell of a tick. But one pixel may cover several
// cells, and then it prefers one with a violation, which would be hard to point at.
function cellToDescribe(chart, tick, rows) {
  const isViolated = cell => rows.some(row => marksAt(row, cell) & falseBit);
  const pointed = Math.floor(tick / chart.cellWidth);
  if (isViolated(pointed)) {
    return pointed;
  }
  const cellsPerPixel = Math.ceil(chart.length / chart.cellWidth / chart.area.clientWidth);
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
function describeCell(chart, cell, rows) {
  const first = cell * chart.cellWidth;
  const last = Math.min(first + chart.cellWidth, chart.ticks) - 1;
  tooltip.replaceChildren();
  addLine(first === last ? `tick ${first}` : `ticks ${first}–${last}`, chart.clock.text(first), true);
  for (const row of rows) {
    const name = row.querySelector(".name").textContent;
    if (row.matches(".signal")) {
      addLine(name, valueAt(row, cell), false);
    } else {
      const bits = marksAt(row, cell);
      const verdicts = marks.filter(mark => bits & mark.bit).map(mark => mark.name);
      addLine(name, verdicts.join(", ") || "not judged here", (bits & falseBit) !== 0);
    }
  }
  chart.placeOverTicks(chart.find(".cursor"), first, last + 1 - first);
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

function isOverTracks(chart, event) {
  if (event.target.closest(".bar, figcaption")) {
    return false;
  }
  const tick = chart.tickAt(event);
  return tick >= chart.from && tick < chart.from + chart.length;
}

// updateTooltip takes the newest event of the pointer, or null if the pointer has left the chart.
function updateTooltip(chart, event) {
  const visible = event !== null && isOverTracks(chart, event);
  tooltip.hidden = !visible;
  chart.find(".cursor").hidden = !visible;
  if (visible) {
    const rows = rowsToDescribe(chart);
    describeCell(chart, cellToDescribe(chart, chart.tickAt(event), rows), rows);
    placeTooltip(event);
  }
}

for (const [element, chart] of charts) {
  // This is kept because a zoom by the keys changes what lies under a pointer that has not moved.
  let lastEvent = null;
  const update = event => {
    lastEvent = event;
    updateTooltip(chart, event);
  };
  element.addEventListener("pointermove", update);
  element.addEventListener("pointerdown", update);
  element.addEventListener("pointerleave", () => update(null));
  element.addEventListener("zoom", () => update(lastEvent));
}
