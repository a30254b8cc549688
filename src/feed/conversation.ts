import type { Socket } from "node:net";
import type { Desk } from "../desk/desk.ts";
import { storageTrouble } from "../desk/desk.ts";
import { receiveMessage, refuseOversized } from "../desk/feed/receive.ts";
import { acknowledgment } from "./acknowledge.ts";
import { type Frame, Frames, framed } from "./frames.ts";

/** Times are in milliseconds. docs/feed.md states them all. */
export const LIMITS = {
  frameBytes: 1024 * 1024,
  connections: 16,
  /** For a frame from its first byte to its last, and for TLS's handshake. */
  frame: 30_000,
  /** Between messages. An interface engine keeps its connection, and makes another if it has gone. */
  idle: 60 * 60_000,
  /** For a refused sender to read its answer. */
  farewell: 2000,
};
export type Limits = typeof LIMITS;

/** For another program's write. */
const LOCK_WAIT = 10_000;

/** One connection: each message in turn is saved and then answered. `onMessage` is called for each. */
export async function converse(
  desk: Desk,
  socket: Socket,
  limits: Limits,
  onMessage: () => void,
): Promise<void> {
  const frames = new Frames(limits.frameBytes);
  let timer: NodeJS.Timeout | undefined;
  const hangUpIn = (milliseconds: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => socket.destroy(), milliseconds).unref();
  };
  socket.once("close", () => clearTimeout(timer));
  hangUpIn(limits.idle);
  try {
    for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
      let isTimed = frames.isInFrame;
      for (const frame of frames.push(chunk)) {
        hangUpIn(limits.idle);
        isTimed = false;
        onMessage();
        await answer(desk, socket, frame, limits);
        if (frame.isOversized) return;
      }
      if (frames.isInFrame && !isTimed) hangUpIn(limits.frame);
    }
  } catch (error) {
    // With no answer the sender sends it again. After a refusal, most would go on to the next and lose it.
    if (!socket.destroyed)
      desk.log.error({ err: error }, storageTrouble(error) ?? "an HL7 message could not be saved");
  } finally {
    if (!socket.destroyed) hangUpIn(limits.farewell);
    socket.end().resume();
  }
}

async function answer(
  desk: Desk,
  socket: Socket,
  { bytes, isOversized }: Frame,
  limits: Limits,
): Promise<void> {
  // A backlog of messages must not keep Slack waiting.
  await new Promise(setImmediate);
  if (!desk.stopping.aborted) await desk.waitForLock(LOCK_WAIT);
  desk.stopping.throwIfAborted();
  const receipt = isOversized
    ? refuseOversized(desk, bytes, `${limits.frameBytes.toLocaleString("en-US")} bytes`)
    : receiveMessage(desk, bytes);
  const text = acknowledgment(receipt, desk.now(), desk.settings.hl7AlwaysAcknowledge);
  // Waiting for the write keeps a sender that never reads from filling the memory.
  if (text !== null) await new Promise((resolve) => socket.write(framed(text), resolve));
}
