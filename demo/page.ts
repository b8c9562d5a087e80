// The page's fixed elements, and its message bar.

/** The element of `index.html` that has this ID. Throws if there is none. */
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as T;
}

/** Shows a message in the page's bar. An empty one hides the bar. */
export function say(message: string, kind: "note" | "error" = "note"): void {
  element("message-text").textContent = message;
  element("message").dataset.kind = kind;
  element("message").hidden = !message;
}

/** Has the browser save `bytes` as a file called `name`. */
export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
