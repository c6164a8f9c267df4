// Builds the .vsix for this platform, with the server in it.
// Options: --binary FILE takes a server that is already built; --target names its platform, where
// that is another; --out FILE names the result.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

const extension = fileURLToPath(new URL('..', import.meta.url));
const root = path.join(extension, '..', '..');
const dist = path.join(extension, 'dist');

/** @returns {string} */
function hostTarget() {
  const isMusl =
    process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime;
  return `${isMusl ? 'alpine' : process.platform}-${process.arch === 'arm' ? 'armhf' : process.arch}`;
}

/** @returns {string} The executable, wherever cargo's settings put it. */
function buildServer() {
  const messages = execFileSync(
    'cargo',
    [
      'build',
      '--release',
      '--locked',
      '--bin',
      'glc',
      '--message-format',
      'json-render-diagnostics',
    ],
    { cwd: root, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity },
  );
  return messages
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).executable)
    .findLast(Boolean);
}

/**
 * npm runs a script in its package's folder, but the user's paths start where they typed them.
 * @param {string} file
 * @returns {string}
 */
function asTyped(file) {
  return path.resolve(process.env.INIT_CWD ?? '.', file);
}

async function main() {
  const { values } = parseArgs({
    options: { binary: { type: 'string' }, target: { type: 'string' }, out: { type: 'string' } },
  });
  if (values.target && !values.binary) {
    throw new Error('--target needs --binary, a server built for that platform.');
  }
  const target = values.target ?? hostTarget();
  const binary = values.binary ? asTyped(values.binary) : buildServer();
  const bundled = path.join(dist, target.startsWith('win32') ? 'glc.exe' : 'glc');

  fs.rmSync(dist, { recursive: true, force: true });
  fs.mkdirSync(dist);
  fs.copyFileSync(binary, bundled);
  fs.chmodSync(bundled, 0o755);
  fs.copyFileSync(path.join(root, 'LICENSE'), path.join(extension, 'LICENSE'));
  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ['src/extension.ts'],
    outdir: dist,
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  });
  await build({
    absWorkingDir: extension,
    entryPoints: ['webview/preview.ts', 'webview/preview.css'],
    outdir: dist,
    bundle: true,
    minify: true,
  });
  fs.writeFileSync(
    path.join(dist, 'THIRD-PARTY.txt'),
    bundledLicences(Object.keys(metafile.inputs)),
  );
  await createVSIX({
    cwd: extension,
    packagePath: values.out ? asTyped(values.out) : path.join(root, `glc-${target}.vsix`),
    target,
    dependencies: false,
    allowMissingRepository: true,
  });
}

/**
 * @param {string[]} inputs The bundle's source files.
 * @returns {string} The licences of the npm packages among them.
 */
function bundledLicences(inputs) {
  const folders = inputs.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const licence = (folder) => {
    const file = fs
      .readdirSync(path.join(extension, folder))
      .find((name) => /^licen[cs]e/i.test(name));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(extension, folder, file), 'utf8')}`;
  };
  return [...new Set(folders)].sort().map(licence).join('\n\n');
}

await main().catch((error) => {
  const isCargoMissing = error.code === 'ENOENT' && error.path === 'cargo';
  console.error(
    isCargoMissing ? 'cargo was not found. Install Rust, or pass --binary FILE.' : error.message,
  );
  process.exitCode = 1;
});
