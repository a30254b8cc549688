import { crc32 } from "node:zlib";
import { Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { checkUnzippedSize } from "./limits.ts";

/** Deflate expands a thousandfold at most, so one step never makes more than some 16 MB. */
const STEP_BYTES = 16 * 1024;
/** How each entry of an archive's directory begins, and how far into it the checksum is. */
const DIRECTORY_ENTRY = { signature: "PK\x01\x02", checksumAt: 16 };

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

/**
 * The same archive with nothing compressed. It throws if an entry is damaged. SheetJS is given only this, because it
 * ignores checksums, and can loop forever on damaged compressed data.
 */
export function unpacked(archive: Buffer): Uint8Array {
  const { signature, checksumAt } = DIRECTORY_ENTRY;
  const checksums = new Set<number>();
  for (let at = archive.indexOf(signature); at >= 0; at = archive.indexOf(signature, at + 1))
    checksums.add(archive.readUInt32LE(at + checksumAt));
  const entries = unzipSync(archive);
  if (!Object.values(entries).every((content) => checksums.has(crc32(content))))
    throw new Error("An entry does not match its checksum.");
  // A zip cannot hold every date that a wrong clock might give.
  return zipSync(entries, { level: 0, mtime: "2000-01-01" });
}
