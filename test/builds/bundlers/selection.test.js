import { expect, test } from "vitest";
import { readSelection } from "../../../transformer/builds/selection.ts";

test.each([
  [
    {},
    "/app",
    ["/app/a.ts", "/linked/a.ts", "/app/my_node_modules/a.ts"],
    ["/app/node_modules/x/a.js", "/node_modules/x/a.js"],
  ],
  [{}, "/node_modules/app", ["/node_modules/app/a.ts"], ["/node_modules/x/a.js"]],
  [{ include: [] }, "/app", ["/app/a.ts"], []],
  [{ include: "src" }, "/app", ["/app/src/a/b.ts"], ["/app/src2/a.ts", "/other/src/a.ts"]],
  [{ include: "./src/*.ts" }, "/app/", ["/app/src/.a.ts"], ["/app/src/a/b.ts"]],
  [{ include: "**/*.ts" }, "/app", ["/app/a.ts", "/linked/a.ts"], ["/app/a.js", "/app/node_modules/x/a.ts"]],
  [{ include: "../lib/**" }, "/repo/app", ["/repo/lib/a.ts"], ["/repo/app/a.ts"]],
  [{ include: "/repo/lib/**" }, "/repo/app", ["/repo/lib/a.ts"], ["/repo/app/a.ts"]],
  [
    { include: ["/a (1)/src/**", "app/[id]"] },
    "/a (1)",
    ["/a (1)/src/a.ts", "/a (1)/app/[id]/a.ts"],
    ["/a (1)/a.ts"],
  ],
  [
    { include: /node_modules\/x\// },
    "/app",
    ["/app/node_modules/.pnpm/x@1/node_modules/x/a.js"],
    ["/app/a.ts"],
  ],
  [
    { include: "node_modules/x" },
    "/app",
    ["/app/node_modules/x/a.js", "/app/node_modules/.pnpm/x@1/node_modules/x/a.js", "/node_modules/x/a.js"],
    ["/app/node_modules/xy/a.js"],
  ],
  [
    { exclude: "**/test/**" },
    "/test/app",
    ["/test/app/a.ts"],
    ["/test/app/test/a.ts", "/test/app/node_modules/x/a.js"],
  ],
  [{ include: "src", exclude: /old/g }, "/app", ["/app/src/a.ts"], ["/app/src/old.ts", "/app/src/old.js"]],
  [{}, "C:\\app", ["C:\\app\\a.ts", "D:/a.ts"], ["C:\\app\\node_modules\\x\\a.js"]],
  [
    { include: ["src\\**", "c:\\app\\lib"], exclude: /\/old\// },
    "c:\\app",
    ["C:/app/src/a.ts", "C:\\app\\lib\\a.ts"],
    ["C:\\app\\a.ts", "C:\\app\\src\\old\\a.ts"],
  ],
  [{ include: "packages/*/src" }, "/app", ["/app/packages/a/src/b/c.ts"], ["/app/packages/a/test/c.ts"]],
  [{ include: ["src", "!src/old"] }, "/app", ["/app/src/a.ts"], ["/app/src/old/a.ts", "/app/a.ts"]],
  [{ include: "!**/*.test.ts" }, "/app", ["/app/a.ts"], ["/app/a.test.ts"]],
  [{ exclude: ["src", "!src/new"] }, "/app", ["/app/src/new/a.ts", "/app/a.ts"], ["/app/src/a.ts"]],
  [
    { include: "src" },
    "\\\\host\\share\\app",
    ["\\\\host\\share\\app\\src\\a.ts"],
    ["//host/share/app/a.ts"],
  ],
  [{ include: ["src", "Lib/*.ts"] }, "C:\\App", ["c:/app/SRC/a.ts", "C:/APP/lib/a.ts"], ["c:/app/a.ts"]],
])("%o in %s", (options, root, taken, left) => {
  const { selects } = readSelection(options);
  expect([...taken, ...left].filter((file) => selects(file, root))).toEqual(taken);
});

test.each([
  [{ include: 1 }, '"include" cannot be number'],
  [{ exclude: ["a", ""] }, '"exclude" cannot be ""'],
  [{ includes: "src" }, 'unknown option "includes"'],
  ["src", '"options" cannot be "src"'],
])("refuses %o", (options, message) => {
  expect(() => readSelection(options)).toThrow(message);
});
