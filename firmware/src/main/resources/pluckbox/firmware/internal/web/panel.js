"use strict";
const POLL_MILLIS = 60;
const DRAG_PIXELS = 200;
const TYPED_KEYS = ["A", "W", "S", "E", "D", "F", "T", "G", "Y", "H", "U", "J", "K"].map(letter => "Key" + letter);
const USUAL_KNOBS = ["decay", "brightness", "pick.position", "body", "phaser.depth", "master"];

const byId = id => document.getElementById(id);
const clamp = position => Math.max(0, Math.min(1, position));
const token = new URLSearchParams(location.search).get("token");
const painters = [];
const midiPainters = [];
const queue = [];
/** What is down, and the request that lets go of it. */
const held = new Map();
const DONE = { save: "Saved", rename: "Renamed", move: "Moved", delete: "Deleted; Undo brings it back" };
let layout;
let reloads;
let lowestKey = 48;
let message = { text: "", until: 0 };

function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

async function ask(path, body) {
  const headers = { ...(token && { Authorization: "Bearer " + token }), ...(held.size && { "X-Holding": "1" }) };
  const reply = await fetch(path, { method: body ? "POST" : "GET", headers, body, signal: AbortSignal.timeout(8000) });
  if (!reply.ok) throw new Error(await reply.text());
  return reply;
}

function tell(text) {
  message = { text, until: Date.now() + 4000 };
}

/** Requests go out in order; of a knob's moves that wait, only the last does. */
async function send(...words) {
  const last = queue.length > 1 && queue.at(-1);
  if (last && ["knob", "slide"].includes(words[0]) && last[0] === words[0] && last[1] === words[1]) queue.pop();
  if (queue.push(words) > 1) return;
  for (; queue.length; queue.shift()) {
    const verb = queue[0][0];
    await ask("do", queue[0].join("\t"))
      .then(reply => reply.text())
      .then(text => (text || DONE[verb]) && tell(text || DONE[verb]), error => tell(error.message));
  }
}

function hold(holder, press, release) {
  if (!held.has(holder)) {
    held.set(holder, release);
    send(...press);
  }
}

function letGo(holder) {
  if (held.has(holder)) send(...held.get(holder));
  held.delete(holder);
}

const letGoOfAll = () => [...held.keys()].forEach(letGo);

/** Holds while a finger, the mouse, space or enter is down on a button. */
function makeHoldable(button, requests) {
  button.onpointerdown = event => {
    button.setPointerCapture(event.pointerId);
    hold(button, ...requests());
  };
  button.onkeydown = event => [" ", "Enter"].includes(event.key) && hold(button, ...requests());
  button.onkeyup = event => [" ", "Enter"].includes(event.key) && letGo(button);
  // With shift, the mouse leaves it down until the next click.
  button.onpointerup = event => event.shiftKey || letGo(button);
  button.onpointercancel = () => letGo(button);
  button.onblur = () => button.matches(".down") && letGo(button);
  button.oncontextmenu = () => false;
}

/** A knob that reports each move as a part of its whole travel. */
function addKnob(parent, name, step, onMove) {
  const control = add(parent, "div", "control");
  const knob = Object.assign(add(control, "div", "knob"), { tabIndex: 0, role: "slider", ariaLabel: name });
  const parts = { control, knob, cap: add(knob, "div", "cap"), mark: add(knob, "div", "mark"), movedAt: 0 };
  parts.name = add(control, "div", "name", name);
  parts.value = add(control, "div", "value");
  const move = by => {
    parts.movedAt = Date.now();
    onMove(by);
  };
  let last;
  knob.onpointerdown = event => {
    knob.setPointerCapture(event.pointerId);
    last = event;
  };
  knob.onpointermove = event => {
    if (!knob.hasPointerCapture(event.pointerId)) return;
    move((last.clientY - event.clientY + event.clientX - last.clientX) / DRAG_PIXELS);
    last = event;
  };
  knob.onwheel = event => {
    event.preventDefault();
    move(-Math.sign(event.deltaY) * step);
  };
  knob.onkeydown = event => {
    const by = { ArrowUp: step, ArrowRight: step, ArrowDown: -step, ArrowLeft: -step, PageUp: 5 * step,
      PageDown: -5 * step, End: 1, Home: -1 }[event.key];
    if (by) move(by);
    return !by;
  };
  return parts;
}

function point(element, position) {
  element.style.rotate = 300 * position - 150 + "deg";
}

/** One of the board's pots if `index` is given, and else a knob straight on a parameter. */
function addPot(pot, index) {
  const simulated = index !== undefined;
  let position = 0;
  const parts = addKnob(byId("knobs"), pot.name, 0.025, by => {
    position = clamp(position + by);
    point(parts.cap, position);
    send(simulated ? "knob" : "slide", pot.name, position.toFixed(4));
  });
  parts.control.classList.toggle("pedal", Boolean(pot.pedal));
  painters.push(state => {
    const page = simulated ? state.page : 0;
    const [target, text] = state.values[pot.pages[page]];
    if (Date.now() - parts.movedAt > 500) position = simulated ? state.pots[index] : target;
    point(parts.cap, position);
    point(parts.mark, target);
    parts.control.classList.toggle("waiting", simulated && state.gaps[index] !== 0);
    parts.name.textContent = page ? pot.pages[page].replace(".", " ") : pot.name.replace(".", " ");
    parts.value.textContent = parts.knob.ariaValueText = text;
    parts.knob.ariaValueNow = Math.round(100 * position);
  });
}

