// Runs a program in a worker, inside a frame that has no origin and may load nothing. The frame keeps
// it from the page and the network, and the worker lets an endless loop be stopped.

export type Message = { kind: "log" | "error"; text: string } | { kind: "done" };

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:";

/** It is the same for every program: the code comes as a message, never as markup. */
const FRAME = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>
onmessage = ({ data: { source, code }, ports: [port] }) => {
  const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  worker.postMessage(code, [port]);
};
</script>`;

/** `code` is CommonJS. Gives the function that stops it. */
export function runInSandbox(code: string, hear: (message: Message) => void): () => void {
  const { port1, port2 } = new MessageChannel();
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.sandbox.add("allow-scripts");
  frame.addEventListener(
    "load",
    () => frame.contentWindow?.postMessage({ source: WORKER_SOURCE, code }, "*", [port2]),
    { once: true },
  );
  port1.onmessage = ({ data }: MessageEvent<Message>) => hear(data);
  document.body.append(frame);
  return () => {
    port1.close();
    // A worker ends with the document that made it.
    frame.remove();
  };
}
