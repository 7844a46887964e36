// The plain view: a row of registers.
import { h } from "../../dom.js";
import { register } from "./parts.js";

export const draw = ({ View: registers }) => [
  { title: "Registers", annex: true, rank: "chief", body: h("div.registers", registers.map(({ Name, Value }) => register(Name, Value))) },
];
