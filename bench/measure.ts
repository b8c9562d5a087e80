import fc from "fast-check";
import { samples } from "../test/support/random.js";

export const SIZES = { "10 KB": 10_000, "100 KB": 100_000, "1 MB": 1_000_000 };

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each function. They take turns, in a changing order, so that a busy moment or a collection of garbage hits all alike. */
export function race(runs, rounds) {
  const times = runs.map(() => []);
  const orders = samples(fc.shuffledSubarray([...runs.keys()], { minLength: runs.length }), rounds + 3);
  for (let round = -3; round < rounds; round++) {
    for (const index of orders[round + 3]) {
      const started = performance.now();
      runs[index]();
      if (round >= 0) times[index].push(performance.now() - started);
    }
  }
  return times.map(median);
}

export function row(measure, ours, peer, peerName, unit = "ms") {
  const figure = (value) => `${Number(value.toPrecision(3))} ${unit}`;
  console.log(`| ${measure} | ${figure(ours)} | ${peerName}: ${figure(peer)} | ${(peer / ours).toFixed(2)}× |`);
}
