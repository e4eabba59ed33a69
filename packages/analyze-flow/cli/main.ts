#!/usr/bin/env node
import { runCommand } from '../../common/command.js';
import { parseArguments } from './arguments.js';

await runCommand('analyze-flow', async () => {
  const invocation = parseArguments(process.argv.slice(2));
  if (invocation.command === 'rules') return (await import('./run-rules.js')).runRules(invocation.operands[0]);
  if (invocation.command === 'mcp') return (await import('./run-mcp.js')).runMcp(invocation);
  const { explain } = invocation.flags;
  if (explain) return (await import('./run-explain.js')).runExplain(invocation, explain);
  if (invocation.flags.serve) return (await import('./run-server.js')).runServer(invocation);
  return (await import('./run-analysis.js')).runAnalysis(invocation);
});
