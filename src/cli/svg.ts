import type { TopLevelSpec } from "vega-lite";

export async function toSvg(chart: TopLevelSpec): Promise<string> {
  // Vega takes a good part of a second to load, and only this needs it.
  const [{ parse, View }, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const view = new View(
    parse(compile({ ...chart, padding: 16 }, { config: { title: { offset: 14 } } }).spec),
    { renderer: "none" },
  );
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}
