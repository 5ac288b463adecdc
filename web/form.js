// The choices about a table. Each named field is a flag, and the list of columns writes two of them.

import { button, byId, make } from "./dom.js";
import { documentOf, notesOf } from "./report.js";

/** @import { Column, Events, Flag } from "./protocol.d.ts" */

const UNIT_RANGE = "0:1";
/** A covering radius reaches no more coordinates than this. */
const MOST_PROJECTED = 32;
/** A flag with its value, as a refusal suggests it. */
const SUGGESTED = /--(columns|bounds|lines|sizes) (-?\d[\w.,:/+-]*\w|\d)/g;

/** @param {Column} column */
function rowOf({ number, name, tightest, flaw }) {
  const tick = make("input", { type: "checkbox" });
  const range = make("input", { spellcheck: false, ariaLabel: `Range of column ${number}` });
  const label = make("label", {}, [tick, make("b", {}, [`${number}`]), make("bdi", {}, [name])]);
  const values = make("td", { className: flaw ? "flaw" : "span" }, [tightest ?? flaw ?? ""]);
  const element = make("tr", {}, [make("td", {}, [label]), make("td", {}, [range]), values]);
  return { number, tick, range, element };
}

export class TableForm {
  #form = byId("table", HTMLFormElement);
  #picker = byId("picker", HTMLTableSectionElement);
  #columns = byId("columns", HTMLInputElement);
  #bounds = byId("bounds", HTMLInputElement);
  #reading = byId("reading", HTMLElement);
  /** @type {ReturnType<typeof rowOf>[]} */
  #rows = [];
  /** What the rows were made from. While that stays, so do they, and the focus in them. */
  #listed = "";
  /** Whether `--bounds` was written from the rows, and not the other way round. */
  #rowsLead = false;
  #edited;

  /**
   * @param {() => void} edited
   * @param {() => void} submitted
   */
  constructor(edited, submitted) {
    this.#edited = edited;
    this.#form.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLInputElement && this.#picker.contains(target)) {
        this.#writeFlags(target.type !== "checkbox");
      } else if (target === this.#bounds || target === this.#columns) {
        this.#rowsLead = false;
      }
      edited();
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      submitted();
    });
  }

  get isShown() {
    return !this.#form.hidden;
  }

  /** @returns {Flag[]} */
  get flags() {
    /** @type {Flag[]} */
    const all = [...new FormData(this.#form)].map(([key, value]) => [key, String(value).trim()]);
    return all.filter(([, value]) => value !== "");
  }

  reset() {
    this.#form.reset();
    this.#form.hidden = true;
    this.#rowsLead = false;
    this.#reading.replaceChildren();
  }

  /** @param {Flag} flag */
  set([key, value]) {
    const field = byId(key, HTMLInputElement);
    field.value = value;
    field.closest("details")?.setAttribute("open", "");
    this.#rowsLead = false;
  }

  /** @param {Events["columns"]} event */
  showColumns({ name, columns, count }) {
    this.#form.hidden = false;
    byId("table-name", HTMLElement).textContent = name;
    byId("picker-frame", HTMLElement).hidden = count === 0;
    byId("unlisted", HTMLElement).hidden = count === columns.length;
    const listed = JSON.stringify(columns.map((own) => [own.name, own.tightest, own.flaw]));
    if (listed !== this.#listed) {
      [this.#listed, this.#rows, this.#rowsLead] = [listed, columns.map(rowOf), false];
      this.#picker.replaceChildren(...this.#rows.map(({ element }) => element));
    }
    const bounds = this.#bounds.value.trim();
    this.#rows.forEach(({ tick, range }, index) => {
      tick.checked = columns[index]?.isPicked ?? false;
      range.disabled = !tick.checked;
      if (this.#rowsLead) return;
      range.value = columns[index]?.range ?? "";
      range.placeholder = bounds === "" || bounds.includes(",") ? UNIT_RANGE : bounds;
    });
    this.#offerProjections(columns.filter(({ isPicked }) => isPicked).length);
  }

  /** @param {Events["reading"]} event */
  showReading({ notices, points }) {
    this.#reading.replaceChildren(documentOf(points, "points"), notesOf(notices));
    this.#reading.classList.remove("stale");
  }

  /** The reading keeps its place until the next, so that the button below it does not jump. */
  doubtReading() {
    this.#reading.classList.add("stale");
  }

  dropDoubtedReading() {
    if (this.#reading.classList.contains("stale")) this.#reading.replaceChildren();
  }

  /**
   * A button for each flag that `message` suggests.
   * @param {string} message
   */
  remedies(message) {
    return [...message.matchAll(SUGGESTED)].map(([flag, key = "", value = ""]) =>
      button(`Use ${flag}`, () => {
        this.set([key, value]);
        byId(key, HTMLInputElement).focus({ preventScroll: true });
        this.#edited();
      }),
    );
  }

  /** @param {boolean} isRangeEdited */
  #writeFlags(isRangeEdited) {
    const picked = this.#rows.filter(({ tick }) => tick.checked);
    this.#columns.value = picked.map(({ number }) => number).join(",");
    this.#rowsLead ||= isRangeEdited || this.#rows.some(({ range }) => range.value !== "");
    if (!this.#rowsLead) return;
    const ranges = picked.map(({ range }) => range.value.trim() || range.placeholder);
    this.#bounds.value = ranges.join(",");
  }

  /** @param {number} dimension */
  #offerProjections(dimension) {
    const select = byId("projections", HTMLSelectElement);
    const most = Math.min(dimension - 1, MOST_PROJECTED);
    for (let size = 3; size <= MOST_PROJECTED; size++) {
      const option = [...select.options].find(({ value }) => value === `${size}`);
      if (size <= most && !option) {
        select.add(new Option(`every ${size} coordinates`, `${size}`), select.length - 1);
      } else if (size > most && !option?.selected) {
        option?.remove();
      }
    }
  }
}
