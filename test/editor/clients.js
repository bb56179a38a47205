// The tsserver plugin and the language server behind one interface, in offsets and plain text.
// A place is a piece of the text, with `|` for the caret, which is else at its start.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { startLanguageServer } from "../support/language-client.js";
import { startEditor } from "../support/tsserver.js";

const documentOf = (text) => TextDocument.create("", "", 0, text);

class Client {
  #open = new Map();
  folder = "";

  path = (name) => this.project.path(`${this.folder}/${name}`);
  nameOf = (path) => relative(this.path("."), path);
  text = (name) => this.#open.get(name) ?? this.project.read(`${this.folder}/${name}`).replace(/^\uFEFF/, "");
  slice = (name, range) => documentOf(this.text(name)).getText(range);
  after = (name, edits) => TextDocument.applyEdits(documentOf(this.text(name)), edits);
  /** As `name:line text`. */
  show = ({ name, range }) => `${name}:${range.start.line + 1} ${this.slice(name, range)}`;

  at(name, place) {
    const index = this.text(name).indexOf(place.replace("|", ""));
    if (index < 0) throw new Error(`${place} is not in ${name}`);
    return documentOf(this.text(name)).positionAt(index + Math.max(0, place.indexOf("|")));
  }

  whole(name) {
    return { start: { line: 0, character: 0 }, end: documentOf(this.text(name)).positionAt(Infinity) };
  }

  async write(files) {
    for (const [name, text] of Object.entries(files)) this.project.write(`${this.folder}/${name}`, text);
    await this.wrote?.(Object.keys(files));
  }

  async open(name) {
    this.#open.set(name, this.text(name));
    await this.opened(name);
  }

  async replace(name, before, newText) {
    const range = { start: this.at(name, before), end: this.at(name, `${before}|`) };
    this.#open.set(name, this.after(name, [{ range, newText }]));
    await this.changed(name, range, newText);
  }

  async close(...names) {
    for (const name of names.length > 0 ? names : [...this.#open.keys()]) {
      this.#open.delete(name);
      await this.closed(name);
    }
  }

  async errors(name) {
    return (await this.diagnostics(name)).map(({ code, range }) => `${code} ${this.show({ name, range })}`);
  }

  async renamed(name, place, newName) {
    const edits = await this.rename(name, place, newName);
    return Object.fromEntries(Object.entries(edits).map(([file, list]) => [file, this.after(file, list)]));
  }
}

const fromTs = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const toTs = ({ line, character }) => ({ line: line + 1, offset: character + 1 });
const rangeOf = ({ start, end }) => ({ start: fromTs(start), end: fromTs(end) });
const editsOf = (changes) => changes.map((change) => ({ range: rangeOf(change), newText: change.newText }));

export class Plugin extends Client {
  async start(version) {
    const preferences = {
      includeCompletionsForModuleExports: true,
      includeInlayParameterNameHints: "all",
      providePrefixAndSuffixTextForRename: true,
    };
    this.editor = await startEditor(version, { preferences });
    this.project = this.editor.project;
  }

  stop = () => this.editor.stop();
  #ask = (command, name, args) => this.editor.request(command, { file: this.path(name), ...args });
  #askAt = (command, name, place, args) =>
    this.#ask(command, name, { ...toTs(this.at(name, place)), ...args });
  #placed = (items) =>
    items.map((item) => this.show({ name: this.nameOf(item.file), range: rangeOf(item) })).sort();
  #all = (name) => ({ start: 0, length: this.text(name).length });

  opened = (name) =>
    this.editor.request("updateOpen", {
      openFiles: [{ file: this.path(name), fileContent: this.text(name) }],
    });
  closed = (name) => this.editor.request("updateOpen", { closedFiles: [this.path(name)] });
  changed(name, { start, end }, newText) {
    const textChanges = [{ start: toTs(start), end: toTs(end), newText }];
    return this.editor.request("updateOpen", { changedFiles: [{ fileName: this.path(name), textChanges }] });
  }

