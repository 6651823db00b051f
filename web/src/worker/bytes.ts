// Bytes as strings, one character for each: the form that JSON and base64 take.

export function charactersOf(bytes: Uint8Array): string {
  const chunk = 8192;
  let characters = "";
  for (let at = 0; at < bytes.length; at += chunk) {
    characters += String.fromCharCode(...bytes.subarray(at, at + chunk));
  }
  return characters;
}

export function bytesOf(characters: string): Uint8Array {
  return Uint8Array.from(characters, (character) => character.charCodeAt(0));
}
