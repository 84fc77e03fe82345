import {
  type Connection,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Document } from "../document.js";
import type { Session } from "../session.js";
import { hoverAt } from "./hover.js";
import { Links } from "./links.js";
import { definitionAt, highlightsAt, referencesAt } from "./navigation.js";
import { prepareRename, rename } from "./rename.js";
import { workspaceSymbols } from "./symbols.js";

/**
 * Puts the handlers for names on a connection, except for the user's own capabilities. The handlers
 * for those may be there already, and a connection does not tell.
 */
export function answerAboutNames(
  connection: Connection,
  running: () => Session,
  users: ServerCapabilities = {},
): void {
  function aboutName<Params extends TextDocumentPositionParams, Result>(
    answer: (links: Links, document: Document, offset: number, params: Params) => Promise<Result>,
  ) {
    const respond = async (session: Session, params: Params): Promise<Result | null> => {
      const { changeCount, index } = session;
      const document = session.fileFor(params)?.document;
      if (!document) return null;
      const offset = document.offsetAt(params.position);
      const result = await answer(new Links(session, index), document, offset, params);
      // The user may have typed on while the answer waited for other files.
      if (session.changeCount === changeCount) return result;
      throw new ResponseError(LSPErrorCodes.ContentModified, "the text has changed meanwhile");
    };
    return async (params: Params): Promise<Result | null> => {
      const session = running();
      return session.turns.take(() => respond(session, params));
    };
  }

  if (!users.definitionProvider) connection.onDefinition(aboutName(definitionAt));
  if (!users.referencesProvider) {
    connection.onReferences(
      aboutName((links, document, offset, { context }) =>
        referencesAt(links, document, offset, context?.includeDeclaration ?? true),
      ),
    );
  }
  if (!users.documentHighlightProvider) {
    connection.onDocumentHighlight(
      aboutName(async (_, document, offset) => highlightsAt(document, offset)),
    );
  }
  if (!users.renameProvider) {
    connection.onPrepareRename(aboutName(prepareRename));
    connection.onRenameRequest(
      aboutName((links, document, offset, { newName }) =>
        rename(running().client, links, document, offset, newName),
      ),
    );
  }
  if (!users.hoverProvider) {
    connection.onHover(
      aboutName((links, document, offset) => hoverAt(running().client, links, document, offset)),
    );
  }
  if (!users.workspaceSymbolProvider) {
    connection.onWorkspaceSymbol((params) => {
      const { client, index, turns } = running();
      return turns.take(() => workspaceSymbols(client, index, params?.query));
    });
  }
}
