/** A set of small numbers that is emptied in constant time. */
export class Marks {
  private readonly rounds: Int32Array;
  private round = 1;

  constructor(size: number) {
    this.rounds = new Int32Array(size);
  }

  clear(): void {
    this.round++;
  }

  has(item: number): boolean {
    return this.rounds[item] === this.round;
  }

  /** Gives whether it is new. */
  add(item: number): boolean {
    if (this.rounds[item] === this.round) return false;
    this.rounds[item] = this.round;
    return true;
  }
}
