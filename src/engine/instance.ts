// The WebAssembly instance: compiled on first use, shared by everything, with a memory that never grows.
import { instantiateSync } from "@assemblyscript/loader";
import { BINARY_BASE64 } from "./binary.generated.js";

export interface Wasm {
  /** The functions of assembly/index.ts. Each caller declares the ones that it uses. */
  exports: unknown;
  buffer: ArrayBuffer;
  bytes: Uint8Array;
}

const instances = new WeakMap<object, Wasm | string>();
const EMBEDDED = {};

function embeddedBinary(): Uint8Array<ArrayBuffer> {
  const text = atob(BINARY_BASE64);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  return binary;
}

function instantiate(module?: object): Wasm | string {
  if (typeof WebAssembly !== "object") return "this host has no WebAssembly";
  try {
    const { exports } = instantiateSync((module as WebAssembly.Module | undefined) ?? embeddedBinary()).instance;
    const { buffer } = exports.memory as WebAssembly.Memory;
    return { exports, buffer, bytes: new Uint8Array(buffer) };
  } catch (error) {
    return `this host would not run WebAssembly SIMD: ${error instanceof Error ? error.message : error}`;
  }
}

/** The instance of a precompiled module or of the embedded binary, or the reason why there can be none. */
export function loadWasm(module?: object): Wasm | string {
  const key = module ?? EMBEDDED;
  const loaded = instances.get(key) ?? instantiate(module);
  instances.set(key, loaded);
  return loaded;
}
