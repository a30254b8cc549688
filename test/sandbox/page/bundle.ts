import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inClient = (name: string) => fileURLToPath(new URL(`client/${name}`, import.meta.url));

/** The page's files by their paths, built in memory so that nothing is left behind or goes stale. */
export async function bundle() {
  const { outputFiles } = await build({
    entryPoints: [inClient("main.tsx")],
    outdir: "unwritten",
    write: false,
    bundle: true,
    jsx: "automatic",
    define: { "process.env.NODE_ENV": '"production"' },
  });
  const assets = new Map([
    ["/", { type: "text/html", text: await readFile(inClient("index.html"), "utf8") }],
  ]);
  for (const { path, text } of outputFiles) {
    assets.set(`/${basename(path)}`, { type: path.endsWith(".css") ? "text/css" : "text/javascript", text });
  }
  return assets;
}
