// Turns arguments into bytes. The Rust code judges the values of the options.

/** The name of a value's type. Unlike `instanceof`, it also knows the values of a test runner's sandbox. */
export const typeOf = (value: unknown): string => Object.prototype.toString.call(value).slice("[object ".length, -1);

const isByte = (value: unknown) => typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 256;

/** A copy, since the caller may change the original before it is printed. */
export function bytesOf(name: string, value: unknown): Uint8Array {
  const type = typeOf(value);
  if (type === "ArrayBuffer") return new Uint8Array(value as ArrayBuffer).slice();
  if (type === "Uint8Array" || type === "Uint8ClampedArray" || (Array.isArray(value) && value.every(isByte))) {
    return new Uint8Array(value as ArrayLike<number>);
  }
  throw new TypeError(`${name} must be a Uint8Array, a Buffer, an ArrayBuffer or an array of bytes, not ${type}`);
}

export function jobOf(job: unknown, input: unknown): Uint8Array {
  if (typeof job !== "string") return bytesOf("the job", job);
  if (input && input !== "raw") return new TextEncoder().encode(job);
  throw new TypeError(
    'the job must be bytes, not a string: encode it as your till does, as in Buffer.from(job, "latin1"), ' +
      'or add { input: "auto" } for hex or another form of capture',
  );
}

export function objectOf<Value extends object>(name: string, value: Value): Value {
  if (typeOf(value) !== "Object") throw new TypeError(`${name} must be an object, not ${typeOf(value)}`);
  return value;
}
