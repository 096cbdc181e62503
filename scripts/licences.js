import fs from 'node:fs';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const read = (file) => fs.readFileSync(path.resolve(root, file), 'utf8');

/** The folders of the packages whose code esbuild put in a bundle. */
export function packagesIn(metafile) {
  return Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
}

/** Some packages name their licence and their author, and ship no text. MIT's is the same but for its first lines. */
function statedLicence(name, license, author) {
  if (license !== 'MIT' || !author) throw new Error(`${name} is bundled, but has no licence file.`);
  const terms = read('LICENSE');
  return `Copyright (c) ${author.name ?? author}\n\n${terms.slice(terms.indexOf('Permission is')).trim()}`;
}

/** The text of THIRD-PARTY-LICENSES.txt. */
export function licencesOf(folders) {
  const sections = folders.map((folder) => {
    const { name, version, license, author } = JSON.parse(read(`${folder}/package.json`));
    const files = fs
      .readdirSync(path.resolve(root, folder))
      .filter((file) => /^(licen[cs]e|(thirdparty)?notice)/i.test(file));
    if (files.length === 0) return `${name} ${version} (${license})\n\n${statedLicence(name, license, author)}`;
    return [`${name} ${version} (${license})`, ...files.map((file) => read(`${folder}/${file}`).trim())].join('\n\n');
  });
  const preamble = 'The bundles in this folder hold code from the packages below.';
  return `${[preamble, ...sections].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}
