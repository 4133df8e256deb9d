// Turns a spec into the WIT's description, and checks what its morphisms say of each other.

/** @import { Reference } from "../morphy.js" */
/** @import { Kind, Morphism } from "../morphism.js" */
/** @import { Definition } from "../spec.js" */
import { isSameName, SpecError } from "../options.js";
import { find, mistake } from "../reference.js";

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
  const { name, options, parameters, takes, reply } = morphism;
  const kind = morphism.kind === "request" ? "executer" : morphism.kind;
  const pools = [...(options.pools ?? []), ...(reply?.options.pools ?? [])];
  return {
    name,
    doc: options.doc ?? "",
    kind: {
      tag: kind.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`),
      val: details(morphism, all),
    },
    parameters: parameters.map(({ name, type, encoded }) => ({
      name,
      typeName: type.name,
      default: encoded,
    })),
    optional: options.optional ?? false,
    random: Boolean(options.random || reply?.options.random),
    columns: takes === "case" || takes === "output" ? VALUES : { input: true },
    pools: [...new Set([...(takes === "pool" ? ["main"] : []), ...pools])],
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
    case "request":
      return { preferred: options.default ?? false, target: options.target ?? "" };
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
