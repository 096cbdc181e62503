import path from 'node:path';
import { NAMESPACE, PRESET_NAMES, type PresetName } from '../plugin/presets.js';
import type { Files } from '../project/files.js';
import { Patterns } from '../project/gitignore.js';
import { UserError } from '../project/user-error.js';
import { manifestsAbove } from './manifest.js';
import { isRecord, overrideRules, presetSettings, type RuleSettings } from './rule-settings.js';
import { unknownName } from './spelling.js';

export interface Settings {
  readonly rules: RuleSettings;
  readonly ignores: Patterns | undefined;
  readonly importFrom: string | undefined;
}

const KEYS = ['preset', 'rules', 'ignores', 'importFrom'];

/** The settings for a folder's files: those of the nearest package.json that has any. `preset` overrides theirs. */
export function readSettings(files: Files, folder: string, preset: PresetName | undefined): Settings {
  for (const { file, fields } of manifestsAbove(files, folder)) {
    if (!(NAMESPACE in fields)) continue;
    try {
      return checkSettings(fields[NAMESPACE], path.dirname(file), preset);
    } catch (error) {
      throw error instanceof UserError ? new UserError(`${file}, under "${NAMESPACE}": ${error.message}`) : error;
    }
  }
  return checkSettings({}, folder, preset);
}

function checkSettings(value: unknown, folder: string, override: PresetName | undefined): Settings {
  if (!isRecord(value)) throw new UserError('the settings must be an object.');
  const misspelt = Object.keys(value).find((key) => !KEYS.includes(key));
  if (misspelt !== undefined) throw unknownName('setting', misspelt, KEYS);

  const { preset: presetName = 'recommended', rules = {}, ignores = [], importFrom } = value;
  if (typeof presetName !== 'string') throw new UserError('"preset" must be the name of a preset.');
  const preset = PRESET_NAMES.find((name) => name === presetName);
  if (!preset) throw unknownName('preset', presetName, PRESET_NAMES);
  if (!isRecord(rules)) throw new UserError('"rules" must be an object that gives a severity for each rule.');
  if (!isStringList(ignores)) throw new UserError('"ignores" must be a list of patterns.');
  if (importFrom !== undefined && (typeof importFrom !== 'string' || importFrom === '')) {
    throw new UserError('"importFrom" must be the name of a module.');
  }
  return {
    rules: overrideRules(presetSettings(override ?? preset), Object.entries(rules)),
    // ESLint's `ignores` may start with "./", which in .gitignore syntax is a leading slash.
    ignores:
      ignores.length > 0
        ? new Patterns(
            folder,
            ignores.map((it) => it.replace(/^(!?)\.\//, '$1/')),
          )
        : undefined,
    importFrom,
  };
}

function isStringList(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
