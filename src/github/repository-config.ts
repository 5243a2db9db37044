import { type Config, DEFAULT_CONFIG } from "../config/config.ts";
import type { Api, RepositoryName } from "./api.ts";

/** The settings that a repository is reviewed with. Every repository has the defaults. */
export async function repositoryConfig(_api: Api, _repository: RepositoryName): Promise<Config> {
  return DEFAULT_CONFIG;
}
