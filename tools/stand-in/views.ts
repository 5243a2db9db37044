/** The JSON that the API and webhooks show, cut down to the fields that a reviewer can use. */
import type { Comment, Pull, Repository } from "./repository.ts";

export function repositoryView({ owner, name }: Repository, origin: string): object {
  const full_name = `${owner}/${name}`;
  return { name, full_name, owner: { login: owner }, default_branch: "main", html_url: `${origin}/${full_name}` };
}

export function pullView(repository: Repository, pull: Pull, origin: string): object {
  const repo = repositoryView(repository, origin);
  const fork = { name: repository.name, full_name: `fork/${repository.name}`, owner: { login: "fork" } };
  return {
    number: pull.number,
    state: pull.state,
    draft: pull.draft ?? false,
    locked: pull.lockedWith !== undefined,
    updated_at: new Date(Date.UTC(2026, 0, 1, 0, pull.number, pull.heads.length)).toISOString(),
    changed_files: repository.filesOf(pull).length,
    head: { sha: pull.heads[0], ref: pull.branch, repo: pull.fromFork ? fork : repo },
    base: { sha: repository.tip(pull.baseBranch), ref: pull.baseBranch, repo },
  };
}

export function userView(login: string): object {
  return { login, type: login.endsWith("[bot]") ? "Bot" : "User" };
}

export function commentView(comment: Comment): object {
  const { id, author, path, body, startLine, line, isOnFile, commit, placedOn, inReplyTo } = comment;
  return {
    id,
    node_id: `PRRC_${id}`,
    user: userView(author),
    path,
    body,
    commit_id: placedOn,
    original_commit_id: commit,
    in_reply_to_id: inReplyTo,
    start_line: startLine ?? null,
    line: isOnFile ? 1 : (line ?? null),
    subject_type: isOnFile ? "file" : "line",
  };
}
