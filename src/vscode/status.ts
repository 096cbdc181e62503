import * as vscode from 'vscode';
import type { Server } from './server.js';

const icons = { starting: '$(loading~spin)', running: '$(check)', failed: '$(error)' };

/** Says whether the active document is being linted, and by which copy. It is hidden for any other document. */
export function showStatus(item: vscode.StatusBarItem, server: Server | undefined): void {
  if (!server) {
    item.hide();
    return;
  }
  const { state } = server.health;
  const summary = summaryOf(server);
  const actions = '[Restart](command:hashset.restart) · [Show output](command:hashset.showOutput)';
  const tooltip = new vscode.MarkdownString().appendText(`${summary}\n${server.copy.root}\n`).appendMarkdown(actions);
  tooltip.isTrusted = { enabledCommands: ['hashset.restart', 'hashset.showOutput'] };

  item.text = `${icons[state]} Hashset`;
  item.tooltip = tooltip;
  item.accessibilityInformation = { label: summary };
  item.backgroundColor = state === 'failed' ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
  item.show();
}

function summaryOf({ health, copy }: Server): string {
  const reason = vscode.workspace.isTrusted ? '' : ', as the workspace is not trusted';
  const origin = `the ${copy.origin}'s copy${reason}`;
  switch (health.state) {
    case 'starting':
      return `Starting hashset-lint from ${origin}.`;
    case 'running':
      return `Running hashset-lint ${health.version ?? ''} from ${origin}.`;
    case 'failed':
      return `hashset-lint is not running from ${origin}. ${health.cause}`;
  }
}
