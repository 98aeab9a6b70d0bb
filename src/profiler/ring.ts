/** Rows of numbers in one typed array. When it is full, a new row takes the place of the oldest. */
export class Ring {
  readonly values: Float64Array;
  readonly capacity: number;
  length = 0;
  readonly #width: number;
  #next = 0;

  constructor(capacity: number, width: number) {
    this.values = new Float64Array(capacity * width);
    this.capacity = capacity;
    this.#width = width;
  }

  /** Makes room for a row and returns its offset in `values`. */
  add(): number {
    const offset = this.#next * this.#width;
    this.#next = (this.#next + 1) % this.capacity;
    if (this.length < this.capacity) this.length++;
    return offset;
  }

  /** A field of the row with the given age, where the newest row has age 0. */
  read(age: number, field: number): number {
    const row = (this.#next - 1 - age + this.capacity) % this.capacity;
    return this.values[row * this.#width + field]!;
  }

  clear(): void {
    this.length = this.#next = 0;
  }
}
