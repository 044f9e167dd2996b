// Plays the recording that export.c describes. Text reaches the page only through textContent.
"use strict";

const byId = (id) => document.getElementById(id);
const recording = JSON.parse(byId("recording").textContent);
const steps = recording.steps.map(([kind, position, narration, ...panes]) => (
  { kind, position, narration, panes }));
const firstNumber = BigInt(recording.first);
const LOG_LINES = 9;

let current = 0;
let timer = null;

// ---- Drawing ----

function element(tag, className, text) {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}

function runElements(lineIndex) {
  return recording.lines[lineIndex].map(([role, text, columns]) => {
    const span = element("span", recording.roles[role], text);
    if (columns !== undefined) {
      span.classList.add("cell");
      span.style.width = `${columns}ch`;
    }
    return span;
  });
}

function draw(target, drawingIndex) {
  target.replaceChildren(...recording.drawings[drawingIndex].map((lineIndex) => {
    const line = element("div", "", "");
    line.append(...runElements(lineIndex));
    return line;
  }));
}

const pane = (name) => document.querySelector(`[data-pane="${name}"]`);
const stepNumber = (index) => (firstNumber + BigInt(index)).toLocaleString("en-US");

function drawLog() {
  const start = Math.max(0, Math.min(current - LOG_LINES + 3, steps.length - LOG_LINES));
  byId("log").replaceChildren(...steps.slice(start, start + LOG_LINES).map((step, offset) => {
    const index = start + offset;
    const item = element("li", `kind-${step.kind}`, "");
    item.append(element("span", "number", stepNumber(index)),
      ...runElements(recording.drawings[step.narration][0]));
    if (index === current) item.setAttribute("aria-current", "step");
    if (index > current) item.classList.add("to-come");
    item.addEventListener("click", () => stopAt(index));
    return item;
  }));
}

// A bar for each step: its height is the position in the subject, and its colour the kind.
function drawTimeline() {
  const canvas = byId("timeline");
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const context = canvas.getContext("2d");
  const low = steps.reduce((least, step) => Math.min(least, step.position), Infinity);
  const high = steps.reduce((most, step) => Math.max(most, step.position), low + 1);
  const colours = new Map([...new Set(steps.map((step) => step.kind))].map((kind) => {
    canvas.className = `kind-${kind}`;
    const style = getComputedStyle(canvas);
    return [kind, style.getPropertyValue("--hue") || style.getPropertyValue("--dim")];
  }));
  const thumb = 16 * devicePixelRatio; // the bars line up with the middle of the slider's thumb
  const pitch = (canvas.width - thumb) / Math.max(steps.length - 1, 1);
  const width = Math.max(1, Math.min(pitch * 0.7, thumb * 0.75));
  steps.forEach((step, index) => {
    const height = canvas.height * (0.15 + 0.85 * (step.position - low) / (high - low));
    context.fillStyle = colours.get(step.kind);
    const left = Math.round(index * pitch + (thumb - width) / 2);
    context.fillRect(left, canvas.height - height, width, height);
  });
}

function show(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  recording.stepPanes.forEach((name, i) => draw(pane(name), step.panes[i]));
  draw(byId("narration"), step.narration);
  byId("kind").textContent = step.kind;
  byId("kind").className = `kind-${step.kind}`;
  byId("slider").value = current;
  byId("position").textContent = `step ${stepNumber(current)} of ${recording.total}`;
  byId("slider").setAttribute("aria-valuetext", byId("position").textContent);
  drawLog();
}

// ---- Sizes ----

const lineWidths = recording.lines.map(
  (runs) => runs.reduce((sum, [, text, columns]) => sum + (columns ?? text.length), 0));

// Makes room for the largest of the drawings, and returns its height.
function reserve(name, drawingIndexes) {
  let columns = 1;
  let rows = 1;
  for (const index of new Set(drawingIndexes)) {
    const lines = recording.drawings[index];
    rows = Math.max(rows, lines.length);
    columns = Math.max(columns, ...lines.map((line) => lineWidths[line]));
  }
  pane(name).style.setProperty("--columns", columns);
  pane(name).style.setProperty("--rows", rows);
  return rows;
}

function layOut() {
  for (const [name, index] of Object.entries(recording.fixedPanes)) {
    reserve(name, [index]);
    draw(pane(name), index);
  }
  const rows = Object.fromEntries(recording.stepPanes.map(
    (name, i) => [name, reserve(name, steps.map((step) => step.panes[i]))]));
  byId("stage").style.setProperty("--stage-rows", rows.pattern + rows.subject);
  byId("slider").max = steps.length - 1;
  byId("position").style.minWidth =
    `min(100%, ${`step ${stepNumber(steps.length - 1)} of ${recording.total}`.length}ch)`;
  if (recording.title) document.title = byId("title").textContent = recording.title;
}

// ---- Playing ----

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  pause();
  if (current === steps.length - 1) show(0);
  byId("play").textContent = "Pause";
  timer = setInterval(() => {
    show(current + 1);
    if (current === steps.length - 1) pause();
  }, 1000 / byId("speed").value);
}

function stopAt(index) {
  pause();
  show(index);
}

function changeSpeed(change) {
  const speed = byId("speed");
  speed.selectedIndex = Math.max(0, Math.min(speed.selectedIndex + change, speed.length - 1));
  if (timer) play();
}

function nextBacktrack() {
  const index = steps.findIndex((step, i) => i > current && step.kind === "backtrack");
  if (index >= 0) stopAt(index);
}

function setDark(dark) {
  document.documentElement.classList.toggle("dark", dark);
  drawTimeline();
}

const actions = {
  first: () => stopAt(0),
  back: () => stopAt(current - 1),
  play: () => (timer ? pause() : play()),
  forward: () => stopAt(current + 1),
  last: () => stopAt(steps.length - 1),
  theme: () => setDark(!document.documentElement.classList.contains("dark")),
};

// Page Up and Page Down are what a presenter's remote control sends.
const keys = new Map([
  ["ArrowLeft", actions.back], ["ArrowRight", actions.forward],
  ["PageUp", actions.back], ["PageDown", actions.forward],
  ["Home", actions.first], ["End", actions.last],
  [" ", actions.play],
  ["+", () => changeSpeed(1)], ["-", () => changeSpeed(-1)],
  ["b", nextBacktrack], ["t", actions.theme],
]);

function onKey(event) {
  const action = keys.get(event.key) ?? keys.get(event.key.toLowerCase());
  const forControl = event.key === " " && event.target.matches("button, select");
  if (!action || forControl || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  action();
}

function listen() {
  for (const [id, action] of Object.entries(actions)) {
    byId(id).addEventListener("click", (event) => {
      if (event.detail > 0) event.currentTarget.blur(); // after a click, space still plays
      action();
    });
  }
  byId("slider").addEventListener("input", (event) => stopAt(Number(event.target.value)));
  byId("speed").addEventListener("change", () => changeSpeed(0));
  document.addEventListener("keydown", onKey);
  window.addEventListener("resize", drawTimeline);
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  darkness.addEventListener("change", () => setDark(darkness.matches));
  setDark(darkness.matches);
}

layOut();
show(recording.start);
listen();
