// A registered function, and what its options and arguments say about how to call it.

/** @import * as api from "./morphy.js" */
import { checkName, checkOptions, SpecError } from "./options.js";
import { isDeclaredAlike, parameter } from "./parameter.js";
import { show } from "./show.js";

/**
 * @typedef {keyof api.Spec} Kind
 * @typedef {(...args: unknown[]) => unknown} Body
 * @typedef {api.SeedMakerOptions & api.DatamorphismOptions
 *   & api.MetamorphismOptions & api.RequestOptions} Options
 */

/**
 * What each kind takes ahead of its context, and at most how many.
 * @type {Record<Kind, [takes: "nothing" | "input" | "output" | "case" | "pool", most: number]>}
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
  request: ["input", 1],
  reply: ["input", 2],
  analyser: ["pool", 1],
  variants: ["nothing", 0],
  sameClass: ["output", 2],
  validity: ["input", 1],
};

/**
 * The kinds that take exactly two arguments, where leaving one out would be a silent mistake.
 * @type {Partial<Record<Kind, string>>}
 */
const PAIRS = { reply: "an input and the response", sameClass: "two outputs" };

export class Morphism {
  /** The second step of a request. @type {Morphism | undefined} */
  reply;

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
    /** As the host lists them. A request and its reply share one list. */
    this.parameters = Object.entries(parameters ?? {}).map((entry) => parameter(...entry));
    /** Its stack says where it was registered, for mistakes that only show later. */
    this.site = new Error();

    const named = body.length - Number(this.hasContext);
    const context = this.hasContext ? ", then its context" : "";
    if (PAIRS[kind] && named < 2) {
      throw new SpecError(`${kind} takes a function of ${PAIRS[kind]}${context}`);
    }
    this.arity = most > 2 ? (options.arity ?? named) : most;
    if (most > 2 && !(this.arity >= 1 && this.arity <= most)) {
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

  /**
   * Makes `reply` the second step of this request. A parameter that both take is one.
   * @param {Morphism} reply
   */
  join(reply) {
    if (this.reply) throw new SpecError(`\`${this.name}\` has a reply already`);
    const merged = [...this.parameters];
    for (const ours of reply.parameters) {
      const theirs = merged.find(({ name }) => name === ours.name);
      if (!theirs) merged.push(ours);
      else if (!isDeclaredAlike(ours, theirs)) {
        const advice = "so give both the same default";
        throw new SpecError(`\`${this.name}\` takes \`${ours.name}\` too, ${advice}`);
      }
    }
    this.reply = reply;
    this.parameters = merged;
    reply.parameters = merged;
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
