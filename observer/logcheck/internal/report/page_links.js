
// This script shows one view at a time, and unfolds what a link leads to. The address
// says what is shown, so the back button works, and the view of a key can be bookmarked.

const picker = document.querySelector("#picker select"); // It is null if there are no keys.

// reveal shows the element that a fragment such as "#k3" names, or else the overview.
function reveal(fragment) {
  const target = byId(fragment.slice(1)) ?? byId("all");
  const view = target.closest(".view") ?? byId("all");
  for (const other of document.querySelectorAll(".view")) {
    other.classList.toggle("shown", other === view);
  }
  if (picker) {
    picker.value = view.id;
  }
  const innermost = target.matches("section") ? target.querySelector(".card") : target;
  for (let element = innermost; element; element = element.parentElement) {
    if (element.matches("details")) {
      element.open = true;
    }
  }
  if (target === view) {
    scrollTo(0, 0);
  } else {
    target.scrollIntoView({block: "nearest"});
  }
}

addEventListener("hashchange", () => reveal(location.hash));
// A link to where the reader already is changes no address, but its target may have been folded since.
addEventListener("click", event => {
  const link = event.target.closest("a[href]");
  if (link) {
    reveal(link.hash);
  }
});
if (picker) {
  byId("picker").hidden = false;
  picker.addEventListener("change", () => {
    location.hash = picker.value;
    reveal(location.hash);
  });
}
document.body.classList.add("scripted");
reveal(location.hash);
