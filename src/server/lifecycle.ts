import {
  createConnection,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type InitializeParams,
  type InitializeResult,
  type ResponseMessage,
} from 'vscode-languageserver/node';

type Phase = 'new' | 'running' | 'shut down';

/** Why a request or a notification is out of place, if it is. */
function refusalOf(method: string, phase: Phase): ResponseMessage['error'] {
  if (method === 'exit') return undefined;
  if (phase === 'shut down') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (phase === 'new' && method !== 'initialize')
    return { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be "initialize".' };
  if (phase === 'running' && method === 'initialize')
    return { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' };
  return undefined;
}

/**
 * Listens, and holds the editor to the protocol's order, which the library does not: `initialize` once and first, and
 * nothing but `exit` after `shutdown`. A request out of place gets an error, and a notification is dropped.
 */
export function connect(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  initialize: (connection: Connection, params: InitializeParams) => InitializeResult,
): void {
  let phase: Phase = 'new';
  const writer = new StreamMessageWriter(output);
  const connection = createConnection(new StreamMessageReader(input), writer, {
    messageStrategy: {
      handleMessage(message, next) {
        const isRequest = Message.isRequest(message);
        if (!isRequest && !Message.isNotification(message)) return next(message);

        const error = refusalOf(message.method, phase);
        if (error) return isRequest ? writer.write({ jsonrpc: '2.0', id: message.id, error } as Message) : undefined;
        if (isRequest && message.method === 'shutdown') phase = 'shut down';
        return next(message);
      },
    },
  });
  connection.onInitialize((params) => {
    const result = initialize(connection, params);
    phase = 'running';
    return result;
  });
  for (const event of ['end', 'close']) input.on(event, () => process.exit(phase === 'shut down' ? 0 : 1));
  connection.listen();
}