function addEncoder(name) {
  const detent = 1 / 16;
  let travel = 0;
  const parts = addKnob(byId("encoders"), name, detent, by => {
    const steps = Math.round((travel + by) / detent) - Math.round(travel / detent);
    travel += by;
    if (steps) send("turn", name, steps);
    point(parts.cap, 0.5 + Math.round(travel / detent) * detent);
  });
  parts.knob.role = "spinbutton";
  parts.mark.hidden = true;
}

function addSwitch(part, index) {
  const foot = add(byId("feet"), "div", "foot");
  const button = Object.assign(add(foot, "button"), { ariaLabel: part.name + " switch", title: "Shift-click holds it" });
  const legend = add(foot, "div");
  add(legend, "div", "name", part.name);
  add(legend, "div", "", part.legend);
  makeHoldable(button, () => [["hold", part.name], ["release", part.name]]);
  painters.push(state => button.ariaPressed = state.switches[index]);
}

function addLed(led, index) {
  const light = Object.assign(add(byId("leds"), "div", "led " + led.shows, led.name), { role: "img" });
  painters.push(state => {
    light.classList.toggle("lit", state.leds[index]);
    light.ariaLabel = led.name + (state.leds[index] ? " is lit" : " is dark");
  });
}

/** One button shows a target's controller and learns another. The second frees it, or gives it its default again. */
function addAssignment(row, key) {
  const buttons = add(row, "span", "assignment");
  const learn = Object.assign(add(buttons, "button", "", "Learn"), { ariaLabel: "MIDI learn for " + key });
  const free = Object.assign(add(buttons, "button"), { hidden: true });
  learn.onclick = () => send("learn", learn.textContent === "Waiting" ? "cancel" : key);
  free.onclick = () => send("learn", key, free.textContent === "Free" ? "none" : "default");
  midiPainters.push((midi, state) => {
    const assigned = midi.assigned[key];
    const isFree = assigned === "none";
    learn.textContent = state.learning === key ? "Waiting" : isFree ? "Learn" : assigned.replace(/^\d/, "CC $&");
    free.hidden = isFree && !midi.changed.includes(key);
    free.textContent = isFree ? "Default" : "Free";
    free.ariaLabel = `${free.textContent} controller for ${key}`;
  });
}

function addFunction(key) {
  const row = add(byId("functions"), "div", "parameter");
  add(row, "span", "name", key);
  addAssignment(row, key);
}

function addAftertouch(parameters) {
  const list = byId("aftertouch");
  parameters.filter(parameter => !parameter.box).forEach(({ key }) => add(list, "option", "", key));
  list.onchange = () => send("learn", "aftertouch", list.value);
  midiPainters.push(({ assigned }) => {
    if (list.dataset.shown !== assigned.aftertouch) list.value = list.dataset.shown = assigned.aftertouch;
  });
}

/** The latest message is at the top. */
function paintMessages({ messages }) {
  byId("messages").replaceChildren();
  for (const columns of messages.reverse()) {
    const row = add(byId("messages"), "tr", columns.at(-1).startsWith("ignored") ? "ignored" : "");
    columns.forEach(text => add(row, "td", "", text));
  }
  if (!messages.length) add(add(byId("messages"), "tr", "ignored"), "td", "", "No message has come yet.").colSpan = 5;
}

function addParameter({ key, about, steps, box }) {
  const row = Object.assign(add(byId(box ? "settings" : "parameters"), "div", "parameter"), { title: about });
  add(row, "span", "name", key);
  const value = add(row, "span", "value");
  const slider = Object.assign(add(row, "input"), { type: "range", max: steps || 200, ariaLabel: key });
  addAssignment(row, key);
  let movedAt = 0;
  slider.oninput = () => {
    movedAt = Date.now();
    send("slide", key, slider.value / slider.max);
  };
  painters.push(state => {
    const [position, text] = state.values[key];
    if (Date.now() - movedAt > 500) slider.value = Math.round(position * slider.max);
    value.textContent = slider.ariaValueText = text;
  });
}

