/** A rectangle of tiles. `right` and `bottom` are just outside it. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface ScoredBox extends Box {
  score: number;
}

export function areaOf({ left, top, right, bottom }: Box): number {
  return (right - left) * (bottom - top);
}

/** The run of values with the highest sum. */
function bestRun(values: Int32Array, from: number, to: number): { start: number; end: number; sum: number } {
  const best = { start: from, end: from, sum: 0 };
  let start = from;
  let sum = 0;
  for (let at = from; at < to; at++) {
    if (sum <= 0) {
      start = at;
      sum = 0;
    }
    sum += values[at] as number;
    if (sum <= best.sum) continue;
    best.start = start;
    best.end = at + 1;
    best.sum = sum;
  }
  return best;
}

/** A number for each tile of a grid, column after column. */
export class Scores {
  readonly values: Int32Array;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
  ) {
    this.values = new Int32Array(columns * rows);
  }

  fill({ left, top, right, bottom }: Box, value: number): void {
    for (let column = left; column < right; column++) {
      this.values.fill(value, column * this.rows + top, column * this.rows + bottom);
    }
  }

  /**
   * A box with a high sum. Finding the highest takes cubic time, so this starts from the best column and from the full
   * width, and adjusts rows and columns in turn.
   */
  best(within: Box): ScoredBox {
    let seed = { left: within.left, sum: 0 };
    for (let left = within.left; left < within.right; left++) {
      const { sum } = bestRun(this.values, left * this.rows + within.top, left * this.rows + within.bottom);
      if (sum > seed.sum) seed = { left, sum };
    }
    if (seed.sum === 0) return { ...within, score: 0 };
    const narrow = this.climb({ ...within, left: seed.left, right: seed.left + 1 }, within);
    const wide = this.climb(within, within);
    return wide.score > narrow.score ? wide : narrow;
  }

  private climb(from: Box, within: Box): ScoredBox {
    let box = { ...from, score: 0 };
    for (let turn = 0; turn < 4; turn++) {
      const { start: top, end: bottom } = this.bestRows({ ...within, left: box.left, right: box.right });
      const { start: left, end: right, sum: score } = this.bestColumns({ ...within, top, bottom });
      const isSettled = left === box.left && right === box.right;
      box = { left, top, right, bottom, score };
      if (isSettled) break;
    }
    return box;
  }

  private bestRows({ left, top, right, bottom }: Box) {
    const { values, rows } = this;
    const sums = new Int32Array(rows);
    for (let column = left; column < right; column++) {
      for (let row = top; row < bottom; row++) (sums[row] as number) += values[column * rows + row] as number;
    }
    return bestRun(sums, top, bottom);
  }

  private bestColumns({ left, top, right, bottom }: Box) {
    const { values, rows } = this;
    const sums = new Int32Array(this.columns);
    for (let column = left; column < right; column++) {
      let sum = 0;
      for (let row = top; row < bottom; row++) sum += values[column * rows + row] as number;
      sums[column] = sum;
    }
    return bestRun(sums, left, right);
  }
}
