import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { checkUnzippedSize } from "./limits.ts";

/** Deflate expands a thousandfold at most, so one step never makes more than some 16 MB. */
const STEP_BYTES = 16 * 1024;

/** The paths in a zip archive, once it is certain that unzipping it stays within the limit. */
export function measuredEntries(name: string, bytes: Uint8Array): string[] {
  const paths: string[] = [];
  let declared = 0;
  unzipSync(bytes, {
    filter: (entry) => {
      paths.push(entry.name);
      declared += entry.originalSize;
      return false;
    },
  });
  checkUnzippedSize(name, declared);

  // The declared sizes may be false, so count what really comes out.
  let actual = 0;
  const stream = new Unzip((entry) => {
    entry.ondata = (_error, chunk) => {
      actual += chunk?.length ?? 0;
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    stream.push(bytes.subarray(at, at + STEP_BYTES));
    checkUnzippedSize(name, actual);
  }
  return paths;
}
