// A registered function, and what its options and arguments say about how to call it.

/** @import * as api from "./morphy.js" */
import { checkName, checkOptions, SpecError } from "./options.js";
import { parameter } from "./parameter.js";
import { show } from "./show.js";

/**
 * @typedef {keyof api.Spec} Kind
 * @typedef {(...args: unknown[]) => unknown} Body
 * @typedef {api.SeedMakerOptions & api.DatamorphismOptions
 *   & api.MetamorphismOptions & api.ExecuterOptions} Options
 */

/**
 * What each kind takes ahead of its context, and at most how many.
 * @type {Record<Kind, [takes: "nothing" | "input" | "case" | "pool", most: number]>}
 */
const ARGUMENTS = {
  seedMaker: ["nothing", 0],
  datamorphism: ["input", 16],
  metamorphism: ["case", 17],
  caseMetric: ["case", 1],
  caseFilter: ["case", 1],
  setMetric: ["pool", 1],
  setFilter: ["pool", 1],
  executer: ["input", 1],
  analyser: ["pool", 1],
  variants: ["nothing", 0],
};

export class Morphism {
  /** @param {Kind} kind @param {string} name @param {Options} options @param {Body} body */
  constructor(kind, name, options, body) {
    checkBody(body);
    checkOptions(kind, options);
    const { parameters, pools, random, variants } = options;
    const [takes, most] = ARGUMENTS[kind];

    this.kind = kind;
    this.name = name;
    this.options = options;
    this.body = body;
    this.takes = options.cases ? "case" : takes;
    this.hasContext = Boolean(parameters || pools || random || variants);
    this.parameters = Object.entries(parameters ?? {}).map((entry) => parameter(...entry));
    /** Its stack says where it was registered, for mistakes that only show later. */
    this.site = new Error();

    const named = body.length - Number(this.hasContext);
    this.arity = most > 1 ? (options.arity ?? named) : most;
    if (most > 1 && !(this.arity >= 1 && this.arity <= most)) {
      const context = this.hasContext ? ", then its context" : "";
      throw new SpecError(`\`${name}\` must take 1 to ${most} ${this.takes}s${context}`);
    }
    if (named > this.arity) {
      const advice = "only a morphism with `parameters`, `pools` or `random` also gets a context";
      const given = this.arity + Number(this.hasContext);
      throw new SpecError(
        `\`${name}\` takes ${body.length} argument(s) but is given ${given}; ${advice}`,
      );
    }
    checkApplicability(options, this.arity);
    checkContext(options);
  }
}

/** @param {unknown} body */
function checkBody(body) {
  if (typeof body !== "function") {
    throw new SpecError(`expected a name, any options, and last a function, not ${show(body)}`);
  }
  if (Object.prototype.toString.call(body).includes("Async")) {
    throw new SpecError("a morphism cannot be async: there is nothing to wait for in the sandbox");
  }
}

/** @param {Options} options @param {number} arity */
function checkApplicability({ after, on }, arity) {
  if (after && on) throw new SpecError("give `after` or `on`, not both");
  if (arity > 1 && (on === "seed" || on === "all")) {
    throw new SpecError("seeds have no origins, so a metamorphism on them takes one case");
  }
}

/**
 * No two things in a context may share a name.
 * @param {Options} options
 */
function checkContext({ parameters = {}, pools = [], random, variants }) {
  const taken = [...(random ? ["rng"] : []), ...(variants ? ["variant"] : [])];
  for (const name of [...pools, ...Object.keys(parameters)]) {
    checkName(name, taken);
    taken.push(name);
  }
}
