// Shows the samples and the verdicts under the pointer. Names go in as text, never as markup.
const [chart, area, cursor, tip] = ["chart", "area", "cursor", "tip"].map(id => document.getElementById(id));
const names = row => [...chart.querySelectorAll(`.${row} .name`)].map(name => name.textContent);
const signals = names("signal"), requirements = names("ribbon");
const marks = ["true", "open", "missing samples", "false"]; // by bit

function addLine(left, right, strong) {
  const line = tip.appendChild(document.createElement("div"));
  line.classList.toggle("strong", strong);
  for (const text of [left, right]) {
    line.appendChild(document.createElement("span")).textContent = text;
  }
}

function describe(cell) {
  const from = cell * data.Width, to = Math.min(from + data.Width, data.Ticks) - 1;
  const time = data.Seconds ? `${+(from * data.Seconds).toPrecision(12)}s` : "";
  tip.replaceChildren();
  addLine(from === to ? `tick ${from}` : `ticks ${from}–${to}`, time, true);
  signals.forEach((name, i) => addLine(name, data.Signals[i][cell], false));
  requirements.forEach((name, i) => {
    const bits = parseInt(data.Ribbons[i][cell], 16);
    const found = marks.filter((_, bit) => bits >> bit & 1).reverse();
    addLine(name, found.join(", ") || "outside its window", found.includes("false"));
  });
}

chart.addEventListener("pointermove", event => {
  const box = area.getBoundingClientRect();
  const cell = Math.floor((event.clientX - box.left) / box.width * data.Cells);
  tip.hidden = cursor.hidden = cell < 0 || cell >= data.Cells;
  if (tip.hidden) return;
  // A pixel may cover several cells: show one with a violation if there is any.
  const near = Math.ceil(data.Cells / box.width);
  const around = Array.from({length: 2 * near - 1}, (_, i) => cell - near + 1 + i);
  const shown = [cell, ...around].find(c => data.Ribbons.some(ribbon => ribbon[c] >= "8")) ?? cell;
  describe(shown);
  cursor.style.left = `${100 * shown / data.Cells}%`;
  cursor.style.width = `${100 / data.Cells}%`;
  const fits = event.clientX + 16 + tip.offsetWidth < document.documentElement.clientWidth;
  tip.style.left = `${fits ? event.clientX + 16 : event.clientX - 16 - tip.offsetWidth}px`;
  tip.style.top = `${Math.max(0, Math.min(event.clientY + 16, innerHeight - tip.offsetHeight))}px`;
});
chart.addEventListener("pointerleave", () => tip.hidden = cursor.hidden = true);

for (const mark of chart.querySelectorAll(".mark")) {
  mark.addEventListener("click", () => document.querySelector(mark.hash).parentElement.open = true);
}
