import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Card } from '../components/card.js';
import { Command } from '../components/copy-button.js';

const SERVE = 'analyze-flow --serve';
const MCP_ROUTE = '/api/mcp';
const ROUTES = {
  '/dashboard': 'This page',
  '/api/report': 'The whole report',
  '/api/summary': 'Totals and estimates',
  '/api/analytics': 'Groups and hotspots',
  '/api/routes': 'Costliest first',
  '/api/findings': 'Filtered and paged',
  [MCP_ROUTE]: 'MCP status',
};

export function ApiCard({ live }: { live: boolean }): JSX.Element {
  return (
    <Card title="Analytics API" icon="code" aside={<Status isOn={live} text={live ? 'Live' : 'Off'} />}>
      {!live && (
        <>
          <p class="muted">To serve this report as JSON on your machine:</p>
          <Command text={SERVE} />
        </>
      )}
      <ul class="api-routes">
        {Object.entries(ROUTES).map(([route, purpose]) => (
          <li key={route}>
            <span class="verb">GET</span>
            <code>{live ? <a href={route}>{route}</a> : route}</code>
            <span class="muted">{purpose}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

type McpStatus = { state: 'Off' | 'Checking' | 'Unreachable' } | { state: 'Live'; url: string; tools: string[] };

export function McpCard({ live }: { live: boolean }): JSX.Element {
  const [status, setStatus] = useState<McpStatus>({ state: live ? 'Checking' : 'Off' });
  useEffect(() => {
    if (live) fetchMcpStatus().then(setStatus, () => setStatus({ state: 'Unreachable' }));
  }, [live]);

  return (
    <Card title="MCP server" icon="plug" aside={<Status isOn={status.state === 'Live'} text={status.state} />}>
      <p class="muted">
        Lets a coding agent list routes and findings, ask why a line is reported or not, and scan again after a fix.
      </p>
      <h3>Over Streamable HTTP</h3>
      <Command text={status.state === 'Live' ? status.url : SERVE} />
      <h3>Over stdio</h3>
      <Command text="analyze-flow mcp" />
      {status.state === 'Live' && (
        <div class="chips">
          {status.tools.map((tool) => (
            <code key={tool}>{tool}</code>
          ))}
        </div>
      )}
    </Card>
  );
}

async function fetchMcpStatus(): Promise<McpStatus> {
  const response = await fetch(MCP_ROUTE, { headers: { accept: 'application/json' } });
  if (!response.ok) return { state: 'Unreachable' };
  const { enabled, url, tools } = (await response.json()) as { enabled: boolean; url: string; tools: string[] };
  return enabled ? { state: 'Live', url, tools } : { state: 'Off' };
}

function Status({ isOn, text }: { isOn: boolean; text: string }): JSX.Element {
  return (
    <span class={isOn ? 'chip status on' : 'chip status'}>
      <span class="dot" />
      {text}
    </span>
  );
}
