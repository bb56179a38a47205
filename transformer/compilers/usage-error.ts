/** Something that do-tsc cannot do as it was asked. It is shown as one line, without a stack. */
export class UsageError extends Error {
  get line(): string {
    return `do-tsc: ${this.message}\n`;
  }
}
