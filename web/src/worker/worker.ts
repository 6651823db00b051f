// Runs pauta away from the page's thread.
import instantiate from "pauta-wasm";

const pauta = instantiate();

// JSON writes half of a surrogate pair as an escape, which the bridge would refuse.
const wellFormed = (_: string, value: unknown) =>
  typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;

self.onmessage = (event: MessageEvent<unknown>) => {
  const request = pauta.allocateUTF8(JSON.stringify(event.data, wellFormed));
  const answer = pauta.UTF8ToString(pauta._pauta_answer(request));
  pauta._free(request);
  self.postMessage(JSON.parse(answer));
};
