import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/** Resolves to what the command printed on stdout. `env` adds to the environment. */
export function run(command, { cwd, env, input }) {
  const [program, ...args] = command.split(' ');
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 26, timeout: 540_000 };
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout) => {
      // Debian's Maven prints colour codes even in batch mode.
      if (!error) resolve(stripVTControlCharacters(stdout));
      else if (error.code === 'ENOENT') reject(new Error(`\`${program}\` is not on the PATH.`));
      else reject(new Error(error.message + stdout));
    });
    // A command that ends before it has read its input is reported by its exit status.
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs the commands that fill the folder `into`, unless they have already done so from the same lock file. */
export async function install({ cwd, lockFile, into, commands, env }) {
  const wanted = path.join(cwd, lockFile);
  const installed = path.join(cwd, into, '.installed-from');
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted))) return;
  rmSync(path.join(cwd, into), { recursive: true, force: true });
  for (const command of commands) await run(command, { cwd, env });
  copyFileSync(wanted, installed);
}
