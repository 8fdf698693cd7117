// Starts the language server. All that is particular to the language is in package.json.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const fs = require("fs");
const os = require("os");
const path = require("path");

const manifest = require("./package.json");
const language = manifest.contributes.languages[0].id;
const setting = `${language}.server.path`;

let client;
// One restart waits for the one before it.
let restarting = Promise.resolve();

function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

// A bare name is sought on the path. Any other is relative to the first workspace folder.
function find(program) {
  const wanted = program.replace(/^~(?=[\\/])/, () => os.homedir());
  const folders =
    path.basename(wanted) === wanted
      ? (process.env.PATH ?? "").split(path.delimiter).filter(Boolean)
      : [vscode.workspace.workspaceFolders?.[0].uri.fsPath ?? os.homedir()];
  const endings = process.platform === "win32" ? ["", ".exe"] : [""];
  return folders.flatMap((folder) => endings.map((end) => path.resolve(folder, wanted + end))).find(isProgram);
}

async function restart() {
  await deactivate();
  const program = vscode.workspace.getConfiguration().get(setting);
  const command = find(program);
  if (!command) {
    const problem = `Cannot find the ${manifest.displayName} language server, "${program}".`;
    vscode.window
      .showErrorMessage(`${problem} Put it on your path, or say where it is in the setting ${setting}.`, "Open settings")
      .then((chosen) => chosen && vscode.commands.executeCommand("workbench.action.openSettings", setting));
    return;
  }
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language }));
  client = new LanguageClient(language, manifest.displayName, { command, args: ["lsp"] }, { documentSelector });
  // The client reports a failure to start by itself.
  await client.start().catch(() => {});
}

function activate(context) {
  const restartInTurn = () => (restarting = restarting.then(restart));
  context.subscriptions.push(
    vscode.commands.registerCommand(`${language}.restartServer`, restartInTurn),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(setting) && restartInTurn()),
  );
  return restartInTurn();
}

async function deactivate() {
  const old = client;
  client = undefined;
  await old?.dispose().catch(() => {});
}

module.exports = { activate, deactivate };
