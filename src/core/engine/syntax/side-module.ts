// A grammar's .wasm is a side module: a library that expects a program to give it memory, a stack and an allocator.
// This gives it the least that it needs to run alone.

export type WasmModule = object;

// Node's type declarations leave WebAssembly out.
export const { WebAssembly } = globalThis as unknown as {
  WebAssembly: {
    Module: {
      new (bytes: Uint8Array): WasmModule;
      exports(module: WasmModule): { name: string }[];
    };
    Instance: new (module: WasmModule, imports: object) => { exports: unknown };
    Memory: new (pages: { initial: number; maximum?: number }) => { buffer: ArrayBuffer; grow(pages: number): void };
    Table: new (slots: { initial: number; element: "anyfunc" }) => object;
    Global: new (type: { value: "i32"; mutable: boolean }, value: number) => object;
    RuntimeError: ErrorConstructor;
  };
};

export interface SideModule<Exports> {
  exports: Exports;
  /** The memory from here on is the caller's. */
  freeStart: number;
  /** Grows the memory to at least that many bytes, and returns it. */
  reserve(bytes: number): ArrayBuffer;
}

const PAGE_BYTES = 2 ** 16;
/** The stack comes first, then the module's data, then what it allocates. Each has far more room than it uses. */
const STACK_END = 2 ** 16;
const HEAP_START = 2 ** 20;
const HEAP_END = 2 ** 22;
const TABLE_SLOTS = 64;
/** Unused pages cost nothing, but V8 collects garbage at 32 MB of new buffers, and each time the memory grows. */
const INITIAL_BYTES = 28 * 2 ** 20;

export function instantiate<Exports>(module: WasmModule): SideModule<Exports> {
  const memory = new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE_BYTES });
  let allocated = HEAP_START;
  const env = {
    memory,
    __indirect_function_table: new WebAssembly.Table({ initial: TABLE_SLOTS, element: "anyfunc" }),
    __stack_pointer: new WebAssembly.Global({ value: "i32", mutable: true }, STACK_END),
    __memory_base: STACK_END,
    // Slot 0 is the null pointer.
    __table_base: 1,
    calloc(count: number, bytes: number): number {
      const address = allocated;
      allocated += 8 * Math.ceil((count * bytes) / 8);
      if (allocated > HEAP_END) throw new RangeError("the grammar's parser has allocated more than it may");
      return address;
    },
    free(): void {},
  };
  const exports = new WebAssembly.Instance(module, { env }).exports as Exports & { __wasm_apply_data_relocs(): void };
  exports.__wasm_apply_data_relocs();
  const reserve = (bytes: number): ArrayBuffer => {
    if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
    return memory.buffer;
  };
  return { exports, freeStart: HEAP_END, reserve };
}
