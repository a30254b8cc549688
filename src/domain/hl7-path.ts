import { InputError } from "./errors.ts";

/** A place in an HL7 message, written `PID-15`, `PID-15.2` or `OBX-5 where OBX-3 is INTERP`. */
export interface Hl7Path {
  segment: string;
  field: number;
  /** Null is the field's first component. */
  component: number | null;
  /** Picks among segments that repeat. */
  where: { path: Hl7Path; is: string } | null;
}

const PLACE = /^([A-Z][A-Z\d]{2})[-.]([1-9]\d{0,2})(?:\.([1-9]\d?))?$/;

export function parseHl7Path(text: string): Hl7Path {
  const [, own = text, other, is] = /^(\S+) where (\S+) is (.+)$/i.exec(text.trim()) ?? [];
  const [, segment, field, component] = PLACE.exec(own.trim().toUpperCase()) ?? [];
  const where = other && is ? { path: parseHl7Path(other), is } : null;
  if (!segment || (where && where.path.segment !== segment))
    throw new InputError("Write a field such as PID-15, ZPD-3.1, or OBX-5 where OBX-3 is INTERP.");
  return { segment, field: Number(field), component: component ? Number(component) : null, where };
}
