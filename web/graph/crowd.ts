// What is already drawn, for finding the place where a word covers the least of it.

import { type Box, boxAround, overlapArea, type Point, pointSpacing } from "./geometry.ts";

const cellSize = 64;

export class Crowd {
  /** Boxes are cut along a grid, so a question reads only the pieces that are near it. */
  private readonly cells = new Map<number, { piece: Box; weight: number }[]>();

  /** `weight` is how much it matters that this stays uncovered. */
  add(box: Box, weight: number): void {
    forCells(box, (key, piece) => {
      const cell = this.cells.get(key);
      if (cell) cell.push({ piece, weight });
      else this.cells.set(key, [{ piece, weight }]);
    });
  }

  addCurve(curve: Point[], weight: number): void {
    for (const point of curve) this.add(boxAround(point, pointSpacing, pointSpacing), weight);
  }

  /** The weighted area that a box would cover. */
  cost(box: Box): number {
    let sum = 0;
    forCells(box, (key) => {
      for (const { piece, weight } of this.cells.get(key) ?? []) {
        sum += weight * overlapArea(box, piece);
      }
    });
    return sum;
  }
}

function forCells(box: Box, visit: (key: number, piece: Box) => void): void {
  for (let column = Math.floor(box.left / cellSize); column * cellSize < box.right; column++) {
    for (let row = Math.floor(box.top / cellSize); row * cellSize < box.bottom; row++) {
      visit(column * 2 ** 16 + row, {
        left: Math.max(box.left, column * cellSize),
        top: Math.max(box.top, row * cellSize),
        right: Math.min(box.right, (column + 1) * cellSize),
        bottom: Math.min(box.bottom, (row + 1) * cellSize),
      });
    }
  }
}

/** Of those that cost the same, the earliest. */
export function cheapest<T>(choices: T[], cost: (choice: T) => number): T | undefined {
  const costs = choices.map(cost);
  return choices[costs.indexOf(Math.min(...costs))];
}
