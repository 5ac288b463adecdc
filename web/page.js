// Turns what the user does into jobs, and their events into what is shown.

import { button, byId, make, releaseAddresses } from "./dom.js";
import { exampleInputs, inputsOf } from "./files.js";
import { TableForm } from "./form.js";
import { cardOf, documentOf, figureOf, notesOf, offerOf } from "./report.js";
import { Runner } from "./runner.js";

/** @import { Event, Events, Flag, Input, Job } from "./protocol.d.ts" */

/** How long typing must pause before the table is read again. */
const PAUSE_MS = 300;
/** Of more certificates than this, only those that fail are unfolded. */
const OPEN_CARDS = 3;
/** @type {Flag[]} */
const EXAMPLE_FLAGS = [
  ["columns", "speed,load,angle"],
  ["bounds", "10:50,0:2,-8:8"],
];

const verdict = byId("verdict", HTMLElement);
const remedies = byId("remedies", HTMLElement);
const results = byId("results", HTMLElement);
const activity = byId("activity", HTMLElement);
const bar = byId("bar", HTMLProgressElement);
const chooser = byId("files", HTMLInputElement);
const pasted = byId("pasted", HTMLTextAreaElement);
const noWorkLimit = byId("no-work-limit", HTMLInputElement);

const runner = new Runner();
const form = new TableForm(
  () => begin("read", PAUSE_MS),
  () => begin("prove"),
);

/** @type {Promise<Input[]>} */
let coming = Promise.resolve([]);
/** @type {Input[]} */
let inputs = [];
/** @type {Job["task"] | undefined} */
let lastTask;
/** The card that tables and figures go into. */
let card = make("details");
let startedAt = 0;

/** @param {Events["verdict"]} event */
function setVerdict({ tone, headline, detail }) {
  verdict.className = tone;
  verdict.replaceChildren(make("strong", {}, [headline]), " ", make("p", {}, [detail]));
  remedies.replaceChildren();
}

/** @param {boolean} isBusy */
function setBusy(isBusy) {
  if (!isBusy && activity.contains(document.activeElement)) verdict.focus();
  activity.hidden = !isBusy;
  results.ariaBusy = `${isBusy}`;
  startedAt = performance.now();
  showStage("Starting");
  showTime();
}

/** @param {string} text */
function showStage(text) {
  byId("stage", HTMLElement).textContent = text;
  bar.removeAttribute("value");
}

function showTime() {
  const seconds = Math.floor((performance.now() - startedAt) / 1000);
  byId("time", HTMLElement).textContent = `${seconds} s`;
}

/** @returns {Flag[]} */
function currentFlags() {
  return noWorkLimit.checked ? [...form.flags, ["no_work_limit", ""]] : form.flags;
}

/**
 * Every job with a verdict starts here, and so with the last one gone.
 * @param {Job["task"]} task
 */
function begin(task, pause = 0) {
  lastTask = task;
  setVerdict({ tone: "working", headline: "working", detail: "" });
  results.replaceChildren();
  releaseAddresses();
  form.doubtReading();
  setBusy(true);
  const paused = new Promise((resume) => setTimeout(resume, pause));
  const job = Promise.all([coming, paused]).then(([own]) => ({
    task,
    inputs: own,
    flags: currentFlags(),
  }));
  runner.start(job, hear);
}

/**
 * @param {Input[] | Promise<Input[]>} given
 * @param {{ task?: Job["task"], flags?: Flag[], isTyped?: boolean }} how
 */
function take(given, { task = "open", flags = [], isTyped = false } = {}) {
  const own = (coming = Promise.resolve(given));
  own.then((all) => {
    if (coming === own) inputs = all;
  });
  if (!isTyped) pasted.value = "";
  form.reset();
  for (const flag of flags) form.set(flag);
  begin(task, isTyped ? PAUSE_MS : 0);
}

function takeText() {
  if (pasted.value.trim() !== "") {
    return take([{ name: "pasted.txt", blob: new Blob([pasted.value]) }], { isTyped: true });
  }
  runner.stop();
  lastTask = undefined;
  form.reset();
  results.replaceChildren();
  setBusy(false);
  setVerdict({ tone: "idle", headline: "nothing to check yet", detail: "" });
}

