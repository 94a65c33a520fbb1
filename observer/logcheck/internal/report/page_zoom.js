// Zooms in on time: by a drag, the buttons or the keys.
const byId = id => document.getElementById(id);
const chart = byId("chart"), area = byId("area"), selection = byId("selection");
const clamp = (x, least, most) => Math.max(least, Math.min(x, most));
const narrowest = Math.min(data.Ticks, 10 * data.Width);
const view = {from: 0, span: data.Ticks}; // in ticks

// tickAt returns the tick, with its fraction, that is under a pointer.
function tickAt(event) {
  const box = area.getBoundingClientRect();
  return view.from + (event.clientX - box.left) / box.width * view.span;
}

// cover lays an element of a sheet over some ticks.
function cover(element, from, span) {
  element.style.left = `${100 * from / data.Ticks}%`;
  element.style.width = `${100 * span / data.Ticks}%`;
}

// elapsed returns the time from tick 0 to a tick, or "" if that is not known.
function elapsed(tick) {
  if (!data.Seconds) return "";
  const all = +(tick * data.Seconds).toPrecision(15);
  const hours = Math.floor(all / 3600), minutes = Math.floor(all / 60) % 60;
  const seconds = (all % 60).toFixed(all < 1e5 ? 9 : 6).replace(/\.?0+$/, "");
  return `${hours ? hours + "h" : ""}${hours || minutes ? minutes + "m" : ""}${seconds}s`;
}

function drawAxis() {
  const end = view.from + view.span;
  const letters = Math.max(`${end}`.length, elapsed(end - 1).length);
  const least = Math.max(1, view.span * Math.max(56, 7 * letters + 16) / Math.max(1, area.clientWidth));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= least);
  byId("axis").replaceChildren();
  byId("grid").replaceChildren();
  for (let tick = Math.ceil(view.from / step) * step; tick < end; tick += step) {
    const label = byId("axis").appendChild(document.createElement("span"));
    label.append(tick, document.createElement("br"), elapsed(tick));
    label.style.left = `${100 * (tick + 0.5 - view.from) / view.span}%`;
    cover(byId("grid").appendChild(document.createElement("i")), tick + 0.5, 0);
  }
}

// show shows so many ticks around a middle one, as far as the log has them.
function show(middle, span) {
  view.span = clamp(Math.round(span), narrowest, data.Ticks);
  view.from = clamp(Math.round(middle - view.span / 2), 0, data.Ticks - view.span);
  chart.style.setProperty("--zoom", data.Ticks / view.span);
  chart.style.setProperty("--slide", view.from / view.span);
  const whole = view.span === data.Ticks, last = view.from + view.span - 1;
  const times = data.Seconds ? ` (${elapsed(view.from)} to ${elapsed(last)})` : "";
  byId("shown").textContent = whole ? "Drag to zoom in" : `ticks ${view.from}–${last}${times}`;
  const idle = {in: view.span === narrowest, out: whole, reset: whole, earlier: view.from === 0, later: last === data.Ticks - 1};
  for (const id in idle) byId(id).setAttribute("aria-disabled", idle[id]); // a disabled button would lose the focus
  drawAxis();
  chart.dispatchEvent(new Event("zoom"));
}

const move = (by, factor) => show(view.from + view.span * (0.5 + by), view.span * factor);
const actions = {
  in: () => move(0, 0.5), out: () => move(0, 2), reset: () => show(0, data.Ticks),
  earlier: () => move(-0.25, 1), later: () => move(0.25, 1),
};
const keys = {"+": "in", "=": "in", "-": "out", "0": "reset", Escape: "reset", ArrowLeft: "earlier", ArrowRight: "later"};

for (const id in actions) byId(id).addEventListener("click", actions[id]);
addEventListener("keydown", event => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) actions[keys[event.key]]?.();
});
addEventListener("resize", drawAxis);

let drag = null; // where it began
const dragged = event => [drag.tick, clamp(tickAt(event), view.from, view.from + view.span)].sort((a, b) => a - b);
const endDrag = () => { drag = null; selection.hidden = true; };

chart.addEventListener("pointerdown", event => {
  if (event.button === 0 && event.target.closest(".track") && !event.target.closest("a")) {
    drag = {tick: tickAt(event), x: event.clientX};
  }
});
addEventListener("pointermove", event => {
  if (!drag) return;
  const [from, to] = dragged(event);
  cover(selection, from, to - from);
  selection.hidden = Math.abs(event.clientX - drag.x) < 5; // a click that slipped
});
addEventListener("pointerup", event => {
  if (drag && !selection.hidden) {
    const [from, to] = dragged(event);
    show((from + to) / 2, to - from);
  }
  endDrag();
});
addEventListener("pointercancel", endDrag);

for (const button of document.querySelectorAll("button[data-from]")) {
  const from = +button.dataset.from, end = +button.dataset.to + 1;
  button.hidden = false;
  button.addEventListener("click", () => {
    show((from + end) / 2, Math.max(2 * (end - from), 5 * narrowest));
    chart.scrollIntoView();
  });
}

if (data.Ticks > 0) {
  byId("tools").hidden = false;
  actions.reset();
}
