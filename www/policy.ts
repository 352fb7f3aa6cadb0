// A library's policy, as the page keeps it and as the command line's `--config` takes it.

import type { Options, Profile } from "comarc-rules";

export const COMARC_B = "comarc-b";

/** The options of `load`, but that a shipped profile goes by its name. */
export interface Policy extends Omit<Options, "profiles"> {
  profiles?: readonly (string | Profile)[] | undefined;
}

const DEFAULT_PROFILES = [COMARC_B];

/** The page checks the whole format unless the library says otherwise. */
export function profilesOf(policy: Policy): readonly (string | Profile)[] {
  return policy.profiles ?? DEFAULT_PROFILES;
}
