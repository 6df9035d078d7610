import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { Connection } from "./connection.ts";

function connect() {
  const [commands, answers] = [new PassThrough(), new PassThrough()];
  return { answers, connection: new Connection(commands, answers) };
}

test("answers find their session and command, wherever the pipe cuts them", async () => {
  const { answers, connection } = connect();
  const page = connection.session("page");
  const asked = Promise.allSettled([connection.browser.send("A"), page.send("B"), page.send("C")]);
  const messages = [
    { id: 2, sessionId: "page", error: { message: "No C" } },
    { id: 1, sessionId: "page", result: "Zoë 🎈" },
    { id: 1, result: "a" },
  ];
  for (const byte of Buffer.from(messages.map((each) => `${JSON.stringify(each)}\0`).join("")))
    answers.write(Buffer.of(byte));
  expect(await asked).toMatchObject([
    { value: "a" },
    { value: "Zoë 🎈" },
    { reason: { message: "No C" } },
  ]);
});

test("no command waits for a page that has closed, or a browser that has ended", async () => {
  const { answers, connection } = connect();
  const [closing, other] = ["closing", "other"].map((id) => connection.session(id));
  const detached = { method: "Target.detachedFromTarget", params: { sessionId: "closing" } };
  const asked = closing!.send("A");
  answers.write(`${JSON.stringify(detached)}\0`);
  await expect(asked).rejects.toThrow("page has closed");

  const waiting = other!.send("B");
  answers.destroy();
  await expect(waiting).rejects.toThrow("process has ended");
  await expect(connection.session("late").send("C")).rejects.toThrow("process has ended");
});
