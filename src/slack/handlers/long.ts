import { requireManager } from "../../desk/actor.ts";
import { readsAside } from "../../desk/aside.ts";
import type { Received } from "../actions.ts";
import type { Exchange } from "../exchange.ts";
import { LONG_READS, type LongScreen } from "../long-reads.ts";
import type { Text } from "../views/markup.ts";
import { type Screen, withAbove } from "../views/screen.ts";

/** Shows a screen that reads weeks of records, with `news` above it. A large office is first told that it is coming. */
export async function showLong<Name extends LongScreen>(
  exchange: Exchange,
  name: Name,
  value: Received<Name>,
  ...news: Text[]
): Promise<void> {
  const { desk, actor } = exchange;
  requireManager(actor);
  const draw = async (): Promise<Screen> => {
    const drawn = await LONG_READS.read(desk, "screen", actor, name, value);
    return news.length > 0 ? withAbove(drawn, ...news) : drawn;
  };
  if (readsAside(desk)) await exchange.showAfter("One moment", "Going through the records…", draw);
  else await exchange.show(await draw());
}
