// Trig pairs in fast-check: one property for sum and one for diff, counting failures and going on.
import fc from "fast-check";

const RUNS = 700 * 699;

// fc.double is even over bit patterns, so nearly all of its angles would be tiny. Scaling an
// integer spreads them as Morphy's are, and is also the faster arbitrary.
const angle = fc
  .noBias(fc.integer({ min: 0, max: 2 ** 31 - 1 }))
  .map((n) => (n / 2 ** 31) * (Math.PI / 2));

/**
 * How many of the three identities for `x + sign × y` fail.
 * @param {number} x
 * @param {number} y
 * @param {number} sign
 */
function failures(x, y, sign) {
  const z = x + sign * y;
  const sx = Math.sin(x);
  const cx = Math.cos(x);
  const tx = Math.tan(x);
  const sy = sign * Math.sin(y);
  const cy = Math.cos(y);
  const ty = sign * Math.tan(y);
  return (
    Number(Math.abs(Math.sin(z) - (sx * cy + cx * sy)) > 1e-12) +
    Number(Math.abs(Math.cos(z) - (cx * cy - sx * sy)) > 1e-12) +
    Number(Math.abs(Math.tan(z) - (tx + ty) / (1 - tx * ty)) > 1e-12)
  );
}

/** @param {number} numRuns */
function run(numRuns) {
  const tally = { cases: 0, failures: 0 };
  for (const sign of [1, -1]) {
    const property = fc.property(angle, angle, (x, y) => {
      tally.cases += 1;
      tally.failures += failures(x, y, sign);
    });
    fc.assert(property, { numRuns, seed: 0 });
  }
  return tally;
}

run(100_000);
const start = performance.now();
const tally = run(RUNS);
console.log(JSON.stringify({ ...tally, seconds: (performance.now() - start) / 1000 }));
