// The only ways in which anything enters the document: as a text node, or as a file of its own.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, children = []) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children) element.append(child);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (element);
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return element;
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
export function button(label, onclick) {
  return make("button", { type: "button", onclick }, [label]);
}

/** @type {string[]} */
const addresses = [];

/**
 * An address for `blob`, which lasts until `releaseAddresses`.
 * @param {Blob} blob
 */
export function addressOf(blob) {
  const address = URL.createObjectURL(blob);
  addresses.push(address);
  return address;
}

export function releaseAddresses() {
  for (const address of addresses.splice(0)) URL.revokeObjectURL(address);
}

/**
 * The bytes have no type, so that a browser saves them, and never opens or renames them.
 * @param {string} label
 * @param {string} name
 * @param {BlobPart} contents
 */
export function saveLink(label, name, contents) {
  const href = addressOf(new Blob([contents], { type: "application/octet-stream" }));
  return make("a", { className: "button", download: name, href }, [label]);
}
