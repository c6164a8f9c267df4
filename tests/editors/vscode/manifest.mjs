// What the extension lists must be what the binary has.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const extension = new URL('../../../editors/vscode/', import.meta.url);
const read = (file) => fs.readFileSync(new URL(file, extension), 'utf8');
const json = (file) => JSON.parse(read(file));
const { contributes } = json('package.json');
const catalog = json('src/catalog.json');

const glc = (...args) =>
  spawnSync(process.env.GLC_BINARY, args, { input: 'S -> a', encoding: 'utf8' });
const possibleValues = (command) =>
  [...glc(command, '--help').stdout.matchAll(/\[possible values: (.*?)\]/g)].map((match) =>
    match[1].split(', '),
  );
const [names, methods] = possibleValues('transform');
const sorted = (list) => [...new Set(list)].sort();

export default {
  'the palette has every transformation, under the title that the server gives it'() {
    const listed = contributes.commands.flatMap(
      ({ command }) => /^glc\.apply\.(.*)/.exec(command)?.[1] ?? [],
    );
    assert.deepEqual(listed, names);
    for (const [lang, file] of [
      ['en', 'package.nls.json'],
      ['pt', 'package.nls.pt-br.json'],
    ]) {
      for (const name of names) {
        const steps = glc('transform', name, '-', '--steps', '--lang', lang).stdout;
        const title = `# ${json(file)[`apply.${name}`]}`;
        assert.equal(steps.slice(0, title.length), title);
      }
    }
  },

  'the methods are those that the binary accepts'() {
    const accepts = (name, ...options) => glc('transform', name, '-', ...options).status !== 2;
    for (const name of names) {
      const accepted = methods.filter((method) => accepts(name, '--method', method));
      assert.deepEqual(sorted(catalog.methods[name] ?? []), sorted(accepted), name);
      assert.equal(catalog.dropsEmptyWord.includes(name), accepts(name, '--drop-empty-word'), name);
    }
  },

  'the tables are those of the binary'() {
    assert.deepEqual(Object.keys(catalog.tables), possibleValues('table')[0]);
  },

  'the severities setting has every diagnostic code'() {
    const codes = glc('explain', '--format', 'markdown').stdout.match(
      /(?<=^#+ `?)[a-z-]+(?=`?$)/gm,
    );
    assert.deepEqual(
      contributes.configuration.properties['glc.severities'].propertyNames.enum,
      codes,
    );
  },

  'every text has its Portuguese'() {
    const keys = sorted(read('package.json').match(/(?<="%)[^"]+(?=%")/g));
    assert.deepEqual(sorted(Object.keys(json('package.nls.json'))), keys);
    assert.deepEqual(sorted(Object.keys(json('package.nls.pt-br.json'))), keys);
    const source = fs
      .readdirSync(new URL('src', extension))
      .map((file) => read(`src/${file}`))
      .join('');
    const messages = [...source.matchAll(/l10n\.t\(\s*'(.*?)'/g)].map((match) => match[1]);
    assert.deepEqual(sorted(Object.keys(json('l10n/bundle.l10n.pt-br.json'))), sorted(messages));
  },
};
