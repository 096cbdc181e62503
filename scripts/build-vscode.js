// Builds the VS Code extension, as hashset-lint-VERSION.vsix. It holds a copy of the linter, so dist is built first.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { zipSync } from 'fflate';
import { licencesOf, packagesIn } from './licences.js';

const root = path.join(import.meta.dirname, '..');
const read = (name) => fs.readFileSync(path.join(root, name));
const { version, description, license } = JSON.parse(read('package.json'));
const manifest = { ...JSON.parse(read('src/vscode/manifest.json')), version, description, license };

/** Compiled code fits one version of Node only, and ESLint's plugin is of no use to the server. */
const UNUSED = /^dist\/(?:cache\/|plugin\.|rules\.cjs|own-programs\.)/;

function filesUnder(folder) {
  return fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
    .filter((name) => !UNUSED.test(name) && fs.statSync(path.join(root, name)).isFile())
    .sort();
}

async function extensionFiles() {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['src/vscode/extension.ts'],
    bundle: true,
    platform: 'node',
    target: 'node22',
    external: ['vscode'],
    minify: true,
    metafile: true,
    write: false,
  });
  const linter = ['package.json', ...filesUnder('dist'), ...filesUnder('docs')];
  return [
    ['package.json', JSON.stringify(manifest, null, 2)],
    ['extension.cjs', outputFiles[0].text],
    ['README.md', read('src/vscode/README.md')],
    ['LICENSE.txt', read('LICENSE')],
    ['THIRD-PARTY-LICENSES.txt', licencesOf([...new Set(packagesIn(metafile))].sort())],
    ...linter.map((name) => [`linter/${name}`, read(name)]),
  ];
}

const XML = '<?xml version="1.0" encoding="utf-8"?>';
const xml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const vsixManifest = `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${xml(manifest.displayName)}</DisplayName>
    <Description xml:space="preserve">${xml(description)}</Description>
    <Categories>${xml(manifest.categories.join())}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${xml(manifest.engines.vscode)}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${manifest.extensionKind.join()}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

const CONTENT_TYPES = { '.json': 'application/json', '.md': 'text/markdown', '.vsixmanifest': 'text/xml' };

function contentTypesOf(names) {
  const types = Array.from(
    new Set(names.map((name) => path.extname(name))),
    (type) => `<Default Extension="${type}" ContentType="${CONTENT_TYPES[type] ?? 'application/octet-stream'}"/>`,
  );
  return `${XML}\n<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>\n`;
}

// A .vsix is a zip with these two files of XML. vsce, which also signs and publishes, is a large install for that.
const files = new Map((await extensionFiles()).map(([name, content]) => [`extension/${name}`, content]));
files.set('extension.vsixmanifest', vsixManifest);
files.set('[Content_Types].xml', contentTypesOf([...files.keys()]));

const archive = zipSync(Object.fromEntries(Array.from(files, ([name, content]) => [name, Buffer.from(content)])));
fs.writeFileSync(process.argv[2] ?? path.join(root, `${manifest.name}-${version}.vsix`), archive);
