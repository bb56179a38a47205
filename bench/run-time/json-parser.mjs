// A JSON parser in a contender's terms. Its document is this repository's lockfile.
import { readFileSync } from "node:fs";

const DOCUMENT = readFileSync(new URL("../../package-lock.json", import.meta.url), "utf8");

export function jsonParser({ fn, step, done }) {
  return [
    `const text = ${JSON.stringify(DOCUMENT)};
    const ESCAPES = { '"': '"', "\\\\": "\\\\", "/": "/", b: "\\b", f: "\\f", n: "\\n", r: "\\r", t: "\\t" };
    let at = 0;
    function peek() {
      let char = text.charCodeAt(at);
      while (char === 32 || char === 10 || char === 13 || char === 9) char = text.charCodeAt(++at);
      return char;
    }
    function expect(char) {
      if (peek() !== char) return err("unexpected character at " + at);
      return ok(at++);
    }
    function word(name, value) {
      if (!text.startsWith(name, at)) return err("unknown word at " + at);
      at += name.length;
      return ok(value);
    }
    function number() {
      const start = at;
      while ("+-.0123456789eE".includes(text[at])) at++;
      const value = Number(text.slice(start, at));
      return at === start || Number.isNaN(value) ? err("no value at " + start) : ok(value);
    }
    function escape() {
      const letter = text[at++];
      if (letter !== "u") return letter in ESCAPES ? ok(ESCAPES[letter]) : err("bad escape at " + at);
      const code = Number("0x" + text.slice(at, (at += 4)));
      return Number.isNaN(code) ? err("bad escape at " + at) : ok(String.fromCharCode(code));
    }`,
    fn(
      "string",
      "",
      `${step("open", "expect(34)")}
      for (let read = "", start = at; at < text.length; ) {
        const char = text.charCodeAt(at++);
        if (char === 34) ${done("read + text.slice(start, at - 1)")}
        if (char === 92) { read += text.slice(start, at - 1); ${step("escaped", "escape()")} read += escaped; start = at; }
      }
      return err("the string at " + open + " does not end");`,
    ),
    fn(
      "array",
      "",
      `const items = [];
      for (at++; peek() !== 93; ) {
        if (items.length > 0) { ${step("comma", "expect(44)")} }
        ${step("item", "value()")}
        items.push(item);
      }
      at++; ${done("items")}`,
    ),
    fn(
      "object",
      "",
      `const fields = new Map();
      for (at++; peek() !== 125; ) {
        if (fields.size > 0) { ${step("comma", "expect(44)")} }
        ${step("key", "string()")} ${step("colon", "expect(58)")} ${step("item", "value()")}
        fields.set(key, item);
      }
      at++; ${done("fields")}`,
    ),
    `function value() {
      switch (peek()) {
        case 123: return object();
        case 91: return array();
        case 34: return string();
        case 116: return word("true", true);
        case 102: return word("false", false);
        case 110: return word("null", null);
        default: return number();
      }
    }`,
    fn("job", "", `at = 0; ${step("lock", "value()")} ${done('lock.get("packages").size')}`),
  ].join("\n");
}
