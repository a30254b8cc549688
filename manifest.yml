# Paste this into "Create New App → From a manifest" at https://api.slack.com/apps.
# It is set for Socket Mode. docs/setup.md has the changes for HTTP.
display_information:
  name: Interpreter Desk
  description: Plans tomorrow's medical interpreters and dispatches today's.
features:
  bot_user:
    display_name: Interpreter Desk
    always_online: true
  app_home:
    home_tab_enabled: true
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  slash_commands:
    - command: /interpreters
      description: Ask for an interpreter, or run the office
      usage_hint: request somali ED | off tomorrow | plan | help
      should_escape: true
    - command: /assignments
      description: See your day as an interpreter
      usage_hint: "[today | tomorrow | DATE]"
      should_escape: false
    - command: /whatif
      description: See what a change would do to the plan
      usage_hint: arrival-rate 1.4
      should_escape: false
oauth_config:
  scopes:
    bot:
      - commands
      - chat:write
      - im:write
      # To look for a post whose reply was lost, so that it is not sent twice.
      - channels:history
      - groups:history
      - im:history
      # Uploaded rosters come in; orders, calendars and reports go out.
      - files:read
      - files:write
      # To match interpreters to Slack users by email.
      - users:read
      - users:read.email
settings:
  socket_mode_enabled: true
  interactivity:
    is_enabled: true
  event_subscriptions:
    bot_events:
      - app_home_opened
      # To answer what is typed to the bot. Its text is not read or kept.
      - message.im
  org_deploy_enabled: false
  token_rotation_enabled: false
