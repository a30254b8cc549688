import type { User } from "../conversations.ts";
import { APP, GRID, TEAM } from "../identity.ts";
import { BlamelessRefusal, Refusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";
import { pageOf } from "./paging.ts";

export const handleOf = ({ name }: User) => name.toLowerCase().replace(/\s+/g, ".");

export function userMethods({ conversations, scopes, traits }: Workspace) {
  const member = (user: User) => ({
    id: user.id,
    team_id: user.team ?? TEAM.id,
    name: handleOf(user),
    real_name: user.name,
    deleted: user.deleted ?? false,
    is_bot: user.id === APP.userId,
    profile: {
      real_name: user.name,
      display_name: user.name,
      email: scopes.includes("users:read.email") ? user.email : undefined,
    },
  });

  return {
    "auth.test": {
      run: () => ({
        team: TEAM.domain,
        team_id: traits.grid === "organization" ? GRID.id : TEAM.id,
        enterprise_id: traits.grid && GRID.id,
        is_enterprise_install: traits.grid === "organization",
        user: APP.name,
        user_id: APP.userId,
        bot_id: APP.botId,
      }),
    },

    "auth.teams.list": {
      run: () => ({
        teams: [TEAM.id, GRID.sister].flatMap((id) => (traits.teamsWithoutApp.includes(id) ? [] : { id })),
      }),
    },

    "users.list": {
      scope: "users:read",
      run(args) {
        const wanted = traits.grid === "organization" ? args.team_id : TEAM.id;
        if (!wanted) throw new Refusal("missing_argument", "an organization's token needs a team_id");
        const everyone: User[] = [...conversations.users, { id: APP.userId, name: APP.name }];
        const { page, response_metadata } = pageOf(
          everyone.filter(({ team = TEAM.id }) => team === wanted),
          args,
        );
        return { members: page.map(member), response_metadata };
      },
    },

    "users.info": { scope: "users:read", run: (args) => ({ user: member(conversations.user(args.user)) }) },

    "users.lookupByEmail": {
      scope: "users:read.email",
      run(args) {
        const user = conversations.users.find(
          ({ email }) => email?.toLowerCase() === String(args.email).toLowerCase(),
        );
        if (!user) throw new BlamelessRefusal("users_not_found");
        return { user: member(user) };
      },
    },
  };
}
