// Reads what Page.java embedded.

export const data = JSON.parse(document.getElementById("data").textContent);

/** Returns the bytes of a numbered block, as an ArrayBuffer. */
export function block(number) {
  const text = atob(document.getElementById(`block-${number}`).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}
