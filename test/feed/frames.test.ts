import fc from "fast-check";
import { expect, test } from "vitest";
import { Frames } from "../../src/feed/frames.ts";

const LIMIT = 40;
const [START, END, CR] = [0x0b, 0x1c, 0x0d];
const plain = (maxLength: number) =>
  fc.array(
    fc.integer({ min: 0, max: 255 }).filter((byte) => byte !== START && byte !== END),
    { maxLength, size: "max" },
  );

function framesIn(stream: number[], cuts: number[]) {
  const frames = new Frames(LIMIT);
  const edges = [0, ...cuts.map((cut) => cut % (stream.length + 1)).sort((a, b) => a - b), stream.length];
  return edges.slice(1).flatMap((end, at) => [...frames.push(Buffer.from(stream.slice(edges[at], end)))]);
}

test("every whole frame comes out once and in order, however the stream is cut and whatever lies between", () => {
  const sent = fc.record({ body: plain(60), between: plain(5), abandoned: fc.option(plain(10)) });
  fc.assert(
    fc.property(fc.array(sent), fc.array(fc.nat(), { maxLength: 30 }), (messages, cuts) => {
      const stream = messages.flatMap(({ body, between, abandoned }) => [
        ...between,
        ...(abandoned ? [START, ...abandoned] : []),
        ...[START, ...body, END, CR],
      ]);
      expect(framesIn(stream, cuts)).toEqual(
        messages.map(({ body }) => ({
          bytes: Buffer.from(body.slice(0, LIMIT)),
          isOversized: body.length > LIMIT,
        })),
      );
    }),
    { seed: 22, numRuns: 300 },
  );
});

test("a frame is refused at its first byte over the limit, without waiting for its end", () => {
  const frames = new Frames(LIMIT);
  expect([...frames.push(Buffer.from([START, ...Buffer.alloc(LIMIT, "x")]))]).toEqual([]);
  expect([...frames.push(Buffer.from("x"))]).toMatchObject([{ isOversized: true }]);
  expect(frames.isInFrame).toBe(false);
});
