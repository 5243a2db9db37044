/** Names the file that a worker is on. That changes thousands of times in a review, too often for a message each. */
const MAX_PATH_BYTES = 8192;
const [TURNS, LENGTH] = [0, 1];
const HEAD_BYTES = 8;

export class Signpost {
  readonly memory: SharedArrayBuffer;
  private readonly head: Int32Array;
  private readonly bytes: Buffer;
  private last: string | undefined;

  constructor(memory = new SharedArrayBuffer(HEAD_BYTES + MAX_PATH_BYTES)) {
    this.memory = memory;
    this.head = new Int32Array(memory, 0, 2);
    this.bytes = Buffer.from(memory, HEAD_BYTES);
  }

  /** For the worker. With no path, it is on no file. */
  pointAt(path = ""): void {
    if (path === this.last) return;
    this.last = path;
    Atomics.add(this.head, TURNS, 1);
    Atomics.store(this.head, LENGTH, this.bytes.write(path));
  }

  /** Changes whenever the worker turns to another file. */
  get turns(): number {
    return Atomics.load(this.head, TURNS);
  }

  /** Reliable only while the worker stays on one file, or once it has ended. */
  get path(): string | undefined {
    return this.bytes.toString("utf8", 0, Atomics.load(this.head, LENGTH)) || undefined;
  }
}
