// WebAssembly instances. Each binary has one that is shared, made on first use, whose memory never grows.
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
  module: WebAssembly.Module;
}

const PAGE_BYTES = 2 ** 16;
const instances = new WeakMap<object, Wasm | string>();

function bytesOf({ base64 }: Binary): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

function instantiate(source: () => BufferSource | WebAssembly.Module, extraBytes = 0): Wasm | string {
  if (typeof WebAssembly !== "object") return "this host has no WebAssembly";
  try {
    const { instance, module } = instantiateSync(source());
    const memory = instance.exports.memory as WebAssembly.Memory;
    if (extraBytes > 0) memory.grow(Math.ceil(extraBytes / PAGE_BYTES));
    const { buffer } = memory;
    return { exports: instance.exports, buffer, bytes: new Uint8Array(buffer), module };
  } catch (error) {
    return `this host would not run WebAssembly SIMD: ${error instanceof Error ? error.message : error}`;
  }
}

/** The instance of a precompiled module or of the embedded binary, or the reason why there can be none. */
export function loadWasm(binary: Binary, module?: object): Wasm | string {
  const key = module ?? binary;
  const loaded = instances.get(key) ?? instantiate(() => module ?? bytesOf(binary));
  instances.set(key, loaded);
  return loaded;
}

/** Another instance of the same kernels, whose memory has room after the shared one's length; or why there is none. */
export const ownWasm = ({ module }: Wasm, extraBytes: number): Wasm | string => instantiate(() => module, extraBytes);
