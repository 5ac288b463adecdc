// Results as HTML. Their words come from the library.

import { addressOf, button, make, saveLink } from "./dom.js";

/** @import { Block, Events, Input, Table } from "./protocol.d.ts" */

/** A long table is set in parts, so that the page stays quick. */
const FIRST_ROWS = 100;
const MORE_ROWS = 1000;
/** A browser takes minutes over a label of megabytes, and answers nothing meanwhile. */
const LONGEST_LABEL = 2000;

const CAPTIONS = {
  worst: "The worst pair, with its deepest hole and its closest points",
  ratios: "The worst mesh ratio as the design grows",
  matrix: "Every pair of coordinates",
};

/** @param {Table} table */
function tableOf({ aligns, rows: [headings = [], ...rows] }) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const row = (tag, cells) =>
    make(
      "tr",
      {},
      cells.map((cell, index) => make(tag, { className: aligns[index] }, [cell])),
    );
  /** @param {string[]} cells */
  const bodyRow = (cells) => {
    const own = row("td", cells);
    if (headings[0] === "Verdict") own.dataset.verdict = cells[0];
    return own;
  };
  const body = make("tbody");
  const more = button("", () => extend(MORE_ROWS));
  /** @param {number} count */
  const extend = (count) => {
    body.append(...rows.splice(0, count).map(bodyRow));
    more.textContent = `Show more rows (${rows.length} left)`;
    if (rows.length === 0) more.remove();
  };
  const table = make("table", {}, [make("thead", {}, [row("th", headings)]), body]);
  const scroller = { className: "scroller", tabIndex: 0, role: "group", ariaLabel: "Table" };
  const whole = make("div", {}, [make("div", scroller, [table]), more]);
  extend(FIRST_ROWS);
  return whole;
}

/**
 * @param {Block[]} blocks
 * @param {string} className
 */
export function documentOf(blocks, className) {
  const tags = /** @type {const} */ ({ title: "h3", heading: "h4", paragraph: "p" });
  const parts = blocks.map((block) =>
    block.type === "table" ? tableOf(block) : make(tags[block.type], {}, [block.text]),
  );
  return make("div", { className }, parts);
}

/** @param {string[]} notes */
export function notesOf(notes) {
  const items = notes.map((note) => make("li", {}, [note]));
  return make("ul", { className: "notes", hidden: notes.length === 0 }, items);
}

/**
 * @param {Events["file"]} file
 * @param {boolean} isOpen
 */
export function cardOf({ name, tone, verdict, statement, message }, isOpen) {
  const summary = make("summary", {}, [
    make("span", { className: "badge" }, [verdict]),
    make("bdi", { className: "name" }, [name]),
  ]);
  const body = statement
    ? documentOf(statement, "statement")
    : make("p", { className: "message" }, [message ?? ""]);
  return make("details", { className: `card file ${tone}`, open: isOpen }, [summary, body]);
}

/**
 * An image runs no script and loads nothing.
 * @param {Events["figure"]} figure
 */
export function figureOf({ name, svg, notes }) {
  const caption = make("figcaption", {}, [make("h4", {}, [CAPTIONS[name]]), notesOf(notes)]);
  if (svg === null) {
    caption.firstChild?.after(make("p", {}, ["It is not drawn here. `meshcert plot` says:"]));
    return make("figure", {}, [caption]);
  }
  const save = saveLink(`Save ${name}.svg`, `${name}.svg`, svg);
  const labels = svg.split("</text>").map((part) => part.slice(part.lastIndexOf(">") + 1));
  if (labels.some((label) => label.length > LONGEST_LABEL)) {
    return make("figure", {}, [
      caption,
      make("p", {}, ["A name in it is too long to show."]),
      save,
    ]);
  }
  const src = addressOf(new Blob([svg], { type: "image/svg+xml" }));
  const image = make("img", { src, alt: CAPTIONS[name], loading: "lazy" });
  return make("figure", {}, [caption, image, save]);
}

/**
 * @param {Events["certificate"]} certificate
 * @param {Input} table
 */
export function offerOf({ name, text, command }, table) {
  const code = make("code", { id: "command" }, [command]);
  const copy = button("Copy the command", async () => {
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Selected: copy it with the keyboard";
    }
  });
  const save = saveLink("Save the certificate", name, text);
  save.classList.add("primary");
  // Only what came from the disk is a File.
  const isOnDisk = table.blob instanceof File;
  const saveTable = isOnDisk ? [] : [saveLink(`Save ${table.name}`, table.name, table.blob)];
  const where = isOnDisk ? "Beside your table" : `With the table saved as ${table.name}`;
  return make("div", { className: "card offer" }, [
    make("h3", {}, ["Your certificate"]),
    make("p", {}, [`The checker has accepted it. ${where}, this command writes the same bytes:`]),
    make("pre", {}, [code]),
    make("div", { className: "buttons" }, [save, ...saveTable, copy]),
  ]);
}
