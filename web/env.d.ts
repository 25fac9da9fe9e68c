// Modules that exist only once Vite runs: see vite.config.ts and tools/.

/** The core with every language but the first. */
declare module "scopewalk:core-others" {
  const factory: import("../wasm/binding.ts").CoreFactory;
  export default factory;
}

declare module "scopewalk:core-others-binary" {
  const url: string;
  export default url;
}

/** The core with the first language alone. */
declare module "scopewalk:core-first" {
  export { default } from "scopewalk:core-others";
}

declare module "scopewalk:core-first-binary" {
  const url: string;
  export default url;
}

declare module "scopewalk:graphviz-binary" {
  const url: string;
  export default url;
}

declare module "scopewalk:languages" {
  const answer: import("../wasm/api.ts").Gives<"languages">;
  export default answer;
}

declare module "scopewalk:packs" {
  /** The first language's. */
  export const firstPack: import("./formats/pack.ts").Pack;
  /** Where each of the others is, by language. */
  export const packUrls: Record<string, string>;
  export const outlines: import("./formats/pack.ts").Outline[];
}
