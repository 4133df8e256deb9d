// From a source map to the user's line in a stack.

import assert from "node:assert/strict";
import { test } from "node:test";
import { placesOf } from "../builder/source-map.mjs";
import { BUNDLE, locate } from "../morphy/guest/places.js";

// Line 1 is the SDK's. Line 3 starts with line 17 of spec.ts, and from column 9 holds its line 16.
const map = { sources: ["sdk.js", "spec.ts"], mappings: "AAAA;;ACgBA,QADA" };
const places = placesOf(map, (source) => (source === "spec.ts" ? source : undefined));

test("the innermost frame that is the user's gives the place", () => {
  assert.equal(locate(`f@${BUNDLE}:1:1\ng@${BUNDLE}:3:9\n@${BUNDLE}:3:1`, places), "spec.ts:16");
  assert.equal(locate(`g@${BUNDLE}:3:8`, places), "spec.ts:17");
});

test("a stack with none of the user's frames gives none", () => {
  assert.equal(locate(`f@${BUNDLE}:1:1\n@elsewhere.js:3:1`, places), undefined);
});
