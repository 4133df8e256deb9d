// Runs ahead of the user's modules, which may keep hold of `Math.random` or call it as they load.

import { outside } from "../outside.js";
import { rowRng } from "./chance.js";

Math.random = () => rowRng().random();

// Modules load while the spec is built, when there is no host to ask.
outside.readFile = outside.variables = () => {
  throw new Error("files and variables can only be read inside a morphism; move this into one");
};
