/** A request that got no answer. */
export class Refusal extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** @type {(path: string, body: BodyInit, accept?: string, signal?: AbortSignal) => Promise<Response>} */
export async function post(path, body, accept = "*/*", signal) {
  const response = await fetch(path, { method: "POST", headers: { Accept: accept }, body, signal });
  if (!response.ok) throw new Refusal((await response.json()).error);
  return response;
}

/**
 * Yields the messages of one job. Aborting closes the connection, which cancels the job.
 * @param {Question} question
 * @param {AbortSignal} signal
 */
export async function* ask(question, signal) {
  const response = await post(`api/${question.command}`, JSON.stringify(question.body), "application/x-ndjson; for=page", signal);
  const reader = /** @type {ReadableStream<BufferSource>} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  let answered = false;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {Message} */
      const message = JSON.parse(line);
      signal.throwIfAborted();
      if (message.error) throw new Refusal(message.error);
      answered ||= message.answer !== undefined;
      yield message;
    }
  }
  if (!answered) throw new TypeError("the connection ended early");
}

/** @type {(error: unknown) => Failure} */
export const explain = (error) =>
  error instanceof Refusal ? error.failure : { kind: "connection", message: `No answer came (${error}). Is tropos serve still running?` };
