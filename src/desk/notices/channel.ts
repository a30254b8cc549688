import type { Lane, Via } from "../../store/notices/outbox.ts";
import type { Desk } from "../desk.ts";
import { Delivery } from "./delivery.ts";

/** A way to reach people. The outbox knows who is to be told what, and a channel knows how. */
export interface Channel {
  readonly via: Via;
  /** Ends by marking the delivery as sent, put off or given up. */
  send(delivery: Delivery): Promise<void>;
}

/** Hands a channel its notices, the most urgent first. */
export async function deliverDue(desk: Desk, channel: Channel, lane?: Lane): Promise<void> {
  while (!desk.stopping.aborted) {
    const delivery = Delivery.next(desk, channel.via, lane);
    if (!delivery) return;
    await channel.send(delivery);
    // A notice that needs no call must not starve everything else.
    await new Promise(setImmediate);
  }
}
