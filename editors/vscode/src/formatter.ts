import * as vscode from "vscode";
import {
  DocumentFormattingRequest,
  DocumentOnTypeFormattingRequest,
  DocumentRangeFormattingRequest,
  type DynamicFeature,
  LanguageClient,
  type StaticFeature,
} from "vscode-languageclient/node";

const formatting = [DocumentFormattingRequest, DocumentRangeFormattingRequest, DocumentOnTypeFormattingRequest];

/**
 * A client that is the formatter of XCSP files alone. The library would register one for all XML,
 * and VS Code would then ask which formatter a pom.xml should have. Tags are closed in typing.ts.
 */
export class FormattingClient extends LanguageClient {
  private readonly formatters = new Map<string, vscode.Disposable>();

  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    const method = "registrationType" in feature ? feature.registrationType.method : "";
    if (!formatting.some(({ type }) => type.method === method)) {
      super.registerFeature(feature);
    }
  }

  /** Makes this client a formatter of one document, or ends that. */
  setFormats(uri: vscode.Uri, isXCSP: boolean): void {
    const key = uri.toString();
    if (!isXCSP) {
      this.formatters.get(key)?.dispose();
      this.formatters.delete(key);
    } else if (!this.formatters.has(key)) {
      this.formatters.set(key, this.registerFormatter(uri));
    }
  }

  formatNothing(): void {
    vscode.Disposable.from(...this.formatters.values()).dispose();
    this.formatters.clear();
  }

  /** VS Code formats a whole document with a formatter of ranges too. */
  private registerFormatter(uri: vscode.Uri): vscode.Disposable {
    const selector = { language: "xml", scheme: uri.scheme, pattern: uri.fsPath };
    const convert = this.code2ProtocolConverter;
    return vscode.Disposable.from(
      vscode.languages.registerDocumentRangeFormattingEditProvider(selector, {
        provideDocumentRangeFormattingEdits: async (document, range, { tabSize, insertSpaces }, token) => {
          const params = { textDocument: convert.asTextDocumentIdentifier(document), range: convert.asRange(range), options: { tabSize, insertSpaces } };
          return this.protocol2CodeConverter.asTextEdits(await this.sendRequest(DocumentRangeFormattingRequest.type, params, token), token);
        },
      }),
      vscode.workspace.onDidCloseTextDocument((closed) => {
        if (closed.uri.toString() === uri.toString()) {
          this.setFormats(uri, false);
        }
      }),
    );
  }
}
