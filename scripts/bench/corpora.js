// The inputs that the benchmark makes for itself.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';

const SIZE = 5000;

function write(folder, name, content) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, name), content);
}

/** Copies every nth source file, in sorted order. */
export function everyNthFile(from, to, n) {
  const files = fastGlob.sync('**/*.{java,ts,tsx}', { cwd: from, ignore: ['**/node_modules'] }).sort();
  for (const file of files.filter((_, index) => index % n === 0)) {
    mkdirSync(path.dirname(path.join(to, file)), { recursive: true });
    copyFileSync(path.join(from, file), path.join(to, file));
  }
  return to;
}

/** Methods that differ in a few operators, so that few are exact copies after normalisation. */
export function nearIdenticalMethods(folder) {
  for (let index = 0; index < SIZE; index++) {
    const operator = (place) => '+-*/'[Math.floor(index / 4 ** place) % 4];
    const steps = Array.from(
      { length: 7 },
      (_, place) =>
        `if (value > limit) { total = total ${operator(place)} weigh(value, limit); audit.note(total, value); }`,
    );
    const body = `int total = 0;\nfor (int value : values) {\n${steps.join('\n')}\n}\nreturn total;`;
    write(folder, `Copy${index}.java`, `class Copy${index} {\nint sum(int[] values, int limit) {\n${body}\n}\n}\n`);
  }
  return folder;
}

/** A loop whose query lies at the end of a chain of calls, one file per call. */
export function deepCallChain(folder) {
  for (let index = 0; index < SIZE; index++) {
    write(
      folder,
      `Link${index}.java`,
      `class Link${index} { Link${index + 1} next; Object load(long id) { return next.load(id); } }\n`,
    );
  }
  const query = 'Object load(long id) { return jdbc.queryForMap("select * from t where id = ?", id); }';
  write(
    folder,
    `Link${SIZE}.java`,
    `import org.springframework.jdbc.core.JdbcTemplate;\nclass Link${SIZE} { JdbcTemplate jdbc; ${query} }\n`,
  );
  write(
    folder,
    'Start.java',
    'class Start { Link0 first; void run(long[] ids) { for (long id : ids) first.load(id); } }\n',
  );
  return folder;
}

/** Routes on 50 mounted routers, each with a query in a loop behind a shared helper. */
export function manyRoutes(folder) {
  const routers = Array.from({ length: 50 }, (_, index) => `routes${index}`);
  write(
    folder,
    'store.js',
    `import { Pool } from 'pg';\nconst pool = new Pool();\nexport const load = (id) => pool.query('SELECT * FROM t WHERE id = $1', [id]);\n`,
  );
  for (const name of routers) {
    const routes = Array.from(
      { length: SIZE / routers.length },
      (_, index) =>
        `router.get('/r${index}', async (req, res) => { for (const id of req.query.ids) await load(id); });`,
    );
    const head = `import { Router } from 'express';\nimport { load } from './store.js';\nexport const router = Router();`;
    write(folder, `${name}.js`, `${head}\n${routes.join('\n')}\n`);
  }
  const imports = routers.map((name) => `import { router as ${name} } from './${name}.js';`);
  const mounts = routers.map((name) => `app.use('/${name}', ${name});`);
  write(
    folder,
    'app.js',
    [`import express from 'express';`, ...imports, 'const app = express();', ...mounts].join('\n'),
  );
  return folder;
}
