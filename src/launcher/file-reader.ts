import { closeSync, fstatSync, openSync, readSync } from "node:fs";

/** Room for the largest chunk and cache. The system gives a page only when it is first written. */
const FIRST_SIZE = 2_000_000;

/** Reads every file into the same memory, since getting fresh pages is much of what a start costs. */
export class FileReader {
  private buffer = Buffer.allocUnsafeSlow(FIRST_SIZE);

  /** What it gives holds only until the next call. */
  read(path: string): Buffer {
    const descriptor = openSync(path, "r");
    try {
      const { size } = fstatSync(descriptor);
      if (size > this.buffer.length) this.buffer = Buffer.allocUnsafeSlow(size);
      let length = 0;
      for (let count = -1; count !== 0; length += count)
        count = readSync(descriptor, this.buffer, length, size - length, length);
      return this.buffer.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  }
}
