// Prints "p q microseconds" for ganja.js's inverse, in doubles: the best of several rounds.
const Algebra = require("ganja.js");

for (const [p, q] of [[3, 0], [4, 1]]) {
  const algebra = Algebra({ p, q, baseType: Float64Array });
  const inputs = Array.from({ length: 256 }, () => new algebra(Array.from({ length: 2 ** (p + q) }, Math.random)));
  let best = Infinity;
  let sum = 0;
  for (let round = 0; round < 60; round++) {
    const start = process.hrtime.bigint();
    for (const a of inputs) sum += a.Inverse[0];
    best = Math.min(best, Number(process.hrtime.bigint() - start) / 1e3 / inputs.length);
  }
  if (!Number.isFinite(sum)) throw new Error("ganja.js gave no inverse");
  console.log(p, q, best);
}
