/**
 * What an entry gives to `require`, as its export named `"module.exports"`: the function itself,
 * which is also its own `default`, so that both `require(entry)` and `require(entry).default` work.
 */
export function forRequire<Entry extends object>(entry: Entry): Entry & { default: Entry } {
  return Object.assign(entry, { default: entry });
}
