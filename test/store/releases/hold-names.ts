// Run before a release, so that its new names are held too.
import { run } from "../../../src/cli/program.ts";
import { ACTIONS } from "../../../src/slack/actions.ts";
import { findNames, holdNames } from "./names.ts";

holdNames({ ...(await findNames(run)), "Slack's buttons and forms": Object.keys(ACTIONS) });
