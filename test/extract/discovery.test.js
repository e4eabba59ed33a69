import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { makeProject } from '../support/commands.js';
import { partsOf, permissionTest, posixTest, runWithoutPrivileges, streamOf } from '../support/streams.js';

const sources = (names) => Object.fromEntries(names.map((name) => [name, '']));
const pathsIn = ({ files, errors }) => [...files.map(({ filePath }) => filePath), ...errors.map(({ file }) => file)];

/** Extracts a project of `kept` and `dropped` sources, and expects exactly the kept ones. */
function expectKept({ kept, dropped = [], others = {}, input = '.', flags = [] }) {
  const stream = streamOf(makeProject({ ...sources([...kept, ...dropped]), ...others }), input, '--no-flow', ...flags);
  expect(
    pathsIn(stream)
      .map((name) => name.replace(/^\.\//, ''))
      .sort(),
  ).toEqual(kept.toSorted());
  return stream;
}

describe('ignore rules', () => {
  test('drop dependencies and build output, but no source package with such a name', () => {
    const { run } = expectKept({
      kept: [
        'com/github/x',
        'com/acme/build',
        'com/acme/vendor',
        'com/acme/target',
        'bin',
        'dist',
        'venv',
        '.config',
      ].map((folder) => `src/${folder}/A.java`),
      dropped: [
        'node_modules/a/A.java',
        'target/A.java',
        'app/build/A.java',
        'go/vendor/A.java',
        'cs/obj/A.java',
        'cs/Form.Designer.cs',
        'env2/lib/site-packages/a.py',
      ],
      others: sources(['pom.xml', 'app/build.gradle', 'go/go.mod', 'cs/App.csproj']),
    });
    expect(run.ignored).toEqual([
      'app/build/',
      'cs/Form.Designer.cs',
      'cs/obj/',
      'env2/lib/site-packages/',
      'go/vendor/',
      'node_modules/',
      'target/',
    ]);
  });

  test("take CodeFrame's syntax", () => {
    expectKept({
      kept: ['src/A.java', 'lib/src/generated/A.java', 'lib/A.Gen.java', 'src/legacy/Keep.java', 'Third_Party/A.java'],
      dropped: [
        'a/my_third_party_x/b/A.java',
        'src/generated/x/A.java',
        'src/A.Gen.java',
        'src/x/y/A.Gen.java',
        'a/AStub.java',
        'AMock.java',
        'src/legacy/Old.java',
      ],
      others: {
        '.ignore':
          '# note\n**third_party**\nsrc/generated/**\n src/**.Gen.java \n**{Stub,Mock}.java\nsrc/legacy/*\n!**Keep.java\n[broken\n',
      },
    });
  });

  test('come from the .ignore of the input and of the current folder', () => {
    expectKept({
      input: 'app',
      kept: ['app/A.java'],
      dropped: ['app/one/A.java', 'app/two/A.java', 'app/x/Three.java'],
      others: { '.ignore': 'app/one/**\n**Three.java', 'app/.ignore': '/two' },
    });
  });

  test('come from .gitignore files above and below the input, each for its own folder', () => {
    expectKept({
      input: 'app',
      kept: ['app/a/Gen.java', 'app/b/Local.java', 'app/a/x/Local.java'],
      dropped: ['app/Gen.java', 'app/b/Gen.java', 'app/a/Local.java'],
      others: { '.git/HEAD': '', '.gitignore': 'Gen.java', 'app/a/.gitignore': '!Gen.java\n/Local.java' },
    });
  });

  test('can be taken back by .ignore, while a .gitignore cannot bring dependencies in', () => {
    expectKept({
      kept: ['src/A.java', 'target/A.java', 'src/Gen.java'],
      dropped: ['node_modules/A.java'],
      others: { 'pom.xml': '', '.gitignore': '*\n!*/\n!*.java\nGen.java', '.ignore': '!target/\n!Gen.java' },
    });
  });

  test.each(['node_modules/lib', 'node_modules/lib/A.java'])('never apply to the input %s itself', (input) => {
    const others = { '.git/HEAD': '', '.gitignore': 'node_modules/', '.ignore': '**node_modules**\n**/lib/**' };
    expectKept({ input, kept: ['node_modules/lib/A.java'], others });
  });

  test('are off under --no-ignore', () => {
    expectKept({ kept: ['node_modules/A.java', 'B.java'], others: { '.ignore': 'B.java' }, flags: ['--no-ignore'] });
  });

  test('are read in any encoding and with any line ends', () => {
    const rules = (end) => `café/${end}Old.java${end}`;
    const files = {
      bom: `\uFEFF${rules('\r\n')}`,
      wide: iconv.encode(rules('\r\n'), 'utf-16le', { addBOM: true }),
      western: iconv.encode(rules('\r'), 'windows-1252'),
    };
    const folders = Object.keys(files);
    expectKept({
      kept: folders.map((folder) => `${folder}/A.java`),
      dropped: folders.flatMap((folder) => [`${folder}/café/A.java`, `${folder}/Old.java`]),
      others: Object.fromEntries(folders.map((folder) => [`${folder}/.gitignore`, files[folder]])),
    });
  });
});

describe('names', () => {
  function expectFound(folders) {
    expectKept({
      input: folders.join('/'),
      kept: folders.map((name) => `${folders.join('/')}/${name}/${name}.JAVA`),
      dropped: folders.flatMap((name) =>
        ['Old.java', 'node_modules/A.java'].map((file) => `${folders.join('/')}/${name}/${file}`),
      ),
      others: Object.fromEntries(folders.map((name) => [`${folders.join('/')}/${name}/.gitignore`, '/Old.java'])),
    });
  }

  test('may hold spaces, brackets and any script', () => {
    expectFound(['my app', '[id]', '(group)', '{a,b}', '!x', '#x', '$&+', '订单 é😀', '...']);
  });

  posixTest('may hold backslashes, wildcards and line breaks', () => {
    expectFound(['a\\b', 'end\\', '*?', 'two\nlines', '\nfirst', 'last\n', 'space ', 'a|b']);
  });
});

describe('links and permissions', () => {
  posixTest('each folder is read once, cycles end, and what leads nowhere is an error', () => {
    const cwd = makeProject(sources(['app/z/A.java', 'shared/S.java', 'Beside.java']));
    const links = {
      'z/self': '.',
      'z/up': '../..',
      alias: 'z',
      lib: '../shared',
      'Gone.java': 'nowhere',
      'Loop.java': 'Loop.java',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, path.join(cwd, 'app', name));
    execFileSync('mkfifo', ['app/Pipe.java', 'app/package.json'], { cwd });
    const { run, files, errors } = streamOf(cwd, 'app');
    expect(files.map(({ filePath }) => filePath)).toEqual(['app/lib/S.java', 'app/z/A.java']);
    expect(errors.map(({ file, error }) => `${file}: ${error}`)).toEqual([
      'app/Gone.java: unreadable: no such file or directory',
      'app/Loop.java: unreadable: too many symbolic links encountered',
      'app/Pipe.java: not a regular file',
    ]);
    expect(run.ignored).toEqual(['alias/', 'z/self/', 'z/up/']);
    expect(run.manifests).toEqual([{ path: 'package.json', error: 'not a regular file' }]);
  });

  permissionTest('an unreadable file or folder costs only itself', () => {
    const cwd = makeProject(sources(['A.java', 'Secret.java', 'chart.js/B.java']));
    for (const name of ['Secret.java', 'chart.js']) chmodSync(path.join(cwd, name), 0);
    const result = runWithoutPrivileges(cwd, ['extract', '.']);
    chmodSync(path.join(cwd, 'chart.js'), 0o755);
    const { errors, done } = partsOf(result);
    expect(errors).toEqual([
      { kind: 'error', file: './Secret.java', language: 'java', error: 'unreadable: permission denied' },
      { kind: 'error', file: './chart.js', error: 'unreadable folder: permission denied' },
    ]);
    expect(done).toMatchObject({ files_analyzed: 1, files_with_errors: 2 });
  });
});

test('manifests tell how imports resolve', () => {
  const cwd = makeProject({
    'A.java': '',
    'bad/package.json': '{\n"name": }',
    'config/tsconfig.base.json':
      '\uFEFF{ // shared\n"compilerOptions": { "baseUrl": "..", "paths": { "@lib/*": ["libs/*"], } } }',
    'go.mod': 'module example.com/shop\r\n',
    'package.json': '{ "name": "shop", "imports": { "#db": { "node": "./db.js", "default": "./stub.js" } } }',
    'web/tsconfig.json': '{ "extends": ["./tsconfig.json", "../config/tsconfig.base"] }',
  });
  const shared = { baseUrl: '.', aliases: { '@lib/*': ['libs/*'] } };
  expect(streamOf(cwd, '.').run.manifests).toEqual([
    { path: 'bad/package.json', error: 'invalid JSON at line 2 of package.json' },
    { path: 'config/tsconfig.base.json', ...shared },
    { path: 'go.mod', name: 'example.com/shop', references: [] },
    { path: 'package.json', name: 'shop', aliases: { '#db': ['db.js', 'stub.js'] } },
    { path: 'web/tsconfig.json', ...shared },
  ]);
});

test('a C# project refers to every project whose code it may use', () => {
  const projects = ['Assembly', 'Commented', 'Direct', 'Imported', 'Linked', 'Package', 'Shared'];
  const cwd = makeProject({
    ...sources(['A.cs', ...projects.map((name) => `lib/${name}/${name}.csproj`)]),
    'app/Directory.Build.props': '<ProjectReference Include="$(Root)lib/Shared/Shared.csproj"/>',
    'app/more.props': "<ProjectReference Condition='true' Include='../lib/imported/imported.csproj'/>",
    'app/App.csproj': `<Import Project="more.props"/>
      <ProjectReference Include="..\\lib\\Direct\\Direct.csproj"/>
      <!-- <ProjectReference Include="..\\lib\\Commented\\Commented.csproj"/> -->
      <PackageReference Include="Package" Version="1.0"/>
      <Reference Include="Assembly, Version=1.0"/>
      <Compile Include="..\\lib\\Linked\\**\\*.cs"/>`,
  });
  expect(streamOf(cwd, '.').run.manifests[0]).toEqual({
    path: 'app/App.csproj',
    references: projects.filter((name) => name !== 'Commented').map((name) => `lib/${name}/${name}.csproj`),
  });
});
