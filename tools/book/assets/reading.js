// What every page gains from scripts: the search box, the keys /, [ and ], and a way to scroll by keyboard.
import { isTyping, reveal } from "./dom.js";
import { attachSearch } from "./search.js";

const box = document.getElementById("Search");
attachSearch(box, document.getElementById("Results"));

addEventListener("keydown", (event) => {
  if (isTyping(event)) return;
  if (event.key === "/") {
    event.preventDefault();
    box.focus();
  }
  const relation = { "[": "prev", "]": "next" }[event.key];
  if (relation) document.querySelector(`a[rel=${relation}]`)?.click();
});

const here = document.querySelector(".sidebar [aria-current]");
if (here) reveal(here.closest(".sidebar"), here);

// A link to a claim opens it.
function openTarget() {
  const claim = document.querySelector("details :target")?.closest("details");
  if (!claim) return;
  claim.open = true;
  claim.scrollIntoView();
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);

// A box fades out at a side where there is more to see.
function fade(box) {
  box.classList.toggle("more-left", box.scrollLeft > 1);
  box.classList.toggle("more-right", box.scrollLeft + box.clientWidth < box.scrollWidth - 1);
}
addEventListener("scroll", ({ target }) => target.matches?.(".scroll") && fade(target), true);

// A box is a stop for the Tab key only while it has something to scroll to.
const sizes = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const box = target.closest("pre, .scroll");
    const scrolls = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
    const attributes = { tabindex: 0, role: "group", "aria-label": box.matches("pre") ? "Code" : box.querySelector("table") ? "Table" : "Figure" };
    for (const [name, value] of Object.entries(attributes)) scrolls ? box.setAttribute(name, value) : box.removeAttribute(name);
    if (box.matches(".scroll")) fade(box);
  }
});
for (const box of document.querySelectorAll(":is(pre, .scroll):not([tabindex])")) {
  for (const part of [box, ...box.children]) sizes.observe(part);
}
