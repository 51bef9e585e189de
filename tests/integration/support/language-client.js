import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { paths } from "./project.js";
import { env } from "./run.js";

/** What the VS Code extension sends when nothing is customised. */
const settingsFor = (workspaceFolder) => ({
  validate: "on",
  run: "onType",
  nodePath: null,
  workspaceFolder,
  experimental: { useFlatConfig: false },
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  codeActionOnSave: { mode: "all" },
  codeAction: {
    disableRuleComment: { enable: true, location: "separateLine", commentStyle: "line" },
    showDocumentation: { enable: true },
  },
});

/** Starts the real ESLint language server on a project, and talks to it as an editor does. */
export async function startEditor(root) {
  const bin = join(paths.tools, "node_modules/.bin/vscode-eslint-language-server");
  const server = spawn(bin, ["--stdio"], {
    cwd: root,
    // No editor runs under `CI`, which tells the parser that files never change.
    env: { ...env, CI: "" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const folder = { name: "project", uri: pathToFileURL(root).href };
  const edits = new EventEmitter();
  connection.onRequest("workspace/configuration", ({ items }) =>
    items.map(() => settingsFor(folder)),
  );
  connection.onRequest("workspace/applyEdit", ({ edit }) => ({
    applied: edits.emit("edit", edit),
  }));
  connection.onRequest("client/registerCapability", () => null);
  connection.onClose(() => connection.dispose());
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: folder.uri,
    workspaceFolders: [folder],
    capabilities: { workspace: { configuration: true, applyEdit: true } },
  });
  await connection.sendNotification("initialized", {});

  async function open(name, text) {
    const uri = pathToFileURL(join(root, name)).href;
    const textDocument = { uri };
    let document = TextDocument.create(uri, "typescript", 1, text);
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version: 1, text },
    });

    async function type(newText) {
      document = TextDocument.create(uri, "typescript", document.version + 1, newText);
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: document.version },
        contentChanges: [{ text: newText }],
      });
    }
    const apply = ({ changes, documentChanges }) =>
      type(TextDocument.applyEdits(document, changes?.[uri] ?? documentChanges[0].edits));
    const actions = (range, context) =>
      connection.sendRequest("textDocument/codeAction", { textDocument, range, context });

    return {
      type,
      text: (range) => document.getText(range),
      diagnostics: async () =>
        (await connection.sendRequest("textDocument/diagnostic", { textDocument })).items,
      quickFixes: (diagnostic) =>
        actions(diagnostic.range, { diagnostics: [diagnostic], only: ["quickfix"] }),
      async choose({ command }) {
        const [[edit]] = await Promise.all([
          once(edits, "edit"),
          connection.sendRequest("workspace/executeCommand", command),
        ]);
        await apply(edit);
      },
      async fixAllOnSave() {
        const start = { line: 0, character: 0 };
        const context = { diagnostics: [], only: ["source.fixAll.eslint"] };
        for (const { edit } of await actions({ start, end: start }, context)) await apply(edit);
      },
    };
  }

  return { open, stop: () => server.kill() };
}
