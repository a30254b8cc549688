import type { User } from "../conversations.ts";
import { APP, TEAM } from "../identity.ts";
import { BlamelessRefusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";
import { pageOf } from "./paging.ts";

export const handleOf = ({ name }: User) => name.toLowerCase().replace(/\s+/g, ".");

export function userMethods({ conversations, scopes }: Workspace) {
  const member = (user: User) => ({
    id: user.id,
    team_id: TEAM.id,
    name: handleOf(user),
    real_name: user.name,
    deleted: false,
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
        team_id: TEAM.id,
        user: APP.name,
        user_id: APP.userId,
        bot_id: APP.botId,
      }),
    },

    "users.list": {
      scope: "users:read",
      run(args) {
        const { page, response_metadata } = pageOf(
          [...conversations.users, { id: APP.userId, name: APP.name }],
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
