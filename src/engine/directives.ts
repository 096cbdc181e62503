import { ConfigCommentParser } from '@eslint/plugin-kit';
import type ts from 'typescript';
import { writtenFileOf } from '../analysis/syntax/translation.js';
import { NAMESPACE } from '../plugin/presets.js';
import { commentsOf } from './comments.js';
import { spanOf } from './messages.js';
import type { FileResult, Message, Span } from './result.js';
import type { RuleEntries } from './rule-settings.js';
import type { UnusedDirective } from './unused-directives.js';

/** A comment's word on one rule, or on all. It holds from its place on, or for one line. */
interface Switch {
  readonly isOn: boolean;
  readonly ruleId: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly justification: string;
}

export interface InlineConfig {
  readonly span: Span;
  /** Only our rules, each with its unchecked entry; or why the comment cannot be read. */
  readonly rules: RuleEntries | string;
}

const parser = new ConfigCommentParser();

/** A file's `eslint` comments, read as ESLint reads them. What they say of other plugins' rules has no effect. */
export class Directives {
  readonly configs: InlineConfig[] = [];
  readonly #comments: (Omit<UnusedDirective, 'unused'> & { readonly switches: readonly Switch[] })[] = [];
  readonly #used = new Set<Switch | undefined>();
  readonly #switches: Switch[] = [];
  readonly #switchesByLine = new Map<number, Switch[]>();

  constructor(file: ts.SourceFile) {
    const written = writtenFileOf(file);
    if (!/(?:\/[/*]|<!--)\s*eslint/.test(written.text)) return;
    for (const comment of commentsOf(file)) {
      const { isBlock, start, end, text } = comment;
      const directive = text.includes('eslint') ? parser.parseDirective(text) : undefined;
      if (!directive) continue;
      const { label, value, justification } = directive;
      const span = spanOf(written, start, end);
      const named = Object.keys(parser.parseListConfig(value));
      const switches = (named.length > 0 ? named : [undefined])
        .filter((ruleId) => ruleId === undefined || isOurs(ruleId))
        .map((ruleId) => ({
          isOn: label === 'eslint-enable',
          ruleId,
          line: span.line,
          column: span.column,
          justification,
        }));

      if (label === 'eslint-disable-next-line') this.#disableLine(span.endLine + 1, switches);
      else if (label === 'eslint-disable-line' && span.line === span.endLine) this.#disableLine(span.line, switches);
      else if (isBlock && (label === 'eslint-disable' || label === 'eslint-enable')) this.#switches.push(...switches);
      else {
        if (isBlock && label === 'eslint' && value.includes(`${NAMESPACE}/`))
          this.configs.push({ span, rules: rulesIn(value) });
        continue;
      }
      this.#comments.push({ comment, isEnable: label === 'eslint-enable', list: value, named, switches });
    }
  }

  partition(reports: readonly Message[]): Pick<FileResult, 'messages' | 'suppressed'> {
    const messages: Message[] = [];
    const suppressed: Message[] = [];
    for (const report of reports) {
      const silencing = report.fatal ? [] : this.#silencing(report);
      const justifications = silencing.map((it) => it.justification);
      // As in ESLint, one comment gets the credit: the last block's, or else the last for the line.
      this.#used.add(silencing.findLast((it) => this.#switches.includes(it)) ?? silencing.at(-1));
      if (justifications.length > 0) suppressed.push({ ...report, justifications });
      else messages.push(report);
    }
    return { messages, suppressed };
  }

  /** After `partition`, the comments that name our rules for nothing. One that names no rule may be for another plugin. */
  unused(isUndecided: (ruleId: string) => boolean): UnusedDirective[] {
    const endsDisable = (it: Switch) => {
      const before = this.#switches.slice(0, this.#switches.indexOf(it));
      return before.findLast(({ ruleId }) => ruleId === undefined || ruleId === it.ruleId)?.isOn === false;
    };
    return this.#comments.flatMap(({ switches, ...directive }) => {
      const idle = switches.filter((it) => !(it.isOn ? endsDisable(it) : this.#used.has(it)));
      const unused = idle.flatMap(({ ruleId }) => (ruleId === undefined || isUndecided(ruleId) ? [] : ruleId));
      return unused.length > 0 ? { ...directive, unused } : [];
    });
  }

  #disableLine(line: number, switches: readonly Switch[]): void {
    this.#switchesByLine.set(line, [...(this.#switchesByLine.get(line) ?? []), ...switches]);
  }

  #silencing({ ruleId, line, column }: Message): Switch[] {
    const applies = (it: Switch) => it.ruleId === undefined || it.ruleId === ruleId;
    const before = this.#switches.filter((it) => applies(it) && (it.line - line || it.column - column) <= 0);
    const inForce = before.slice(before.findLastIndex((it) => it.isOn) + 1);
    return [...inForce, ...(this.#switchesByLine.get(line) ?? []).filter(applies)];
  }
}

function isOurs(ruleId: string): boolean {
  return ruleId.startsWith(`${NAMESPACE}/`);
}

function rulesIn(config: string): InlineConfig['rules'] {
  const result = parser.parseJSONLikeConfig(config);
  return result.ok ? Object.entries(result.config).filter(([ruleId]) => isOurs(ruleId)) : result.error.message;
}
