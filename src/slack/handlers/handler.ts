import type { ActionName, Received } from "../actions.ts";
import type { Exchange } from "../exchange.ts";

/** Calls a use case, which checks the actor's rights, and shows a view. What it throws is worded by `refuse`. */
export type Handler<Name extends ActionName> = (exchange: Exchange, value: Received<Name>) => unknown;
export type Handlers = { [Name in ActionName]: Handler<Name> };

/** The same for typed words. */
export type Command = (exchange: Exchange, words: string) => unknown;