function addKeyboard() {
  const requests = offset => [["note", lowestKey + offset, 100], ["note", lowestKey + offset, 0]];
  for (let offset = 0; offset <= 24; offset++) {
    const key = add(byId("keys"), "button", [1, 3, 6, 8, 10].includes(offset % 12) ? "black" : "");
    makeHoldable(key, () => requests(offset));
    painters.push(() => {
      key.classList.toggle("down", held.has(key) || held.has(TYPED_KEYS[offset]));
      key.ariaLabel = "Note " + (lowestKey + offset);
      key.textContent = offset % 12 ? "" : "C" + ((lowestKey + offset) / 12 - 1);
    });
  }
  onkeydown = event => {
    if (event.target.matches("#name, select, dialog *") || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    if (TYPED_KEYS.includes(event.code)) hold(event.code, ...requests(TYPED_KEYS.indexOf(event.code)));
    lowestKey = Math.max(24, Math.min(84, lowestKey + ({ KeyZ: -12, KeyX: 12 }[event.code] ?? 0)));
  };
  onkeyup = event => letGo(event.code);
  onblur = onpagehide = letGoOfAll;
}

function paintDisplay(rows) {
  const canvas = Object.assign(byId("display"), { hidden: !rows.length, height: rows.length });
  const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "#8fe3ff" });
  rows.forEach((row, y) => [...row].forEach((pixel, x) => pixel === "1" && pen.fillRect(x, y, 1, 1)));
}

function paintProgram(state) {
  const list = byId("presets");
  const names = state.presets.includes(state.preset) ? state.presets : [...state.presets, state.preset];
  const shown = JSON.stringify([names, state.numbers, state.preset]);
  if (list.dataset.shown !== shown) {
    list.dataset.shown = shown;
    const label = (name, index) => `${state.numbers[index] ?? "--"}\u2002${name}`;
    list.replaceChildren(...names.map((name, index) => new Option(label(name, index), name, false, name === state.preset)));
    list.dataset.number = state.numbers[names.indexOf(state.preset)] ?? "";
    ["rename", "move", "delete"].forEach(verb => byId(verb).disabled = !state.presets.includes(state.preset));
    byId("name").placeholder = state.preset;
  }
  const decibels = Math.max(-60, 20 * Math.log10(state.peak));
  byId("meter").ariaValueNow = Math.round(decibels);
  byId("meter").firstChild.style.width = -decibels / 0.6 + "%";
  byId("voices").textContent = state.voices + (state.voices === 1 ? " voice" : " voices");
  paintDisplay(state.display ?? []);
}

/** Asks before a request about the preset that is playing. With a `field`, the answer is the request's last word. */
function addDialog(verb, question, field) {
  byId(verb).onclick = () => {
    const name = byId("name").placeholder;
    const dialog = Object.assign(byId("dialog"), { returnValue: "" });
    const answer = Object.assign(byId("answer"), { hidden: !field, disabled: !field, ...field?.(name) });
    byId("question").textContent = question(name);
    byId("confirm").textContent = byId(verb).textContent;
    dialog.onclose = () => dialog.returnValue && send(verb, name, ...(field ? [answer.value] : []));
    dialog.showModal();
    answer.select();
  };
}

function build(board) {
  byId("board").textContent = board.board === "none" ? "" : board.board;
  if (board.simulated) {
    board.pots.forEach(addPot);
    board.encoders.forEach(addEncoder);
    board.switches.forEach(addSwitch);
    board.leds.forEach(addLed);
  } else {
    USUAL_KNOBS.forEach(key => addPot({ name: key, pages: [key] }));
  }
  byId("knobs").hidden = !byId("knobs").children.length;
  board.parameters.forEach(addParameter);
  board.functions.forEach(addFunction);
  addAftertouch(board.parameters);
  midiPainters.push(paintMessages);
  addKeyboard();
  painters.push(paintProgram);
  ["previous", "next", "undo"].forEach(verb => byId(verb).onclick = () => send(verb));
  // Panic does not wait behind the page's other requests.
  byId("panic").onclick = () => ask("do", "panic").catch(error => tell(error.message));
  addDialog("rename", name => `New name for ${name}`, name => ({ type: "text", value: name }));
  addDialog("move", name => `Program number for ${name}`, () => ({ type: "number", min: 0, value: byId("presets").dataset.number }));
  addDialog("delete", name => `Delete ${name}? If it was saved over a factory preset, that comes back.`);
  byId("presets").onchange = event => send("preset", event.target.value);
  byId("saving").onsubmit = () => {
    send("save", byId("name").value || byId("name").placeholder);
    byId("name").value = "";
    return false;
  };
}

async function poll(wasLost) {
  let notice;
  let lost = false;
  try {
    const state = await (await ask("state")).json();
    // A restart or a reload may have brought another board.
    if (wasLost || state.reloads !== reloads) {
      const text = await (await ask("layout")).text();
      if (layout && text !== layout) return location.reload();
      if (!layout) build(JSON.parse(text));
      layout = text;
      reloads = state.reloads;
    }
    painters.forEach(paint => paint(state));
    if (document.querySelector("details[open]")) {
      const midi = await (await ask("midi")).json();
      midiPainters.forEach(paint => paint(midi, state));
    }
    notice = [...(Date.now() < message.until ? [message.text] : []), ...state.faults, ...state.notices].join("\n");
  } catch (error) {
    lost = true;
    notice = "Pluckbox does not answer: " + error.message;
  }
  if (byId("notice").textContent !== notice) byId("notice").textContent = notice;
  setTimeout(poll, lost ? 1000 : POLL_MILLIS, lost);
}

poll(true);
