// The editors and the settings: a setup, laid out to be changed.
import { attachFold } from "./choice.js";
import { Editor } from "./editor.js";

/** The title and the rank of a file's panel, by its role. */
const panels = {
  program: ["Source", "chief"], input: ["Data"], description: ["Compiler"], microprogram: ["Microprogram"], library: ["Library", "spare"],
};

const within = (least, size, most) => Math.min(Math.max(size, least), most);

/** The room that a text asks for, in rem: all of it, if it is short. */
function roomFor(text) {
  const lines = text.trimEnd().split("\n", 200);
  return [within(17, 4.5 + 0.49 * Math.max(...lines.map((line) => line.length)), 26), 3 + 1.25 * within(1, lines.length, 7)];
}

export class Desk {
  editors = [];
  /** The steps at which the reader has interrupted the machine. After an edit they would mean nothing. */
  interrupts = [];
  #machine;
  #onEdit;
  #form = document.getElementById("settings");
  #more = document.getElementById("more");
  #troubled = new Set(); // the names of the files that have a problem

  constructor(machine, onEdit) {
    this.#machine = machine;
    this.#onEdit = () => {
      this.interrupts = [];
      onEdit();
    };
    this.#form.addEventListener("input", this.#onEdit);
    this.#form.addEventListener("submit", (event) => event.preventDefault());
    attachFold(this.#more, () => this.#fold());
  }

  /** A setting is folded away unless this setup uses it. */
  #fold() {
    for (const field of this.#form.elements) {
      const isUsed = field.type === "checkbox" ? field.checked : field.matches("select") ? field.selectedIndex > 0 : field.value;
      field.closest("label").hidden = !isUsed && this.#more.ariaExpanded !== "true";
    }
  }

  /** The editors, as panels.js describes a panel. A file marked `Own` is the answer to an exercise, and is never left out. */
  panels() {
    return this.editors.map(({ element, file }) => {
      const [title, rank] = Object.hasOwn(panels, file.Role) ? panels[file.Role] : [file.Name];
      return { title, rank: file.Own ? "chief" : rank, element, needs: roomFor(file.Text), grows: true, urgent: this.#troubled.has(file.Name) };
    });
  }

  set setup({ Files, Settings = {}, Interrupts = [] }) {
    this.interrupts = Interrupts;
    this.editors = Files.map((file) => new Editor(file, this.#onEdit));
    document.getElementById("editors").replaceChildren(...this.editors.map((editor) => editor.element));
    this.#form.reset();
    for (const field of this.#form.elements) {
      if (field.type === "checkbox") field.checked = Boolean(Settings[field.name]);
      else if (Settings[field.name]) field.value = Settings[field.name];
    }
    this.#fold();
  }

  get setup() {
    return {
      Machine: this.#machine,
      Files: this.editors.map((editor) => ({ ...editor.file, Text: editor.text })),
      Settings: Object.fromEntries([...new FormData(this.#form)].map(([name, value]) => [name, value.trim()]).filter(([, value]) => value)),
      Interrupts: this.interrupts.length ? this.interrupts : undefined,
    };
  }

  /** A problem that belongs to none of the files is shown under the first. */
  annotate({ Marks, Problems }) {
    const names = this.editors.map((editor) => editor.file.Name);
    const placed = (Problems ?? []).map((p) => (names.includes(p.File) ? p : { ...p, File: names[0], Line: 0 }));
    this.#troubled = new Set(placed.map(({ File }) => File));
    for (const editor of this.editors) {
      const mine = (item) => item.File === editor.file.Name;
      editor.annotate((Marks ?? []).filter(mine), placed.filter(mine));
    }
  }
}
