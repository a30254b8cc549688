// Prints B. It runs as a process of its own, so that its memory does not count against the engine's.

import { loadHighs } from "../../src/engine/paper/exact/mip.ts";
import { loadCase } from "../engine/cases.ts";
import { timed } from "./bench.ts";
import { solveAsInPaper } from "./paper-formulation.ts";

const day = loadCase("solved/paper-day-5");
await loadHighs();
const { result: cost, seconds } = await timed(() => solveAsInPaper(day, day.scenarios!));
console.log(JSON.stringify({ cost, seconds }));
