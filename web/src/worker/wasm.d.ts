// What emscripten makes of web/bridge.
declare module "pauta-wasm" {
  export default function instantiate(): {
    allocateUTF8(text: string): number;
    UTF8ToString(pointer: number): string;
    _free(pointer: number): void;
    _pauta_answer(request: number): number;
  };
}
