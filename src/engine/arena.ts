// Room in WebAssembly memory for programs and tables. When it is full it starts again, and owners write theirs anew.
import { ARENA_AT, ARENA_BYTES } from "../../assembly/memory.js";
import type { Wasm } from "./instance.js";

export interface Arena {
  /** An address from an earlier generation is no longer valid. */
  generation: number;
  reserve(bytes: number): number;
}

const arenas = new WeakMap<Wasm, Arena>();

export function arenaOf(wasm: Wasm): Arena {
  let usedBytes = 0;
  const arena: Arena = arenas.get(wasm) ?? {
    generation: 0,
    reserve(bytes) {
      if (usedBytes + bytes > ARENA_BYTES) {
        usedBytes = 0;
        arena.generation++;
      }
      const at = ARENA_AT + usedBytes;
      usedBytes += (bytes + 63) & ~63;
      return at;
    },
  };
  arenas.set(wasm, arena);
  return arena;
}
