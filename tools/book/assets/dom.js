// Builds elements. A child that is not a node becomes text, so nothing here can be taken for HTML.

function build(element, classes, attributes, children) {
  if (classes.length) element.setAttribute("class", classes.join(" "));
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") Object.assign(element.style, value);
    else if (name === "class") element.classList.add(...Object.keys(value).filter((key) => value[key]));
    else if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child !== false && child != null));
  return element;
}

function maker(create) {
  return (selector, ...rest) => {
    const [tag, ...classes] = selector.split(".");
    const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
    return build(create(tag), classes, attributes, rest);
  };
}

/** h("td.name", {title: "…", class: {now: true}, click() {…}}, "text", child, [more]) */
export const h = maker((tag) => document.createElement(tag));

/** Like h, for SVG. */
export const svg = maker((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));

/** Whether a key press belongs to a field, or to the browser, and is no shortcut of ours. */
export const isTyping = (event) =>
  event.altKey || event.ctrlKey || event.metaKey || event.target.matches("input, textarea, select");

/** Scrolls a box, and not the page, until one of its descendants is in sight. */
export function reveal(box, element) {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const zoom = outer.width / box.offsetWidth || 1; // a magnified box scrolls in its own pixels
  const [width, height] = [box.clientWidth * zoom, box.clientHeight * zoom];
  if (inner.top < outer.top || inner.bottom > outer.top + height) {
    box.scrollTop += (inner.top - outer.top - (height - inner.height) / 2) / zoom;
  }
  if (inner.width < width && (inner.left < outer.left || inner.right > outer.right)) {
    box.scrollLeft += (inner.left - outer.left - (width - inner.width) / 2) / zoom;
  }
}
