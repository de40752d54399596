/** A request that got no answer. */
export class Refusal extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** @type {(question: Question, accept: string, signal?: AbortSignal) => Promise<Response>} */
export async function post({ command, body }, accept, signal) {
  const headers = { "Content-Type": "application/json", Accept: accept };
  const response = await fetch(`api/${command}`, { method: "POST", headers, body: JSON.stringify(body), signal });
  if (!response.ok) throw new Refusal((await response.json()).error);
  return response;
}

/**
 * Parses a line, but keeps an answer's numbers as they were written wherever a double would round them.
 * @param {string} line
 * @returns {Message}
 */
function parse(line) {
  if (!line.startsWith('{"answer"')) return JSON.parse(line);
  return JSON.parse(line.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (word) => (word[0] === '"' || /^-?\d{1,15}$/.test(word) ? word : `"${word}"`)));
}

/**
 * Yields the messages of one job. Aborting closes the connection, which cancels the job.
 * @param {Question} question
 * @param {AbortSignal} signal
 */
export async function* ask(question, signal) {
  const response = await post(question, "application/x-ndjson; for=page", signal);
  const reader = /** @type {ReadableStream<BufferSource>} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  let answered = false;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const message of lines.map(parse)) {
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
