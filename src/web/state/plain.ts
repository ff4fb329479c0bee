// Plain data: objects and arrays compare by value, and anything else, such as a file, by identity.

type Members = Record<string, unknown>;

const isPlain = (value: unknown): value is Members =>
  Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);

function mapped(value: Members, change: (member: unknown, key: string) => unknown): unknown {
  if (Array.isArray(value)) return value.map((member, i) => change(member, String(i)));
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, change(member, key)]));
}

/** Without the members that are undefined. */
export const copyOf = <T>(value: T): T => (isPlain(value) ? (mapped(value, copyOf) as T) : value);

/** `next`, with each part that equals the same part of `last` replaced by that. So what has not changed keeps its identity. */
export function sharing<T>(last: unknown, next: T): T {
  if (last === next || !isPlain(last) || !isPlain(next) || Array.isArray(last) !== Array.isArray(next)) return next;
  const shared = mapped(next, (member, key) => sharing(last[key], member)) as Members;
  const keys = Object.keys({ ...last, ...shared });
  const isAlike = last.length === shared.length && keys.every((key) => Object.is(last[key], shared[key]));
  return (isAlike ? last : shared) as T;
}

export const isSame = (a: unknown, b: unknown): boolean => Object.is(sharing(a, b), a);
