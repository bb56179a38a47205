// A real tsserver, driven over stdio as an editor drives it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createInterface } from "node:readline";
import { createProject, installed } from "./project.js";
import { PLUGIN } from "./tspc.js";

export function tsconfig(options = {}, rest = {}) {
  const base = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
  return { compilerOptions: { ...base, skipLibCheck: true, plugins: [PLUGIN], ...options }, ...rest };
}

/** Starts the server of a new project. Folders with a tsconfig each are written into it later. */
export async function startEditor(version, { packages, preferences, prepare } = {}) {
  const project = createProject({ packages });
  // A copy, because tsserver looks for plugins beside its own real path.
  cpSync(installed(`typescript-${version}`), project.path("node_modules/typescript"), {
    recursive: true,
    filter: (path) => !/(_tsc\.js|\.generated\.json)$/.test(path),
  });
  await prepare?.(project);
  const editor = new Editor(project);
  await editor.request("configure", { preferences, formatOptions: FORMAT });
  return editor;
}

const FORMAT = { indentSize: 2, tabSize: 2, convertTabsToSpaces: true, newLineCharacter: "\n" };

class Editor {
  events = [];
  #child;
  #waiting = new Map();
  #sequence = 0;
  #opened = [];

  constructor(project) {
    this.project = project;
    const server = project.path("node_modules/typescript/lib/tsserver.js");
    this.#child = spawn(process.execPath, [server, "--disableAutomaticTypingAcquisition"], {
      cwd: project.dir,
      stdio: ["pipe", "pipe", "inherit"],
    });
    createInterface({ input: this.#child.stdout }).on("line", (line) => {
      if (!line.startsWith("{")) return;
      const message = JSON.parse(line);
      if (message.type === "event") this.events.push(message);
      const answered =
        message.request_seq ?? (message.event === "requestCompleted" && message.body.request_seq);
      this.#waiting.get(answered)?.(message);
    });
    this.#child.on("exit", () => {
      for (const settle of this.#waiting.values()) settle({ success: false, message: "tsserver has exited" });
    });
  }

  /** Gives the response's body, or nothing where there is no answer. Rejects if the server fails. */
  async request(command, args) {
    const seq = ++this.#sequence;
    this.#child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const response = await new Promise((resolve) => this.#waiting.set(seq, resolve));
    this.#waiting.delete(seq);
    if (response.success === false && response.message !== "No content available.")
      throw new Error(`${command} ${JSON.stringify(args)}: ${response.message}`);
    return response.body;
  }

  /** Writes the files of one folder, with a tsconfig unless they bring their own. */
  write(folder, files) {
    for (const [name, content] of Object.entries({ "tsconfig.json": tsconfig(), ...files }))
      this.project.write(`${folder}/${name}`, content);
  }

  async open(name, text = this.project.read(name)) {
    const file = new OpenFile(this, this.project.path(name), text);
    this.#opened.push(file.path);
    await this.request("updateOpen", { openFiles: [{ file: file.path, fileContent: text }] });
    return file;
  }

  closeAll() {
    return this.request("updateOpen", { closedFiles: this.#opened.splice(0) });
  }

  async stop() {
    this.#child.stdin.end();
    if (this.#child.exitCode === null) await once(this.#child, "exit");
  }
}

export function offsetOf(text, { line, offset }) {
  return text
    .split("\n")
    .slice(0, line - 1)
    .reduce((sum, { length }) => sum + length + 1, offset - 1);
}

export function textAt(text, { start, end }) {
  return text.slice(offsetOf(text, start), offsetOf(text, end));
}

export function applied(text, edits) {
  const placed = edits.map((edit) => ({
    ...edit,
    from: offsetOf(text, edit.start),
    to: offsetOf(text, edit.end),
  }));
  return placed
    .sort((a, b) => a.from - b.from)
    .reduceRight((result, { from, to, newText }) => result.slice(0, from) + newText + result.slice(to), text);
}

/** A place is an offset, or a piece of the text with `|` for the caret, which is else at its start. */
class OpenFile {
  constructor(editor, path, text) {
    Object.assign(this, { editor, path, text });
  }

  at(place) {
    let index = place;
    if (typeof place === "string") {
      index = this.text.indexOf(place.replace("|", ""));
      if (index < 0) throw new Error(`${place} is not in ${this.path}`);
      index += Math.max(0, place.indexOf("|"));
    }
    const lines = this.text.slice(0, index).split("\n");
    return { line: lines.length, offset: lines.at(-1).length + 1 };
  }

  range(piece) {
    const start = this.text.indexOf(piece);
    return rangeOf({ start: this.at(piece), end: this.at(start + piece.length) });
  }

  ask(command, place, args) {
    return this.editor.request(command, {
      file: this.path,
      ...(place !== undefined && this.at(place)),
      ...args,
    });
  }

  async replace(before, after) {
    const index = this.text.indexOf(before);
    const change = { start: this.at(before), end: this.at(index + before.length), newText: after };
    this.text = applied(this.text, [change]);
    await this.editor.request("updateOpen", {
      changedFiles: [{ fileName: this.path, textChanges: [change] }],
    });
  }

  async hover(place) {
    return (await this.ask("quickinfo", place))?.displayString;
  }

  async completions(place) {
    return (await this.ask("completionInfo", place))?.entries.map(({ name }) => name);
  }

  /** As they are pushed to an editor after a keystroke. */
  async diagnostics(kinds = ["syntaxDiag", "semanticDiag"]) {
    const { events } = this.editor;
    const known = events.length;
    await this.editor.request("geterr", { files: [this.path], delay: 0 });
    const found = events.slice(known).filter(({ event }) => kinds.includes(event));
    if (found.length !== kinds.length) throw new Error(`tsserver failed to check ${this.path}`);
    return found.flatMap(({ body }) => body.diagnostics);
  }

  /** Each as its code, line and the text under the squiggle. */
  async errors() {
    return (await this.diagnostics()).map(
      (item) => `${item.code} ${item.start.line}: ${textAt(this.text, item)}`,
    );
  }

  fixes(diagnostic) {
    return this.ask("getCodeFixes", undefined, { ...rangeOf(diagnostic), errorCodes: [diagnostic.code] });
  }

  /** The text after those of the changes that are for this file. */
  after(changes) {
    return applied(this.text, changes.find(({ fileName }) => fileName === this.path)?.textChanges ?? []);
  }
}

function rangeOf({ start, end }) {
  return { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
}
