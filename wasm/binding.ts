// The core's three exports behind a typed session. This is the only code that sees a pointer.

import type { Gives, Op, Takes } from "./api.ts";

export interface CoreModule {
  HEAPU8: Uint8Array;
  _scopewalk_open(): number;
  _scopewalk_request(session: number, request: number): number;
  _scopewalk_close(session: number): void;
  _malloc(size: number): number;
  _free(pointer: number): void;
  UTF8ToString(pointer: number): string;
}

export type CoreFactory = (options: {
  wasmBinary: ArrayBuffer | Uint8Array;
  locateFile(name: string): string;
}) => Promise<CoreModule>;

export function instantiate(
  factory: CoreFactory,
  wasmBinary: ArrayBuffer | Uint8Array,
): Promise<CoreModule> {
  // Without `locateFile` the glue makes a URL relative to its own, which throws in a blob worker.
  return factory({ wasmBinary, locateFile: (name) => name });
}

export class Session {
  private readonly core: CoreModule;
  private readonly pointer: number;

  constructor(core: CoreModule) {
    this.core = core;
    this.pointer = core._scopewalk_open();
    if (this.pointer === 0) throw new Error("out of memory");
  }

  /** An `error` in the answer is the core declining. A throw means that the instance is unsound. */
  request<O extends Op>(op: O, takes: Takes<O>): Gives<O> | { error: string } {
    const { core } = this;
    const bytes = new TextEncoder().encode(`${JSON.stringify({ op, ...takes })}\0`);
    // Pointers are unsigned, but come back from WebAssembly as signed numbers.
    const request = core._malloc(bytes.length) >>> 0;
    if (request === 0) throw new Error("out of memory");
    core.HEAPU8.set(bytes, request);
    const response = core._scopewalk_request(this.pointer, request) >>> 0;
    core._free(request);
    return JSON.parse(core.UTF8ToString(response));
  }

  close(): void {
    this.core._scopewalk_close(this.pointer);
  }
}
