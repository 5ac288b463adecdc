// Where files come from: the page itself, or a drop.

/** @import { Input } from "./protocol.d.ts" */

/**
 * The bytes that `scripts/web.sh` packed into `element`.
 * @param {HTMLElement} element
 * @param {string} type
 */
export async function unpacked(element, type = "") {
  const text = atob(element.textContent);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Blob([await new Response(stream).arrayBuffer()], { type });
}

/**
 * @param {string} example
 * @returns {Promise<Input[]>}
 */
export function exampleInputs(example) {
  const parts = [...document.scripts].filter(({ dataset }) => dataset.example === example);
  return Promise.all(
    parts.map(async (part) => ({ name: part.dataset.name ?? "", blob: await unpacked(part) })),
  );
}

/**
 * @param {FileList | null} files
 * @returns {Input[]}
 */
export function inputsOf(files) {
  return [...(files ?? [])].map((blob) => ({ name: blob.name, blob }));
}
