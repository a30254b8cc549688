/** One line of `doctor`. */
export interface Check {
  name: string;
  status: "ok" | "warning" | "failed";
  /** What was found and, unless all is well, how to fix it. */
  message: string;
}

export function check(
  name: string,
  trouble: string | false,
  well: string,
  status: Check["status"] = "failed",
): Check {
  return trouble ? { name, status, message: trouble } : { name, status: "ok", message: well };
}
