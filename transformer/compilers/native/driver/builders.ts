import type { Project } from "../config/project.js";
import type { Session } from "../session.js";
import { Builder, type Outcome } from "./builder.js";

/** One builder for each project of a command. */
export class Builders {
  readonly session: Session;
  readonly #byConfig = new Map<string | undefined, Builder>();
  #finished: Builder | undefined;

  constructor(session: Session) {
    this.session = session;
  }

  of({ configFile }: Project): Builder {
    const builder = this.#byConfig.get(configFile) ?? new Builder(this.session);
    this.#byConfig.set(configFile, builder);
    return builder;
  }

  /** A finished program is freed one project later, so that the next reuses its parsed libraries. */
  async build(project: Project): Promise<Outcome> {
    const builder = this.of(project);
    const outcome = await builder.build(project);
    if (!project.options.watch) {
      await this.#finished?.dispose();
      this.#finished = builder;
    }
    return outcome;
  }
}
