// The protocol's rules for the life of a session, which vscode-languageserver leaves to each server.
import { PassThrough } from "node:stream";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

type Stage = "starting" | "running" | "shut down";
type Refusal = ResponseMessage["error"];

const EXIT = JSON.stringify({ jsonrpc: "2.0", method: "exit" });
/** How long the server outlives its input if that ended in the middle of a message. */
const LAST_RESORT_MILLISECONDS = 5000;

function refusalOf(method: string, stage: Stage): Refusal {
  if (stage === "shut down") return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
  if (method === "initialize") {
    return stage === "starting" ? undefined : { code: ErrorCodes.InvalidRequest, message: "initialize came twice" };
  }
  return stage === "running" ? undefined : { code: ErrorCodes.ServerNotInitialized, message: "initialize comes first" };
}

/** Standard input, followed by `exit`. Ending the process at once would drop the messages that are still queued. */
function inputWithExit(): PassThrough {
  const input = new PassThrough();
  process.stdin.pipe(input, { end: false });
  process.stdin.once("end", () => {
    input.write(`Content-Length: ${EXIT.length}\r\n\r\n${EXIT}`);
    setTimeout(() => process.exit(1), LAST_RESORT_MILLISECONDS);
  });
  return input;
}

/** A connection on standard input and output. It handles one message at a time, so `exit` waits for every answer. */
export function connectToEditor(): Connection {
  const reader = new StreamMessageReader(inputWithExit());
  const writer = new StreamMessageWriter(process.stdout);
  const refuse = (id: ResponseMessage["id"], error: Refusal): Promise<void> =>
    writer.write({ jsonrpc: "2.0", id, error } as ResponseMessage);
  let stage: Stage = "starting";

  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isRequest(message)) {
      const refusal = refusalOf(message.method, stage);
      if (refusal) return refuse(message.id, refusal);
      if (message.method === "initialize") stage = "running";
      if (message.method === "shutdown") stage = "shut down";
    }
    if (Message.isNotification(message) && stage !== "running" && message.method !== "exit") return undefined;
    return next(message);
  };

  reader.onError(({ message }) => void refuse(null, { code: ErrorCodes.ParseError, message }));
  // The editor has gone, and nobody is left to tell.
  process.stdout.on("error", () => process.exit(1));
  return createConnection(reader, writer, { maxParallelism: 1, messageStrategy: { handleMessage } });
}
