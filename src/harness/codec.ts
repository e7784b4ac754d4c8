import { parseDouble, toHex } from "../float/hex.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const TYPED_ARRAYS = { $Float64Array: Float64Array, $Float32Array: Float32Array } as const;

function encodeObject(value: object): Json {
  if (Array.isArray(value)) return Array.from(value, encode);
  for (const [tag, type] of Object.entries(TYPED_ARRAYS)) {
    if (value instanceof type) return { [tag]: Array.from(value, encode) };
  }
  if ((Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype) {
    throw new TypeError(`a ${value.constructor?.name ?? "class instance"} is not plain data`);
  }
  const fields = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, encode(field)]));
  return Object.keys(fields).some((key) => key.startsWith("$")) ? { $object: fields } : fields;
}

/** Plain data as readable JSON, bit for bit. What JSON lacks is wrapped in an object with one `$` key. */
export function encode(value: unknown): Json {
  switch (typeof value) {
    case "number":
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : { $float: toHex(value) };
    case "bigint":
      return { $bigint: value.toString() };
    case "undefined":
      return { $undefined: null };
    case "string":
    case "boolean":
      return value;
    case "object":
      return value === null ? null : encodeObject(value);
    default:
      throw new TypeError(`a ${typeof value} is not plain data`);
  }
}

const decodeFields = (fields: { [key: string]: Json }): unknown =>
  Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, decode(field)]));

function decodeTagged(tag: string, body: Json): unknown {
  if (tag === "$undefined") return undefined;
  if (tag === "$bigint" && typeof body === "string" && /^-?\d+$/.test(body)) return BigInt(body);
  if (tag === "$float" && typeof body === "string" && parseDouble(body) !== undefined) return parseDouble(body);
  if ((tag === "$Float64Array" || tag === "$Float32Array") && Array.isArray(body)) {
    return new TYPED_ARRAYS[tag](body.map(decode) as number[]);
  }
  if (tag === "$object" && typeof body === "object" && body !== null && !Array.isArray(body)) return decodeFields(body);
  throw new TypeError(`${JSON.stringify({ [tag]: body })} is not a value`);
}

export function decode(json: Json): unknown {
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map(decode);
  const tagged = Object.entries(json).find(([key]) => key.startsWith("$"));
  return tagged === undefined ? decodeFields(json) : decodeTagged(...tagged);
}
