// Node's hooks can change what a later loader gives, but not what it reads. tsx reads CommonJS
// files from the disk itself, and would strip the marks or stop at `x?` before we saw them.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { type LoweredFile, pathOf } from "./compiler.js";

/** Makes `fs.readFileSync` give the lowered text for this one file. Gives the function that ends it. */
export function overlay(file: LoweredFile): () => void {
  const { readFileSync } = fs;
  let isOn = true;
  const read = (...args: Parameters<typeof readFileSync>): string | Buffer => {
    const content = readFileSync(...args);
    return isOn && pathOf(args[0]) === file.path ? inFormOf(content, file.code) : content;
  };
  // It gives a string or bytes just when the original does, as the overloads say.
  fs.readFileSync = read as typeof readFileSync;
  syncBuiltinESMExports();

  return () => {
    isOn = false;
    if (fs.readFileSync !== read) return;
    fs.readFileSync = readFileSync;
    syncBuiltinESMExports();
  };
}

export function inFormOf(content: string | Buffer, code: string): string | Buffer {
  return typeof content === "string" ? code : Buffer.from(code);
}
