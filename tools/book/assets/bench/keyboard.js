// APL's keyboard: keys to click, the backtick prefix, and a line that is typed at the end of the session.

export function attachKeyboard(enterLine) {
  const keyboard = document.getElementById("keyboard");
  const entry = document.getElementById("entry");
  const line = entry.elements[0];
  const symbols = new Map([...keyboard.children].map((key) => [key.dataset.key, key.value]));
  const isField = (target) => target === line || target.matches("textarea");

  let field = line;
  addEventListener("focusin", ({ target }) => {
    if (isField(target)) field = target;
  });

  function type(symbol, from) {
    field.setRangeText(symbol, from, field.selectionEnd, "end");
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  keyboard.addEventListener("mousedown", (event) => event.preventDefault()); // the caret stays where it is
  keyboard.addEventListener("click", (event) => {
    const key = event.target.closest("button");
    if (!field.isConnected) field = line;
    if (key) type(key.value, field.selectionStart);
  });

  addEventListener("input", ({ target, inputType }) => {
    if (target !== field || inputType !== "insertText") return;
    const [prefix, key] = field.value.slice(0, field.selectionStart).slice(-2);
    if (prefix === "`" && symbols.has(key)) type(symbols.get(key), field.selectionStart - 2);
  });

  entry.addEventListener("submit", (event) => {
    event.preventDefault();
    enterLine(line.value);
    line.value = "";
  });
}
