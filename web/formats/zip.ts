// Writes files as a zip archive, uncompressed: a browser can save one file, but not a folder.

import type { SourceFile } from "../../wasm/api.ts";

const signatures = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };
const [version, namesAreUtf8, stored] = [20, 0x800, 0];

export function zip(files: SourceFile[], now = new Date()): Blob {
  const encoder = new TextEncoder();
  const time = (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1);
  const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  const bodies: Blob[] = [];
  const entries: Blob[] = [];
  let offset = 0;
  for (const file of files) {
    const [name, bytes] = [encoder.encode(file.name), encoder.encode(file.text)];
    const header = [
      shorts(version, namesAreUtf8, stored, time, date),
      longs(crc32(bytes), bytes.length, bytes.length),
      shorts(name.length, 0),
    ];
    const body = new Blob([longs(signatures.file), ...header, name, bytes]);
    // An entry has no comment and no attributes, and is on disk 0.
    const rest = [shorts(0, 0, 0), longs(0, offset), name];
    entries.push(new Blob([longs(signatures.entry), shorts(version), ...header, ...rest]));
    bodies.push(body);
    offset += body.size;
  }
  const directory = new Blob(entries);
  const counts = shorts(0, 0, files.length, files.length);
  const end = [longs(signatures.end), counts, longs(directory.size, offset), shorts(0)];
  return new Blob([...bodies, directory, ...end]);
}

const shorts = (...numbers: number[]) => littleEndian(numbers, 2);
const longs = (...numbers: number[]) => littleEndian(numbers, 4);

function littleEndian(numbers: number[], width: number): Uint8Array<ArrayBuffer> {
  const bytesOf = (number: number) => Array.from(Array(width), (_, n) => number >>> (8 * n));
  return Uint8Array.from(numbers.flatMap(bytesOf));
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}
