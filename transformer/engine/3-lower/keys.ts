// A property's name in generated code. It is the user's text, and stays text whatever it holds.

/** `.key`, or `["any key"]`. */
export function accessor(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${quote(key)}]`;
}

export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}
