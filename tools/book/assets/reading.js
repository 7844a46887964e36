// What every page gains from scripts: the search box, and the keys /, [ and ].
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
