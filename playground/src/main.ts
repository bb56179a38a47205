// Wires the page's parts together.
import { transform as toJavaScript } from "sucrase";
import type { Diagnostic } from "../../transformer/engine/index.js";
import { compile, type Compiled, type Marker } from "./compile.js";
import { lightLines, lightSpan, outputEditor, setText, sourceEditor, underline } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { runInSandbox } from "./sandbox.js";
import { fragmentOf, type State, stateIn, SWITCHES } from "./state.js";

function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${id}`);
  return found;
}

function withText<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  textContent: string,
  className = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent, className });
}

const [runButton, stopButton] = [element("run", HTMLButtonElement), element("stop", HTMLButtonElement)];
const [printed, problems] = [element("printed", HTMLElement), element("problems", HTMLElement)];
const examples = element("examples", HTMLSelectElement);
const switchOf = (name: string): HTMLInputElement => element(name, HTMLInputElement);
const source = sourceEditor(element("source", HTMLElement), { edited: update, pointed });
const output = outputEditor(element("output", HTMLElement));

let compiled: Compiled = { code: "", diagnostics: [], markers: [] };
let litMarker: Marker | undefined;
let stopRunning: (() => void) | undefined;
let saving: ReturnType<typeof setTimeout> | undefined;

function currentState(): State {
  const isOn = (name: keyof typeof SWITCHES): boolean => switchOf(name).checked;
  return {
    source: source.state.doc.toString(),
    switches: { guard: isOn("guard"), fuse: isOn("fuse"), declaredExports: isOn("declaredExports") },
  };
}

function load(state: State): void {
  for (const [name, isOn] of Object.entries(state.switches)) switchOf(name).checked = isOn;
  stop();
  printed.replaceChildren();
  setText(output, "");
  setText(source, state.source);
  update();
}

function update(): void {
  const state = currentState();
  compiled = compile(state.source, state.switches);
  const hasErrors = compiled.diagnostics.length > 0;
  // The last output stays, dimmed, so that the pane does not flash at each keystroke.
  if (!hasErrors) setText(output, compiled.code);
  element("output", HTMLElement).classList.toggle("stale", hasErrors);
  runButton.disabled = hasErrors;
  underline(source, compiled.diagnostics);
  problems.replaceChildren(...compiled.diagnostics.map(problemItem));
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name]?.source === state.source) ?? "";
  // Browsers limit how often the address may change.
  clearTimeout(saving);
  saving = setTimeout(() => history.replaceState(null, "", fragmentOf(state)), 300);
}

function problemItem({ line, column, code, message, hint, start, end }: Diagnostic): HTMLElement {
  const button = withText("button", `${line}:${column} ${code}: ${message}`);
  button.append(withText("span", `hint: ${hint}`));
  button.addEventListener("click", () => {
    source.dispatch({
      selection: { anchor: start, head: Math.min(end, source.state.doc.length) },
      scrollIntoView: true,
    });
    source.focus();
  });
  return button;
}

function pointed(offset: number | null): void {
  const marker = compiled.markers.find(
    ({ start, end }) => offset !== null && start <= offset && offset <= end,
  );
  if (marker === litMarker) return;
  litMarker = marker;
  lightSpan(source, marker);
  lightLines(output, marker?.lines ?? []);
}

function run(): void {
  stop();
  printed.replaceChildren();
  try {
    const { code } = toJavaScript(compiled.code, {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
    });
    stopRunning = runInSandbox(code, (message) =>
      printed.append(
        message.kind === "done"
          ? withText("div", "Finished.", "note")
          : withText("div", String(message.text), message.kind === "log" ? "" : "error"),
      ),
    );
    stopButton.disabled = false;
  } catch (error) {
    printed.append(withText("div", String(error), "error"));
  }
}

function stop(): void {
  stopRunning?.();
  stopRunning = undefined;
  stopButton.disabled = true;
}

runButton.addEventListener("click", run);
stopButton.addEventListener("click", () => {
  stop();
  printed.append(withText("div", "Stopped.", "note"));
  runButton.focus();
});
for (const name of Object.keys(SWITCHES)) switchOf(name).addEventListener("change", update);
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener("change", () => load(EXAMPLES[examples.value] ?? currentState()));
addEventListener("hashchange", () => load(stateIn(location.hash) ?? currentState()));
load(stateIn(location.hash) ?? Object.values(EXAMPLES)[0] ?? currentState());