  hover = async (name, place) => (await this.#askAt("quickinfo", name, place))?.displayString;
  definition = async (name, place) => this.#placed(await this.#askAt("definition", name, place));
  references = async (name, place) => this.#placed((await this.#askAt("references", name, place)).refs);
  completions = async (name, place) =>
    (await this.#askAt("completionInfo", name, place)).entries.map((entry) => entry.name);

  async diagnostics(name) {
    const found = [
      await this.#ask("syntacticDiagnosticsSync", name),
      await this.#ask("semanticDiagnosticsSync", name),
    ];
    return found.flat().map((item) => ({ code: item.code, range: rangeOf(item) }));
  }

  async imported(name, place, label, source) {
    const { entries } = await this.#askAt("completionInfo", name, place);
    const entry = entries.find((each) => each.name === label && each.sourceDisplay?.[0].text === source);
    const [details] = await this.#askAt("completionEntryDetails", name, place, { entryNames: [entry] });
    return this.after(name, editsOf(details.codeActions[0].changes[0].textChanges));
  }

  async rename(name, place, newName) {
    const { locs } = await this.#askAt("rename", name, place);
    const edit = (loc) => ({
      range: rangeOf(loc),
      newText: (loc.prefixText ?? "") + newName + (loc.suffixText ?? ""),
    });
    return Object.fromEntries(locs.map((file) => [this.nameOf(file.file), file.locs.map(edit)]));
  }

  async fixed(name) {
    const [{ code, range }] = await this.diagnostics(name);
    const [start, end] = [toTs(range.start), toTs(range.end)];
    const place = {
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
    const [fix] = await this.#ask("getCodeFixes", name, { ...place, errorCodes: [code] });
    return this.after(name, editsOf(fix.changes[0].textChanges));
  }

  async organized(name) {
    const [file] = await this.editor.request("organizeImports", {
      scope: { type: "file", args: { file: this.path(name) } },
    });
    return this.after(name, editsOf(file.textChanges));
  }

  async hinted(name) {
    const hints = await this.#ask("provideInlayHints", name, this.#all(name));
    return this.after(
      name,
      editsOf(hints.map(({ position, text }) => ({ start: position, end: position, newText: `«${text}»` }))),
    );
  }

  async tokens(name) {
    const { spans } = await this.#ask("encodedSemanticClassifications-full", name, {
      ...this.#all(name),
      format: "2020",
    });
    return spans.flatMap((start, index) =>
      index % 3 ? [] : this.text(name).slice(start, start + spans[index + 1]),
    );
  }

  folds = async (name) =>
    (await this.#ask("getOutliningSpans", name)).map(({ textSpan }) => textSpan.start.line);

  async formatted(name) {
    const { line, offset } = toTs(this.whole(name).end);
    return this.after(
      name,
      editsOf(await this.#ask("format", name, { line: 1, offset: 1, endLine: line, endOffset: offset })),
    );
  }
}

export class Server extends Client {
  #version = 0;

  async start(capabilities) {
    this.server = await startLanguageServer(capabilities);
    this.project = this.server.project;
    // A client that cannot watch says nothing.
    if (capabilities) this.wrote = undefined;
  }

  stop = () => this.server.stop();
  uri = (name) => this.server.uriOf(`${this.folder}/${name}`);
  ask = (method, name, params) =>
    this.server.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...params });
  askAt = (method, name, place, params) =>
    this.ask(method, name, { position: this.at(name, place), ...params });
  #tell = (method, name, more, params) =>
    this.server.notify(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name), version: ++this.#version, ...more },
      ...params,
    });
  #nameOf = (uri) => this.nameOf(fileURLToPath(uri));
  #placed = (items) =>
    items
      .map((item) =>
        this.show({
          name: this.#nameOf(item.targetUri ?? item.uri),
          range: item.targetSelectionRange ?? item.range,
        }),
      )
      .sort();

  #editsOf({ changes, documentChanges }) {
    const pairs =
      documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]) ?? Object.entries(changes);
    return Object.fromEntries(pairs.map(([uri, edits]) => [this.#nameOf(uri), edits]));
  }

  wrote = (names) =>
    this.server.notify("workspace/didChangeWatchedFiles", {
      changes: names.map((name) => ({ uri: this.uri(name), type: 2 })),
    });
  opened = (name) => this.#tell("didOpen", name, { languageId: "typescript", text: this.text(name) });
  closed = (name) => this.#tell("didClose", name);
  changed = (name, range, text) => this.#tell("didChange", name, {}, { contentChanges: [{ range, text }] });

  hover = async (name, place) =>
    (await this.askAt("hover", name, place))?.contents.value.replace(/```\w*/g, "").trim();
  definition = async (name, place) => this.#placed(await this.askAt("definition", name, place));
  references = async (name, place) =>
    this.#placed(await this.askAt("references", name, place, { context: { includeDeclaration: true } }));
  completions = async (name, place) =>
    (await this.askAt("completion", name, place)).items.map(({ label }) => label);
  diagnostics = async (name) =>
    (await this.ask("diagnostic", name)).items.filter(({ severity }) => severity < 3);
  rename = async (name, place, newName) =>
    this.#editsOf(await this.askAt("rename", name, place, { newName }));
  folds = async (name) => (await this.ask("foldingRange", name)).map(({ startLine }) => startLine + 1);

  async imported(name, place, label, source) {
    const { items } = await this.askAt("completion", name, place);
    const item = items.find((each) => each.label === label && each.data.source === source);
    return this.after(name, (await this.server.request("completionItem/resolve", item)).additionalTextEdits);
  }

  async #afterAction(name, range, context) {
    const [action] = await this.ask("codeAction", name, { range, context });
    return this.after(name, this.#editsOf(action.edit)[name]);
  }

  async fixed(name) {
    const [first] = await this.diagnostics(name);
    return this.#afterAction(name, first.range, { diagnostics: [first] });
  }

  organized = (name) =>
    this.#afterAction(name, this.whole(name), { diagnostics: [], only: ["source.organizeImports"] });

  async hinted(name) {
    const hints = await this.ask("inlayHint", name, { range: this.whole(name) });
    const edit = ({ position, label }) => ({
      range: { start: position, end: position },
      newText: `«${label.map(({ value }) => value).join("")}»`,
    });
    return this.after(name, hints.map(edit));
  }

  async tokens(name) {
    const { data } = await this.ask("semanticTokens/full", name);
    let [line, character] = [0, 0];
    return data.flatMap((lines, index) => {
      if (index % 5) return [];
      [line, character] = [line + lines, data[index + 1] + (lines ? 0 : character)];
      return this.slice(name, {
        start: { line, character },
        end: { line, character: character + data[index + 2] },
      });
    });
  }

  formatted = async (name) =>
    this.after(name, await this.ask("formatting", name, { options: { tabSize: 2, insertSpaces: true } }));
}
