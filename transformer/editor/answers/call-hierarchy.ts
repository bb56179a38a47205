import type ts from "typescript";
import { distinct } from "../views/distinct.js";
import type { Answers, Context } from "./context.js";

const keyOf = ({ file, selectionSpan }: ts.CallHierarchyItem): string => `${selectionSpan.start} ${file}`;

export const callHierarchyAnswers: Answers = {
  prepareCallHierarchy(context, fileName, position) {
    const found = context.at(fileName, position, (at) => context.typed.prepareCallHierarchy(fileName, at));
    if (!Array.isArray(found)) return found && inSource(context, found);
    return found.flatMap((item) => inSource(context, item) ?? []);
  },

  provideCallHierarchyIncomingCalls(context, fileName, position) {
    const calls = context.at(fileName, position, (at) =>
      context.typed.provideCallHierarchyIncomingCalls(fileName, at),
    );
    const placed = (calls ?? []).flatMap((call) => {
      const from = inSource(context, call.from);
      const fromSpans = sitesInSource(context, call.from.file, call.fromSpans);
      return from && fromSpans.length > 0 ? [{ from, fromSpans }] : [];
    });
    return distinct(placed, ({ from }) => keyOf(from));
  },

  provideCallHierarchyOutgoingCalls(context, fileName, position) {
    const calls = context.at(fileName, position, (at) =>
      context.typed.provideCallHierarchyOutgoingCalls(fileName, at),
    );
    const placed = (calls ?? []).flatMap((call) => {
      const to = inSource(context, call.to);
      const fromSpans = sitesInSource(context, fileName, call.fromSpans);
      return to && fromSpans.length > 0 ? [{ to, fromSpans }] : [];
    });
    // TypeScript lists them by their first call, which may have been in a probe.
    const firstCall = ({ fromSpans }: ts.CallHierarchyOutgoingCall): number => fromSpans[0]?.start ?? 0;
    return distinct(placed, ({ to }) => keyOf(to)).sort((a, b) => firstCall(a) - firstCall(b));
  },
};

function inSource(context: Context, item: ts.CallHierarchyItem): ts.CallHierarchyItem | undefined {
  const span = context.inSource(item.file, item.span);
  const selectionSpan = context.inSource(item.file, item.selectionSpan);
  return span && selectionSpan && { ...item, span, selectionSpan };
}

/** Without the calls in probes. The callee of `(f()?).g()` spans inserted text, but ends in the user's. */
function sitesInSource(context: Context, fileName: string, spans: readonly ts.TextSpan[]): ts.TextSpan[] {
  const map = context.revision.viewed(fileName)?.map;
  if (!map) return [...spans];
  return spans
    .filter(({ start, length }) => map.exactInSource({ start: start + length - 1, length: 1 }))
    .map((span) => map.coverInSource(span));
}
