// One WebAssembly instance for each binary: compiled on first use, shared, with a memory that never grows.
import { instantiateSync } from "@assemblyscript/loader";

/** An embedded binary, as scripts/kernels.ts writes it. */
export interface Binary {
  /** What a precompiled module must state to stand in for it. */
  release: string;
  base64: string;
}

export interface Wasm {
  /** The binary's functions. Each caller declares the ones that it uses. */
  exports: unknown;
  buffer: ArrayBuffer;
  bytes: Uint8Array;
}

const instances = new WeakMap<object, Wasm | string>();

function decode({ base64 }: Binary): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function instantiate(binary: Binary, module?: object): Wasm | string {
  if (typeof WebAssembly !== "object") return "this host has no WebAssembly";
  try {
    const { exports } = instantiateSync((module as WebAssembly.Module | undefined) ?? decode(binary)).instance;
    const { buffer } = exports.memory as WebAssembly.Memory;
    return { exports, buffer, bytes: new Uint8Array(buffer) };
  } catch (error) {
    return `this host would not run WebAssembly SIMD: ${error instanceof Error ? error.message : error}`;
  }
}

/** The instance of a precompiled module or of the embedded binary, or the reason why there can be none. */
export function loadWasm(binary: Binary, module?: object): Wasm | string {
  const key = module ?? binary;
  const loaded = instances.get(key) ?? instantiate(binary, module);
  instances.set(key, loaded);
  return loaded;
}
