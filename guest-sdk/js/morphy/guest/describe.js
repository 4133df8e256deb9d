// Turns a spec into the WIT's description, and checks what its morphisms say of each other.

/** @import { Reference } from "../morphy.js" */
/** @import { Kind, Morphism } from "../morphism.js" */
/** @import { Definition } from "../spec.js" */
import { isSameName, SpecError } from "../options.js";

/** The columns that hold values. */
export const VALUES = { input: true, output: true, expected: true };

const APPLICABILITY = { seed: "seeds", mutant: "mutants", all: "all" };

/**
 * The one spec of a build.
 * @param {Definition[]} definitions
 */
export function only([first, second]) {
  if (!first) throw new SpecError('there is no spec here; make one with `new Spec("name")`');
  if (!second) return first;
  const advice = "build each by itself, and join them with `morphy run --with`";
  throw mistake(second, `\`${second.name}\` is a second spec, after \`${first.name}\`; ${advice}`);
}

/** @param {Definition} definition */
export function describe({ name, options, morphisms }) {
  return {
    name,
    doc: options.doc ?? "",
    morphisms: morphisms.map((morphism) => describeMorphism(morphism, morphisms)),
    folders: options.folders ?? [],
    variables: options.variables ?? [],
  };
}

/** @param {Morphism} morphism @param {Morphism[]} all */
function describeMorphism(morphism, all) {
  const { name, options, parameters, takes } = morphism;
  return {
    name,
    doc: options.doc ?? "",
    kind: {
      tag: morphism.kind.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`),
      val: details(morphism, all),
    },
    parameters: parameters.map(({ name, type, encoded }) => ({
      name,
      typeName: type.name,
      default: encoded,
    })),
    optional: options.optional ?? false,
    random: options.random ?? false,
    columns: takes === "case" ? VALUES : { input: true },
    pools: [...new Set([...(takes === "pool" ? ["main"] : []), ...(options.pools ?? [])])],
  };
}

/**
 * What the WIT's `kind` holds besides its tag.
 * @param {Morphism} morphism
 * @param {Morphism[]} all
 */
function details(morphism, all) {
  const { arity, options } = morphism;
  /** @param {Kind} kind @param {Reference} [reference] */
  const index = (kind, reference) =>
    reference === undefined ? undefined : all.indexOf(find(kind, reference, morphism, all));

  switch (morphism.kind) {
    case "datamorphism":
      return {
        arity,
        distinct: options.distinct ?? false,
        unordered: options.unordered ?? false,
        filter: index("caseFilter", options.filter),
        variants: index("variants", options.variants),
      };
    case "metamorphism":
      return {
        appliesTo: applicability(morphism, all),
        origins: arity - 1,
        message: options.message ?? "",
      };
    case "executer":
      return { preferred: options.default ?? false, target: undefined };
    default:
      return undefined;
  }
}

/** @param {Morphism} morphism @param {Morphism[]} all */
function applicability(morphism, all) {
  const origins = morphism.arity - 1;
  const { after, on = origins > 0 ? "mutant" : "all" } = morphism.options;
  if (after === undefined) return { tag: APPLICABILITY[on] };

  const names = [after].flat().map((reference) => {
    if (typeof reference === "string" && !all.some(({ name }) => isSameName(name, reference))) {
      return reference; // It may belong to a spec that this one will be joined with.
    }
    const { name, arity } = find("datamorphism", reference, morphism, all);
    if (origins === 0 || origins === arity) return name;
    const takes = `\`${morphism.name}\` takes ${origins} after the mutant`;
    throw mistake(morphism, `a mutant of \`${name}\` has ${arity} origin(s), but ${takes}`);
  });
  return { tag: "after", val: names };
}

/**
 * @param {Kind} kind
 * @param {Reference} reference
 * @param {Morphism} referrer
 * @param {Morphism[]} all
 */
function find(kind, reference, referrer, all) {
  const isName = typeof reference === "string";
  const candidates = all.filter((morphism) => morphism.kind === kind);
  const found = candidates.filter(({ name, body }) =>
    isName ? isSameName(name, reference) : body === reference,
  );
  if (found.length === 1) return found[0];

  const what = isName ? `\`${reference}\`` : "a function";
  const problem = found.length
    ? "is registered twice; give its name"
    : `is not registered with \`${kind}\``;
  throw mistake(referrer, `\`${referrer.name}\` refers to ${what}, which ${problem}`);
}

/**
 * An error that points to where something was registered.
 * @param {{ site: Error }} culprit
 * @param {string} message
 */
const mistake = ({ site }, message) => Object.assign(new SpecError(message), { stack: site.stack });
