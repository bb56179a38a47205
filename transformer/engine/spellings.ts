// How markers and marks are spelled, for the searches that come before any parsing.

export const MARKER_NAME = "unwrapOrReturn";

/** For a host's own filter: a file that this does not match has no markers. */
export const MARKER_HINT: RegExp = /unwrapOrReturn|@do\b/;

/** A string search. If false, the file has no markers and need not be parsed. */
export function mayHoldMarkers(text: string): boolean {
  return text.includes(MARKER_NAME) || mayHoldLiteralMarkers(text);
}

/** The same for `try!(r)` and `r?` alone, which no parser but ours can read. */
export function mayHoldLiteralMarkers(text: string): boolean {
  return text.includes("@do") && /@do(?![\w$/-])/.test(text) && /\btry!|\?\s*(?:[;,)\]}/]|$)/m.test(text);
}
