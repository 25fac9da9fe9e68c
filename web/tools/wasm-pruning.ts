// Takes out of a WebAssembly module the code that only some unwanted functions lead to. A function
// that goes keeps its number and becomes a trap, so nothing else in the module has to change.
// The format is that of the WebAssembly Core Specification, chapter 5.

const section = { import: 2, export: 7, start: 8, element: 9, code: 10, data: 11 };
/** No locals, `unreachable`, `end`. */
const trap = Uint8Array.of(0, 0x00, 0x0b);

class Reader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array = Uint8Array.of(0)) {
    this.bytes = bytes;
  }

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  /** A signed one is read to its end too, and is right unless it is negative. */
  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  }

  take(length = this.number()): Uint8Array {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  list<T>(item: (reader: Reader) => T): T[] {
    return Array.from({ length: this.number() }, () => item(this));
  }

  /** The start of an active segment, which says where its contents go. */
  offset(): number {
    const [kind, opcode, value, end] = [this.number(), this.byte(), this.number(), this.byte()];
    if (kind !== 0 || opcode !== 0x41 || end !== 0x0b)
      throw new Error("an unknown kind of segment");
    return value;
  }
}

export class Module {
  private readonly header: Uint8Array;
  private readonly sections: { id: number; bytes: Uint8Array }[] = [];

  constructor(binary: Uint8Array) {
    const reader = new Reader(binary);
    this.header = reader.take(8);
    while (!reader.isDone) this.sections.push({ id: reader.byte(), bytes: reader.take() });
  }

  /** Its memory as it starts. */
  memory(): Buffer {
    const segments = this.read(section.data).list((r) => ({ at: r.offset(), bytes: r.take() }));
    const memory = Buffer.alloc(Math.max(...segments.map(({ at, bytes }) => at + bytes.length)));
    for (const { at, bytes } of segments) memory.set(bytes, at);
    return memory;
  }

  /** The function that each value of a C function pointer stands for. */
  private table(): Map<number, number> {
    const segments = this.read(section.element).list((reader) => {
      const first = reader.offset();
      return reader.list((r) => r.number()).map((target, n) => [first + n, target] as const);
    });
    return new Map(segments.flat());
  }

  /**
   * No call will be made through one of the function `pointers`, nor to a function that holds one
   * of the `constants`.
   */
  without(pointers: number[], constants: number[]): Uint8Array {
    const imported = this.read(section.import).list(readImport).length;
    const bodies = this.read(section.code).list((reader) => reader.take());
    const operands = bodies.map(operandsOf);
    const isWanted = (callee: number) =>
      !constants.some((constant) => operands[callee - imported]?.constants.has(constant));
    const exported = this.read(section.export).list(
      (r) => [r.take(), r.byte(), r.number()] as const,
    );
    const kept = new Set(
      [
        ...exported.flatMap(([, kind, index]) => (kind === 0 ? [index] : [])),
        this.read(section.start).number(),
        ...[...this.table()].flatMap(([pointer, target]) =>
          pointers.includes(pointer) ? [] : target,
        ),
      ].filter(isWanted),
    );
    // A set's iterator also comes to what is added on the way.
    for (const caller of kept) {
      for (const callee of operands[caller - imported]?.callees ?? []) {
        if (isWanted(callee)) kept.add(callee);
      }
    }
    const code = bodies.map((body, n) => sized(kept.has(imported + n) ? body : trap));
    const sections = this.sections.flatMap(({ id, bytes }) => [
      Uint8Array.of(id),
      sized(id === section.code ? Buffer.concat([encoded(code.length), ...code]) : bytes),
    ]);
    return Buffer.concat([this.header, ...sections]);
  }

  /** A section that is absent reads as an empty list. */
  private read(wanted: number): Reader {
    return new Reader(this.sections.find(({ id }) => id === wanted)?.bytes);
  }
}

function readImport(reader: Reader): void {
  const [, , kind] = [reader.take(), reader.take(), reader.byte(), reader.number()];
  if (kind !== 0) throw new Error("an import that is not a function");
}

/** How many numbers follow each opcode of a range. A type is as long as a small number. */
const immediates: [first: number, last: number, count: number][] = [
  [0x00, 0x01, 0],
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0],
  [0x0b, 0x0b, 0],
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0],
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0],
  [0x20, 0x24, 1], // variables
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // the memory's size, and integer constants
  [0x45, 0xc4, 0], // arithmetic
];
/** The same after the prefix 0xfc: the saturating conversions, and operations on memory. */
const prefixedImmediates = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

function operandsOf(body: Uint8Array): { callees: Set<number>; constants: Set<number> } {
  const reader = new Reader(body);
  const [callees, constants] = [new Set<number>(), new Set<number>()];
  reader.list((locals) => [locals.number(), locals.byte()]);
  while (!reader.isDone) {
    const opcode = reader.byte();
    if (opcode === 0x10) callees.add(reader.number());
    else if (opcode === 0x41) constants.add(reader.number());
    else if (opcode === 0x43 || opcode === 0x44) reader.take(opcode === 0x43 ? 4 : 8);
    else for (let left = numbersAfter(opcode, reader); left > 0; left--) reader.number();
  }
  return { callees, constants };
}

function numbersAfter(opcode: number, reader: Reader): number {
  // br_table has a list of labels, and then a default.
  if (opcode === 0x0e) return reader.number() + 1;
  const count =
    opcode === 0xfc
      ? prefixedImmediates[reader.number()]
      : immediates.find(([first, last]) => first <= opcode && opcode <= last)?.[2];
  if (count === undefined) throw new Error(`an unknown instruction, 0x${opcode.toString(16)}`);
  return count;
}

function encoded(value: number): Uint8Array {
  if (value < 128) return Uint8Array.of(value);
  return Uint8Array.of(128 + (value % 128), ...encoded(Math.floor(value / 128)));
}

function sized(bytes: Uint8Array): Uint8Array {
  return Buffer.concat([encoded(bytes.length), bytes]);
}
