/** Picks from lists by a fixed sequence, unless the environment's SEED gives another. */
export function picker(seed = Number(process.env.SEED ?? 1)) {
  let state = seed;
  return (list) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((state / 2 ** 32) * list.length)];
  };
}
