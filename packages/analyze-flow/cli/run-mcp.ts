// `analyze-flow mcp`. Stdout belongs to the protocol.
import { once } from 'node:events';
import { counted, printable } from '../../common/terminal.js';
import { LiveReport } from '../live/live-report.js';
import { connectStdio } from '../mcp/transports.js';
import type { Invocation } from './arguments.js';
import { jobFrom } from './job-from-flags.js';
import { print } from './screen.js';

export async function runMcp(invocation: Invocation): Promise<number> {
  // The client is answered while the first scan runs, since it gives a server little time to start.
  const live = new LiveReport(await jobFrom(invocation));
  const firstScan = live.current().then(({ report: { findings, projectPath } }) => {
    const news = `Serving ${counted(findings.length, 'finding')} in ${printable(projectPath)} by MCP on stdio.`;
    if (!invocation.flags.quiet) print(process.stderr, [news]);
  });
  try {
    // The transport is left open: a script may close stdin straight after its last request, and still wants the answer.
    // So is the analysis, whose temporary file goes when the process ends.
    await Promise.all([firstScan, connectStdio(live), once(process.stdin, 'end')]);
    return 0;
  } finally {
    process.stdin.destroy();
  }
}
