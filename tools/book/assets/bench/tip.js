// Shows the aria-description of a register, or of a term in a paper, that is pointed at, focused or tapped.
import { h } from "../dom.js";

const tip = h("div.tip", { role: "tooltip", hidden: "" });
document.body.append(tip);

const described = (element) => element?.closest?.(":is([data-register], [data-term])[aria-description]");
let owner;

function show(register) {
  owner = register;
  tip.hidden = !register;
  if (!register) return;
  tip.replaceChildren(h("b", register.dataset.register ?? register.dataset.term), register.getAttribute("aria-description"));
  const at = register.getBoundingClientRect();
  const below = at.bottom + tip.offsetHeight < innerHeight;
  tip.style.left = `${Math.max(Math.min(at.left, document.documentElement.clientWidth - tip.offsetWidth - 8), 8)}px`;
  tip.style.top = `${below ? at.bottom + 4 : at.top - tip.offsetHeight - 4}px`;
}

for (const type of ["pointerover", "focusin", "click"]) {
  addEventListener(type, ({ target }) => show(described(target) ?? (type === "pointerover" && described(document.activeElement))));
}
addEventListener("scroll", () => show(owner?.isConnected && owner), true);
addEventListener("keydown", ({ key }) => key === "Escape" && show());

/** Takes the tip away if its register has been drawn afresh. */
export const tidyTip = () => owner && !owner.isConnected && show();
