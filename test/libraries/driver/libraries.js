// How each library is installed and its runner started.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { install, run } from './commands.js';
import { once } from './once.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

// SQLite compiles several times faster unoptimised, and these databases are tiny.
const UNOPTIMISED = '-O0';

const python = {
  needs: 'Python 3.11 or later with pip',
  prepare: (folder) =>
    install({
      cwd: folder,
      lockFile: 'requirements.txt',
      into: 'site-packages',
      commands: ['python3 -m pip install --no-deps --no-compile --target site-packages -r requirements.txt'],
    }),
  command: 'python3 runner.py',
  env: { PYTHONPATH: ['site-packages', path.join(ROOT, 'driver')].join(path.delimiter) },
};

const installNodePackages = once(() =>
  install({
    cwd: ROOT,
    lockFile: 'package-lock.json',
    into: 'node_modules',
    // Prisma's install scripts would download an engine. Only the two SQLite drivers need theirs.
    commands: ['npm ci --ignore-scripts', 'npm rebuild better-sqlite3 sqlite3'],
    env: { npm_config_build_from_source: 'true', CFLAGS: UNOPTIMISED, CXXFLAGS: UNOPTIMISED, JOBS: 'max' },
  }),
);

const node = {
  needs: 'npm, and a C++ compiler, make and Python for node-gyp',
  prepare: installNodePackages,
  command: 'node --import tsx runner.js',
};

async function generatePrismaClient(folder) {
  await installNodePackages();
  // `generate` never starts the schema engine, but downloads it unless this names a file.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  await run('node ../node_modules/prisma/build/index.js generate', { cwd: folder, env });
}

/** `needs` ends the sentence "It needs …". `prepare` runs before `command`, which starts the runner. */
export const LIBRARIES = [
  { name: 'django', ...python },
  { name: 'sqlalchemy', ...python },
  { name: 'graphene', ...python },
  {
    name: 'spring-data-jpa',
    needs: 'JDK 17 or later and Maven',
    command: 'mvn --batch-mode --quiet compile exec:java',
  },
  {
    name: 'gorm',
    needs: 'Go 1.22 or later and a C compiler',
    command: 'go run .',
    env: { CGO_ENABLED: '1', CGO_CFLAGS: UNOPTIMISED },
  },
  { name: 'prisma', ...node, prepare: generatePrismaClient },
  { name: 'typeorm', ...node },
  { name: 'sequelize', ...node },
  { name: 'graphql-js', ...node },
  {
    name: 'eloquent',
    needs: "Debian's php-cli, php-sqlite3, php-illuminate-database, php-illuminate-http and php-illuminate-view",
    command: 'php runner.php',
  },
  {
    name: 'doctrine',
    needs:
      "Debian's php-cli, php-sqlite3, php-doctrine-orm, php-symfony-serializer, php-symfony-property-access and php-twig",
    command: 'php runner.php',
  },
].map((library) => ({ ...library, folder: path.join(ROOT, library.name) }));
