// What components take from outside the store.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { sharing } from "./state/plain.js";

/** The same object for as long as the value is equal, so that it can be a dependency. */
export function useSteady<T>(value: T): T {
  const last = useRef(value);
  last.current = sharing(last.current, value);
  return last.current;
}

/** What `read` gives, anew after each such event. */
export function useEventValue<T>(target: EventTarget, type: string, read: () => T): T {
  const [, setCount] = useState(0);
  useLayoutEffect(() => {
    const renew = (): void => setCount((count) => count + 1);
    target.addEventListener(type, renew);
    return () => target.removeEventListener(type, renew);
  }, [target, type]);
  return read();
}

export function useMedia(query: string): boolean {
  const list = useMemo(() => matchMedia(query), [query]);
  return useEventValue(list, "change", () => list.matches);
}
