import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';

export const httpTransport = (url) => new StreamableHTTPClientTransport(new URL(`${url}/api/mcp`));

export async function connect(transport) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(await transport);
  /** The tool's answer, or `{ error }`. */
  const call = async (name, input = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return isError ? { error: content[0].text } : JSON.parse(content[0].text);
  };
  return { client, call };
}
