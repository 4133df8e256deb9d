// A spec: the list of morphisms that a file registers.

/** @import * as api from "./morphy.js" */
/** @import { Body, Kind, Options } from "./morphism.js" */
import { Morphism } from "./morphism.js";
import { checkName, checkOptions, SpecError } from "./options.js";
import { find } from "./reference.js";

/**
 * @typedef {object} Definition
 * @property {string} name
 * @property {api.SpecOptions} options
 * @property {Morphism[]} morphisms
 * @property {Error} site Its stack says where the spec was made.
 */

/**
 * Every spec made so far. A native test may make many, but a build needs just one.
 * @type {Definition[]}
 */
export const definitions = [];

/**
 * The kinds of which a spec has at most one, and what that one says.
 * @type {Partial<Record<Kind, string>>}
 */
const SOLE = {
  sameClass: "which outputs are of the same class",
  validity: "which inputs are valid",
};

/** @implements {Record<Kind, unknown>} */
export class Spec {
  /** @type {Morphism[]} */
  #morphisms = [];

  seedMaker = this.#registrar("seedMaker");
  datamorphism = this.#registrar("datamorphism");
  metamorphism = this.#registrar("metamorphism");
  caseMetric = this.#registrar("caseMetric");
  caseFilter = this.#registrar("caseFilter");
  setMetric = this.#registrar("setMetric");
  setFilter = this.#registrar("setFilter");
  executer = this.#registrar("executer");
  request = this.#registrar("request");
  analyser = this.#registrar("analyser");
  variants = this.#registrar("variants");
  sameClass = this.#registrar("sameClass");
  validity = this.#registrar("validity");

  /** @param {api.Reference} to @param {[Body] | [Options, Body]} rest */
  reply = (to, ...rest) => {
    const reply = new Morphism("reply", "reply", ...withOptions(rest));
    find("request", to, reply, this.#morphisms).join(reply);
    return reply.body;
  };

  /** @param {string} name @param {api.SpecOptions} options */
  constructor(name, options = {}) {
    checkName(name);
    checkOptions("Spec", options);
    definitions.push({ name, options, morphisms: this.#morphisms, site: new Error() });
  }

  /** @param {Kind} kind */
  #registrar(kind) {
    /** @param {string} name @param {[Body] | [Options, Body]} rest */
    return (name, ...rest) => {
      checkName(
        name,
        this.#morphisms.map((other) => other.name),
      );
      const [options, body] = withOptions(rest);
      const morphism = new Morphism(kind, name, options, body);
      const rival = options.default && this.#morphisms.find((other) => other.options.default);
      if (rival) throw new SpecError(`\`${rival.name}\` is the default executer already`);
      const twin = SOLE[kind] && this.#morphisms.find((other) => other.kind === kind);
      if (twin) throw new SpecError(`\`${twin.name}\` says ${SOLE[kind]} already`);
      this.#morphisms.push(morphism);
      return body;
    };
  }
}

/** @param {[Body] | [Options, Body]} rest @returns {[Options, Body]} */
const withOptions = (rest) => (rest.length === 2 ? rest : [{}, rest[0]]);
