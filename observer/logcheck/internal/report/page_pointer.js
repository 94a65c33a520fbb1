// Shows the samples and the verdicts under the pointer. Names go in as text, never as markup.
const cursor = byId("cursor"), tip = byId("tip");
const signals = [...chart.querySelectorAll(".signal")], requirements = [...chart.querySelectorAll(".ribbon")];
const marks = ["true", "open", "missing samples", "false"]; // by bit
const mostLines = 30; // with more, only the rows on the screen are described

function addLine(left, right, strong) {
  const line = tip.appendChild(document.createElement("div"));
  line.classList.toggle("strong", strong);
  for (const text of [left, right]) {
    line.appendChild(document.createElement("span")).textContent = text;
  }
}

// described returns the name and the number of each row that the tip is to have.
function described(rows) {
  const onScreen = row => row.getBoundingClientRect().bottom > 0 && row.getBoundingClientRect().top < innerHeight;
  const few = signals.length + requirements.length <= mostLines;
  return rows.flatMap((row, i) => few || onScreen(row) ? [[row.querySelector(".name").textContent, i]] : []);
}

// valueAt looks back, since a cell that reads like the one before is empty.
function valueAt(values, cell) {
  while (cell > 0 && !values[cell]) cell--;
  return values[cell];
}

function describe(cell, plots, ribbons) {
  const from = cell * data.Width, to = Math.min(from + data.Width, data.Ticks) - 1;
  tip.replaceChildren();
  addLine(from === to ? `tick ${from}` : `ticks ${from}–${to}`, elapsed(from), true);
  for (const [name, i] of plots) addLine(name, valueAt(data.Signals[i], cell), false);
  for (const [name, i] of ribbons) {
    const bits = parseInt(data.Ribbons[i][cell], 16);
    const found = marks.filter((_, bit) => bits >> bit & 1).reverse();
    addLine(name, found.join(", ") || "outside its window", found.includes("false"));
  }
  cover(cursor, from, to + 1 - from);
}

let pointer = null; // its last move, while it is over the chart

function point(event) {
  pointer = event;
  const tick = event && !event.target.closest("#tools, figcaption") ? tickAt(event) : -1;
  tip.hidden = cursor.hidden = !(tick >= view.from && tick < view.from + view.span);
  if (tip.hidden) return;
  // A pixel may cover several cells: show one with a violation if there is any.
  const cell = Math.floor(tick / data.Width), near = Math.ceil(view.span / data.Width / area.clientWidth);
  const around = Array.from({length: 2 * near - 1}, (_, i) => cell - near + 1 + i);
  const ribbons = described(requirements);
  const violated = [cell, ...around].find(c => ribbons.some(([, i]) => data.Ribbons[i][c] >= "8"));
  describe(violated ?? cell, described(signals), ribbons);
  const fits = event.clientX + 16 + tip.offsetWidth < document.documentElement.clientWidth;
  tip.style.left = `${Math.max(0, fits ? event.clientX + 16 : event.clientX - 16 - tip.offsetWidth)}px`;
  tip.style.top = `${Math.max(0, Math.min(event.clientY + 16, innerHeight - tip.offsetHeight))}px`;
}

chart.addEventListener("pointermove", point);
chart.addEventListener("pointerdown", point);
chart.addEventListener("pointerleave", () => point(null));
chart.addEventListener("zoom", () => point(pointer));

for (const mark of chart.querySelectorAll(".mark")) {
  mark.addEventListener("click", () => document.querySelector(mark.hash).parentElement.open = true);
}
