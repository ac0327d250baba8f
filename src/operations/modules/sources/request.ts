import semver from "semver";
import { sourceKind, type SourceKind } from "../../../case/evidence/modules/pinned.ts";
import { isRepoAddress } from "../../../case/evidence/remote/git-fetch.ts";
import type { ModuleRequest } from "../../../case/project/settings.ts";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Source } from "../../../system/files/source.ts";
import { repoOf } from "./git.ts";

const isHttpUrl = (url: string): boolean => /^https?:\/\/[^/?#@]+(?:[/?#]|$)/i.test(url) && URL.canParse(url);

function refuse(message: string, nextStep: string): never {
  fail("bad-module", message, nextStep);
}

/** Refuses keys that do not go together. An address stays out of the message: it may hold a password. */
export function checkRequest(request: ModuleRequest, source: Source): SourceKind {
  const { version, path, asset, token } = request;
  const kind = sourceKind(request, source);
  const plain = "give it with no user name or password; a token goes in the variable that --token names";
  if (version !== undefined && (version.trim() === "" || semver.validRange(version) === null))
    refuse(`${JSON.stringify(version)} is not a range of versions`, "write one such as 1.2.0, ^1.2 or '>=1 <3'");
  if (kind === "folder" && version !== undefined)
    refuse("a folder is read as it is now, and has no versions", "leave out the version");
  if (kind === "http" && !isHttpUrl(request.source)) refuse("the source is not a plain HTTP(S) address", plain);
  if (kind === "file" && /^(?:\w{2,}:\/\/|\w+@[\w.-]+:)/.test(request.source))
    refuse("the source is not a file, a folder or an HTTP(S) address", "put git+ before a repository's address");
  if (kind !== "git" && (path ?? asset) !== undefined)
    refuse("only a git+ source takes a path or an asset", "put git+ before a repository's address");
  if (kind === "git" && !isRepoAddress(repoOf(request)))
    refuse("the source is not a plain Git address", "write git+ and an https, ssh or file address with no password");
  if (kind === "git" && (path === undefined) === (asset === undefined))
    refuse(
      "a git+ source takes either a path or an asset",
      "give --path FILE, or --asset ADDRESS with {version} in it",
    );
  if (asset !== undefined && !isHttpUrl(asset.replaceAll("{version}", "1")))
    refuse("the asset is not a plain HTTP(S) address", plain);
  if (asset?.includes("{version}") === false)
    refuse("the asset has no {version}, so every release would be the same file", "put {version} in its address");
  if (token !== undefined && kind !== "http" && asset === undefined)
    refuse("only an HTTP(S) address takes a token", "leave it out; a repository uses Git's own credentials");
  return kind;
}
