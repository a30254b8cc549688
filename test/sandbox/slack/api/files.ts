import { APP, newId } from "../identity.ts";
import { Refusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";

export const fileMethods = ({ origin, uploads, files, conversations, blockKit }: Workspace) => ({
  "files.getUploadURLExternal": {
    scope: "files:write",
    run({ filename, length }) {
      if (!filename || !(Number(length) > 0)) {
        throw new Refusal("invalid_arguments", "a file needs a filename and a length above zero");
      }
      const id = newId("F");
      uploads.set(id, { name: filename, length: Number(length) });
      return { file_id: id, upload_url: `${origin}/upload/${id}` };
    },
  },

  "files.completeUploadExternal": {
    scope: "files:write",
    run(args) {
      const channel = args.channel_id && conversations.channel(args.channel_id).id;
      const comment = args.initial_comment
        ? blockKit.message({ text: args.initial_comment })
        : { text: "", blocks: [] };
      const completed = args.files.map(({ id, title }) => {
        const { name, bytes } = uploads.get(id) ?? {};
        if (!bytes) throw new Refusal("file_not_found", `${id} was not uploaded, or is already complete`);
        return { id, name, title: title ?? name, bytes, channel, user: APP.userId };
      });
      for (const { id } of completed) uploads.delete(id);
      files.push(...completed);
      const shared = completed.map(({ id, name, title }) => ({ id, name, title }));
      if (channel) conversations.post(channel, { ...comment, files: shared });
      return { files: shared };
    },
  },

  "files.delete": {
    scope: "files:write",
    run({ file: id }) {
      const index = files.findIndex((file) => file.id === id && file.user === APP.userId);
      if (index < 0) throw new Refusal("file_not_found", `the app has no file ${id}`);
      const [{ channel = "" }] = files.splice(index, 1);
      for (const message of conversations.in(channel))
        if (message.files?.some((file) => file.id === id)) conversations.remove(message);
      return {};
    },
  },
});

/** The middle one of an upload's three calls. */
export function receiveUpload({ uploads }: Workspace, id: string, bytes: Buffer) {
  const upload = uploads.get(id);
  if (!upload) throw new Refusal("file_not_found", `no upload ${id} was begun`);
  if (bytes.length !== upload.length) {
    throw new Refusal("invalid_arguments", `${upload.length} bytes were announced and ${bytes.length} sent`);
  }
  upload.bytes = bytes;
}
