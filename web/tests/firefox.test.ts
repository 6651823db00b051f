// The same scenarios, in a process of their own.
process.env.PAUTA_BROWSER = "firefox";
await import("./all.test.js");

export {};
