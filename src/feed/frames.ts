const START = 0x0b;
const END = 0x1c;

export interface Frame {
  bytes: Buffer;
  /** It passed the limit. `bytes` is then only its beginning, and the rest of it is passed over. */
  isOversized: boolean;
}

export function framed(message: string): string {
  return `\x0b${message}\x1c\r`;
}

/** Finds MLLP's frames in a stream of bytes, however it is cut. Whatever lies between frames is passed over. */
export class Frames {
  /** Null between frames. */
  private pieces: Buffer[] | null = null;
  private size = 0;

  constructor(private readonly limit: number) {}

  get isInFrame(): boolean {
    return this.pieces !== null;
  }

  /** The frames that `chunk` completes. */
  *push(chunk: Buffer): Generator<Frame> {
    let from = 0;
    for (let at = 0; at <= chunk.length; at++) {
      const byte = chunk[at];
      if (byte !== START && byte !== END && at < chunk.length) continue;
      if (this.pieces) {
        this.pieces.push(chunk.subarray(from, at));
        this.size += at - from;
        const isOversized = this.size > this.limit;
        if (isOversized || byte === END) {
          const bytes = Buffer.concat(this.pieces, Math.min(this.size, this.limit));
          this.pieces = null;
          yield { bytes, isOversized };
        }
      }
      // A start within a frame means that the sender gave that one up, and it will send it again.
      if (byte === START) [this.pieces, this.size] = [[], 0];
      from = at + 1;
    }
  }
}
