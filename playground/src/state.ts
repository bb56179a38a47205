// What a link carries. It is in the fragment, which a browser sends to no server.
import lzString from "lz-string";

export const SWITCHES = { guard: true, fuse: false, declaredExports: false };

export interface State {
  readonly source: string;
  readonly switches: typeof SWITCHES;
}

export function fragmentOf({ source, switches }: State): string {
  return `#${lzString.compressToEncodedURIComponent(JSON.stringify({ source, ...switches }))}`;
}

/** Nothing if the fragment is not one of ours, or was cut short. */
export function stateIn(fragment: string): State | undefined {
  try {
    const given: Record<string, unknown> = JSON.parse(
      lzString.decompressFromEncodedURIComponent(fragment.slice(1)),
    );
    const { source, guard, fuse, declaredExports } = given;
    const switches = {
      guard: guard !== false,
      fuse: fuse === true,
      declaredExports: declaredExports === true,
    };
    return typeof source === "string" ? { source, switches } : undefined;
  } catch {
    return undefined;
  }
}
