// The platform's own names. Bundlers, minifiers and compilers look for calls of these as they are
// written, so the lowered text assumes that nothing replaces one during the arguments of a call to it.
import type { Node } from "./1-parse/ast.js";

const NAMES = new Set(
  `Array ArrayBuffer Atomics BigInt Boolean DataView Date Error AggregateError RangeError SyntaxError TypeError Infinity Intl JSON
  Map Math NaN Number Object Promise Proxy Reflect RegExp Set String Symbol Uint8Array WeakMap WeakRef WeakSet undefined
  decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt
  AbortController AbortSignal Blob Buffer File FormData Headers Request Response SharedWorker TextDecoder TextEncoder URL
  URLSearchParams WebSocket Worker atob btoa clearInterval clearTimeout console fetch importScripts queueMicrotask require
  setInterval setTimeout structuredClone
  $state $derived $effect $inspect`.split(/\s+/),
);

/** These are always there too, but programs do assign to their members. */
const MUTABLE =
  /^(?:arguments|document|globalThis|localStorage|location|navigator|performance|process|self|window)$/;

export function isEverywhere(name: string): boolean {
  return NAMES.has(name) || MUTABLE.test(name);
}

/** `members` is how many names follow the first, as the one in `console.log`. */
export function isBuiltInCallee(root: Node, members: number, text: string): boolean {
  if (root.type === "MetaProperty") return members === 1;
  return (
    root.type === "Identifier" &&
    ((NAMES.has(root.name) && members <= 1) || text === "navigator.serviceWorker.register")
  );
}