/** @param {Events["file"]} file */
function addCard(file) {
  // Several files have a card each, in their order.
  const input = inputs[results.childElementCount];
  const [isAlone, isVerified] = [inputs.length === 1, file.tone === "verified"];
  // The verdict on a lone file has its message already.
  const own = (card = cardOf(file, isVerified ? inputs.length <= OPEN_CARDS : !isAlone));
  results.append(own);
  if (isAlone || !isVerified || !input) return;
  const show = button("Show its tables and figures", () => {
    if (runner.isBusy) return;
    own.querySelector("summary")?.focus();
    show.remove();
    card = own;
    setBusy(true);
    runner.start({ task: "show", inputs: [input], flags: currentFlags() }, hear);
  });
  show.className = "when-idle";
  own.append(show);
}

/** @param {Events["verdict"]} event */
function conclude(event) {
  setVerdict(event);
  form.dropDoubtedReading();
  if (event.tone === "error" && form.isShown) {
    remedies.append(...form.remedies(event.detail));
  } else if (event.tone === "error" && inputs.length === 1 && results.querySelector(".file")) {
    remedies.append(button("Read it as a table of points", () => begin("read")));
  }
  // What is being typed stays in sight.
  if (lastTask === "prove" || (lastTask === "open" && pasted.value === "")) {
    verdict.scrollIntoView({ block: "nearest" });
  }
}

/**
 * Ends a job before its time. A verdict that it had reached stands, as only figures come after.
 * @param {Events["verdict"]} event
 */
function interrupt(event) {
  runner.stop();
  setBusy(false);
  if (verdict.className !== "working") {
    card.append(notesOf([`Not all tables and figures were made: ${event.detail}`]));
    return;
  }
  setVerdict(event);
  form.dropDoubtedReading();
  remedies.append(button("Start again", again));
}

function again() {
  if (remedies.contains(document.activeElement)) verdict.focus();
  if (lastTask) begin(lastTask);
}

function stopWork() {
  if (!runner.isBusy) return;
  interrupt({ tone: "idle", headline: "stopped", detail: "you ended the work before it was done" });
}

/** @param {Event} event */
function hear(event) {
  switch (event.type) {
    case "stage":
      return showStage(event.text);
    case "progress":
      return event.share === null
        ? bar.removeAttribute("value")
        : bar.setAttribute("value", `${event.share}`);
    case "file":
      return addCard(event);
    case "tables":
      return card.append(documentOf(event.blocks, "tables"));
    case "figure":
      return card.querySelector(".tables")?.before(figureOf(event));
    case "columns":
      return form.showColumns(event);
    case "reading":
      return form.showReading(event);
    case "certificate":
      return inputs[0] && results.append(offerOf(event, inputs[0]));
    case "audit":
      return results.append(notesOf(event.notes), documentOf(event.blocks, "card audit"));
    case "verdict":
      return conclude(event);
    case "failed": {
      const headline = lastTask === "prove" ? "not proved" : "not readable";
      return interrupt({ tone: "error", headline, detail: event.message });
    }
    case "done":
      return setBusy(false);
  }
}

chooser.addEventListener("change", () => {
  const chosen = inputsOf(chooser.files);
  // Or else the same file could not be chosen again.
  chooser.value = "";
  if (chosen.length > 0) take(chosen);
});
pasted.addEventListener("input", takeText);
noWorkLimit.addEventListener("change", again);
byId("stop", HTMLButtonElement).addEventListener("click", stopWork);
setInterval(showTime, 1000);

for (const example of byId("examples", HTMLElement).querySelectorAll("button")) {
  example.addEventListener("click", () => {
    const isTable = example.value === "table";
    take(exampleInputs(example.value), isTable ? { task: "prove", flags: EXAMPLE_FLAGS } : {});
  });
}

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") stopWork();
});
document.addEventListener("paste", (event) => {
  const { target, clipboardData } = event;
  const isInField = target instanceof Element && target.matches("textarea, input:read-write");
  if (isInField || !clipboardData) return;
  event.preventDefault();
  // A spreadsheet copies a picture of its cells along with their text.
  const text = clipboardData.getData("text/plain");
  if (text.trim() !== "") {
    pasted.value = text;
    takeText();
  } else if (clipboardData.files.length > 0) {
    take(inputsOf(clipboardData.files));
  }
});
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  take(inputsOf(event.dataTransfer.files));
});
