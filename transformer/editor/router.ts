// Decides which service answers which question.
import type ts from "typescript";
import { callHierarchyAnswers } from "./answers/call-hierarchy.js";
import { codeActionAnswers } from "./answers/code-actions.js";
import { completionAnswers } from "./answers/completions.js";
import { Context } from "./answers/context.js";
import { diagnosticAnswers, optionDiagnostics, ownDiagnostics } from "./answers/diagnostics.js";
import { hintAnswers } from "./answers/hints.js";
import { navigationAnswers } from "./answers/navigation.js";
import { ownFixes, strictErrors } from "./answers/own-fixes.js";
import { refactoringAnswers } from "./answers/refactorings.js";
import { syntaxAnswers } from "./answers/syntax.js";
import { merge } from "./earlier-plugins.js";
import { internals, type Service, type TypeScript } from "./internals.js";
import { ShadowService } from "./services/shadow-service.js";
import { Revision, Workspace } from "./workspace.js";

const ANSWERS = {
  ...diagnosticAnswers,
  ...hintAnswers,
  ...completionAnswers,
  ...navigationAnswers,
  ...callHierarchyAnswers,
  ...codeActionAnswers,
  ...refactoringAnswers,
};

/** The service that tsserver talks to from now on. */
export function route(typescript: TypeScript, info: ts.server.PluginCreateInfo): Service {
  const workspace = new Workspace(typescript, info);
  const { plain } = workspace;
  const { answers, program } = typedAnswers(workspace);
  const service: Service = { ...plain, ...syntaxAnswers(workspace), ...answers };

  return {
    ...service,
    getSemanticDiagnostics(fileName) {
      const semantic = service.getSemanticDiagnostics(fileName);
      const syntactic = (): ts.Diagnostic[] => service.getSyntacticDiagnostics(fileName);
      return [
        ...ownDiagnostics(workspace, fileName, semantic, syntactic),
        ...semantic,
        ...strictErrors(workspace, program, fileName),
      ];
    },
    // This is only a preview of the whole file's errors, and a view's must be translated all at once.
    getRegionSemanticDiagnostics: (...args) =>
      workspace.current()?.hasViews ? undefined : plain.getRegionSemanticDiagnostics?.(...args),
    getCompilerOptionsDiagnostics: () => [
      ...plain.getCompilerOptionsDiagnostics(),
      ...optionDiagnostics(workspace),
    ],
    getCodeFixesAtPosition: (fileName, start, end, errorCodes, ...rest) => [
      ...ownFixes(workspace, program, fileName, { start, end }, errorCodes),
      ...service.getCodeFixesAtPosition(fileName, start, end, errorCodes, ...rest),
    ],
    // "Compile on save" would write the markers out uncompiled.
    getEmitOutput(fileName, ...rest) {
      const document = workspace.current()?.document(fileName);
      const hasMarkers = document && (document.viewed || document.diagnostics.length > 0);
      return hasMarkers
        ? { outputFiles: [], emitSkipped: true, diagnostics: [] }
        : plain.getEmitOutput(fileName, ...rest);
    },
  };
}

/** A project without a single view pays for no second service. */
function typedAnswers(workspace: Workspace): {
  answers: Partial<Service>;
  program(): ts.Program | undefined;
} {
  const { typescript, project, plain } = workspace;
  const followsOtherPlugins = internals(project).plugins.length > 0;
  const withoutViews = new WeakMap<Revision, Revision>();
  let typed: ShadowService | undefined;
  let pristine: ShadowService | undefined;

  const typedAt = (revision: Revision): Service =>
    (typed ??= new ShadowService(typescript, project, revision)).at(revision);

  /** The project's service as it would be with no plugin. */
  function pristineAt(revision: Revision): Service {
    const bare = withoutViews.get(revision) ?? new Revision(revision.program, new Map());
    withoutViews.set(revision, bare);
    return (pristine ??= new ShadowService(typescript, project, bare)).at(bare);
  }

  const methods = Object.entries(ANSWERS).map(([name, answer]) => {
    const method = (...args: unknown[]): unknown => {
      const ask = (service: Service): unknown => Reflect.apply(Reflect.get(service, name), service, args);
      const revision = workspace.current();
      if (!revision?.hasViews) {
        typed = pristine = undefined;
        return ask(plain);
      }
      const context = new Context(typescript, revision, plain, typedAt(revision));
      const ours: unknown = Reflect.apply(answer, undefined, [context, ...args]);
      return followsOtherPlugins ? merge(ask(pristineAt(revision)), ask(plain), ours) : ours;
    };
    return [name, method];
  });
  const cleanupSemanticCache = (): void => {
    typed = pristine = undefined;
    plain.cleanupSemanticCache();
  };
  return {
    answers: { ...Object.fromEntries(methods), cleanupSemanticCache },
    program() {
      const revision = workspace.current();
      return revision?.hasViews ? typedAt(revision).getProgram() : revision?.program;
    },
  };
}
