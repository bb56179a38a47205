// Shortens the inferred unions in a hover.
//
//   Ok<User, "ok"> | Err<NotFound, "err"> | Err<"declined", "err">  →  Result<User, NotFound | "declined">
//
// A union with a status of its own stays as it is, since `Result` would not show that.

interface Member {
  readonly isOk: boolean;
  readonly args: readonly string[];
  readonly end: number;
}

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|=>|[^]/g;

export function withShortResults(text: string): string {
  for (const { index } of text.matchAll(/(?<![\w$."'`]|& )(?:Ok|Err)</g)) {
    const members = membersFrom(text, index);
    const short = shortFormOf(members);
    if (short) return text.slice(0, index) + withShortResults(short + text.slice(members.at(-1)?.end));
  }
  return text;
}

function membersFrom(text: string, start: number): Member[] {
  const members: Member[] = [];
  const next = /(?:\s*\|\s*)?(Ok|Err)</y;
  next.lastIndex = start;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    const { parts: args, length } = split(text.slice(next.lastIndex), ",");
    const end = next.lastIndex + length + 1;
    if (text[end - 1] !== ">" || /^(?:\[| &)/.test(text.slice(end))) break;
    members.push({ isOk: found[1] === "Ok", args, end });
    next.lastIndex = end;
  }
  return members;
}

function shortFormOf(members: readonly Member[]): string | undefined {
  const [oks, errs] = [members.filter(({ isOk }) => isOk), members.filter(({ isOk }) => !isOk)];
  if (oks.length === 0 || errs.length === 0) return undefined;
  const hasDefaultStatus = ({ isOk, args }: Member): boolean => args[1] === (isOk ? '"ok"' : '"err"');
  // neverthrow's sides name both types, so two `string`s alone might be its errors and no statuses.
  const isOurs =
    members.every(({ args }) => args.length === 1) ||
    (members.some(hasDefaultStatus) &&
      members.every((each) => hasDefaultStatus(each) || each.args[1] === "string"));
  if (isOurs) return `Result<${unionOf(oks, 0)}, ${unionOf(errs, 0)}>`;
  const namesBoth = members.every(({ isOk, args }) => args.length === 2 && args[isOk ? 1 : 0] === "never");
  return namesBoth ? `Result<${unionOf(oks, 0)}, ${unionOf(errs, 1)}>` : undefined;
}

function unionOf(members: readonly Member[], index: number): string {
  const types = [...new Set(members.map(({ args }) => args[index] ?? ""))];
  if (types.length === 1) return types.join("");
  const isLoose = (type: string): boolean => ["=>", "?"].some((token) => split(type, token).parts.length > 1);
  return [...new Set(types.flatMap((type) => (isLoose(type) ? `(${type})` : split(type, "|").parts)))].join(
    " | ",
  );
}

/** The parts between the separators that are outside all brackets, up to a bracket that was not opened here. */
function split(text: string, separator: string): { parts: string[]; length: number } {
  const parts: string[] = [];
  let [depth, start, length] = [0, 0, text.length];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^[<([{]$/.test(token)) depth++;
    else if (/^[>)\]}]$/.test(token) && --depth < 0) {
      length = index;
      break;
    } else if (depth === 0 && token === separator) {
      parts.push(text.slice(start, index).trim());
      start = index + token.length;
    }
  }
  return { parts: [...parts, text.slice(start, length).trim()], length };
}
