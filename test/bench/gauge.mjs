// Loaded ahead of the built command. It answers each message from its parent with the processor time and memory used.
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ seconds: (user + system) / 1e6, heap: heapUsed + external, rss });
});
process.channel.unref();
