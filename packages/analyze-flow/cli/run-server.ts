// `--serve`.
import { keptScan, LiveReport } from '../live/live-report.js';
import { isLoopback } from '../server/guard.js';
import { MCP_PATH } from '../server/routes.js';
import { ReportServer } from '../server/server.js';
import { DEFAULT_HOST, DEFAULT_PORT, type Invocation } from './arguments.js';
import { jobFrom } from './job-from-flags.js';
import { analyzeAndTell } from './run-analysis.js';
import { print, screenOf } from './screen.js';

export async function runServer(invocation: Invocation): Promise<number> {
  const { host = DEFAULT_HOST, port = DEFAULT_PORT } = invocation.flags;
  const job = await jobFrom(invocation);
  const server = new ReportServer(host);
  const address = await server.listen(port);
  try {
    const exitCode = await analyzeAndTell(job, invocation.flags, (report, analysis) =>
      server.serve(new LiveReport(job, keptScan(report, analysis))),
    );
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    const { cyan, yellow } = screenOf(process.stderr).colors;
    print(process.stderr, [
      '',
      `Dashboard  ${cyan(`${address}/dashboard`)}`,
      `API        ${cyan(`${address}/api/routes`)}`,
      `MCP        ${cyan(address + MCP_PATH)}`,
      ...(isLoopback(host) ? [] : [yellow('Anyone who can reach this port can read the findings and their code.')]),
      'Press Ctrl-C to stop.',
    ]);
    await stopped;
    return exitCode;
  } finally {
    await server.close();
  }
}
