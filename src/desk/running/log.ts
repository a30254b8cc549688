import { type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { InputError } from "../../domain/errors.ts";

/** One JSON object a line. Errors are cut down, since some carry the request or the text that caused them. */
export function createLog(destination: DestinationStream): Logger {
  return pino(
    {
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: {
        err: (error: Error & { code?: string }) =>
          error instanceof InputError
            ? { type: error.name }
            : { type: error?.name, code: error?.code, stack: error?.stack ?? String(error) },
      },
    },
    {
      write(line) {
        try {
          destination.write(line);
        } catch {
          // A full disk or a closed pipe costs the log's lines, and must not cost patients their interpreters.
        }
      },
    },
  );
}
