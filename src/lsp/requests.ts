// Answers the questions that are asked about a place in a text.
import * as lsp from "vscode-languageserver/node";
import { completionsAt } from "../analysis/completion.js";
import { describe } from "../analysis/describe.js";
import type { Mention, Names } from "../analysis/names.js";
import { outlineOf } from "../analysis/outline.js";
import { keyOf, type Position } from "../analysis/texts.js";
import type { Documents } from "./documents.js";
import { definitionOf, everywhere, isImported, type Known, mentionsOf } from "./navigation.js";
import { completionItemOf, documentSymbolOf, flattened, markupOf, rangeOf } from "./protocol.js";
import { checkRenamable, Refusal, rename } from "./rename.js";
import type { Workspace } from "./workspace.js";

type At = lsp.TextDocumentPositionParams;

function refusing<Result>(work: () => Result): Result | lsp.ResponseError {
  try {
    return work();
  } catch (problem) {
    if (problem instanceof Refusal) return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, problem.message);
    throw problem;
  }
}

export function answerRequests(
  connection: lsp.Connection,
  workspace: Workspace,
  documents: Documents,
  client: lsp.TextDocumentClientCapabilities,
): void {
  const atPosition = <Result>(params: At, answer: (names: Names, position: Position) => Result): Result | null => {
    const file = documents.pathOf(params.textDocument.uri);
    const { names } = workspace.contextOf(file);
    return names ? answer(names, { file, line: params.position.line + 1, column: params.position.character }) : null;
  };
  const atName = <Result>(params: At, answer: (known: Known, mention: Mention) => Result): Result | null =>
    atPosition(params, (names, position) => {
      const mention = names.at(position);
      return mention ? answer({ names, entity: mention.entity }, mention) : null;
    });

  connection.onHover((params) =>
    atPosition(params, (names, position) => {
      const found = describe(names, position);
      const markdown = client.hover?.contentFormat?.includes(lsp.MarkupKind.Markdown) ?? false;
      return found ? { contents: markupOf(found.paragraphs, markdown), range: rangeOf(found.span) } : null;
    }),
  );

  connection.onCompletion((params) =>
    atPosition(params, (names, position) => completionsAt(names, position).map(completionItemOf)),
  );

  connection.onDefinition((params) =>
    atName(params, (known) => {
      const span = definitionOf(workspace, known);
      // What the command line defines is in no file.
      const isInFile = span && (isImported(known) || known.names.analysis.texts.has(span.file));
      return isInFile ? documents.locationOf(span) : null;
    }),
  );

  connection.onReferences((params) =>
    atName(params, (known) => {
      const all = everywhere(workspace, known);
      const definitions = all.flatMap((each) => (isImported(each) ? [] : (each.entity.definition ?? [])));
      const leftOut = new Set(params.context.includeDeclaration ? [] : definitions.map(keyOf));
      return mentionsOf(all).flatMap((span) => (leftOut.has(keyOf(span)) ? [] : documents.locationOf(span)));
    }),
  );

  connection.onDocumentHighlight((params) =>
    atName(params, (known, { file }) =>
      mentionsOf([known]).flatMap((span) => (span.file === file ? { range: rangeOf(span) } : [])),
    ),
  );

  connection.onPrepareRename((params) =>
    refusing(() =>
      atName(params, (known, mention) => {
        checkRenamable(known);
        return rangeOf(mention);
      }),
    ),
  );

  connection.onRenameRequest((params) => {
    // Edits to a file that has changed on disk unnoticed would land in the wrong places.
    workspace.refresh();
    return refusing(() =>
      atName(params, (known) => {
        const changes: Record<string, lsp.TextEdit[]> = {};
        for (const span of rename(workspace, known, params.newName)) {
          const { uri, range } = documents.locationOf(span);
          changes[uri] ??= [];
          changes[uri].push({ range, newText: params.newName });
        }
        return { changes };
      }),
    );
  });

  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const file = documents.pathOf(uri);
    const { names } = workspace.contextOf(file);
    const tree = names
      ? outlineOf(names, file).map((top) => documentSymbolOf(top, names.analysis.texts.lines(file)))
      : [];
    return client.documentSymbol?.hierarchicalDocumentSymbolSupport ? tree : flattened(tree, uri);
  });
}
