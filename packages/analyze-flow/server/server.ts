import { once } from 'node:events';
import {
  createServer,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  type Server,
  type ServerResponse,
} from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { AnalyzeFlowError, causeOf, systemCode } from '../../common/errors.js';
import type { LiveReport } from '../live/live-report.js';
import { refusalOf } from './guard.js';
import { HttpError } from './http-error.js';
import { json, MCP_PATH, routeAt, type Reply } from './routes.js';

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

/** Serves the dashboard, the API and MCP. It takes its port first, so that a busy one costs no analysis. */
export class ReportServer {
  private live: LiveReport | undefined;
  private readonly http: Server = createServer((request, response) => {
    this.respond(request, response).catch((error: unknown) => {
      // With the head sent, all that can have gone wrong is that the client left.
      if (response.headersSent) response.destroy();
      else sendError(response, error);
    });
  });

  constructor(private readonly host: string) {}

  /** Returns the server's address. */
  async listen(port: number): Promise<string> {
    try {
      await once(this.http.listen(port, this.host), 'listening');
    } catch (error) {
      const problem =
        systemCode(error) === 'EADDRINUSE'
          ? `port ${port} is in use. Choose another with --port, or --port 0 for any free one`
          : `cannot listen on ${this.host}, port ${port}: ${causeOf(error)}`;
      throw new AnalyzeFlowError('usage', problem, { cause: error });
    }
    const name = ['0.0.0.0', '::'].includes(this.host) ? 'localhost' : this.host;
    return `http://${isIPv6(name) ? `[${name}]` : name}:${(this.http.address() as AddressInfo).port}`;
  }

  serve(live: LiveReport): void {
    this.live = live;
  }

  async close(): Promise<void> {
    const closed = once(this.http.close(), 'close');
    this.http.closeAllConnections();
    await Promise.all([closed, this.live?.stop()]);
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers, url: target = '' } = request;
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const refusal = refusalOf(headers, this.host);
    if (refusal) throw new HttpError(403, refusal);
    const address = `http://${headers.host ?? ''}${target}`;
    if (!target.startsWith('/') || !URL.canParse(address)) throw new HttpError(400, 'not a valid address');

    const url = new URL(address);
    if (url.pathname === '/') return void response.writeHead(302, { Location: '/dashboard' }).end();
    const route = routeAt(url.pathname);
    if (!this.live) throw new HttpError(503, 'the analysis is still running', { 'Retry-After': 1 });

    const isMcp = url.pathname === MCP_PATH;
    if (isMcp && method === 'POST')
      return (await import('../mcp/transports.js')).answerPost(this.live, request, response);
    // An MCP client asks for an event stream with GET, and takes 405 to mean that there is none.
    if ((method !== 'GET' && method !== 'HEAD') || (isMcp && headers.accept?.includes('text/event-stream'))) {
      const allowed = isMcp ? 'GET, HEAD, POST' : 'GET, HEAD';
      throw new HttpError(405, `${url.pathname} takes ${allowed}, and streams no events`, { Allow: allowed });
    }
    const reply = route(await this.live.current(), url);
    await pipeline(Readable.from(reply.pieces), response.writeHead(200, contentType(reply)));
  }
}

function contentType({ type }: Reply): OutgoingHttpHeaders {
  return { 'Content-Type': `${type}; charset=utf-8` };
}

function sendError(response: ServerResponse, error: unknown): void {
  const { status, headers } =
    error instanceof HttpError ? error : { status: error instanceof AnalyzeFlowError ? 400 : 500, headers: {} };
  const reply = json({ error: causeOf(error) });
  response.writeHead(status, { ...headers, ...contentType(reply) }).end([...reply.pieces].join(''));
}
