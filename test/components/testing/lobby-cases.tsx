import { within } from "@solidjs/testing-library";
import { Button, createOnline, Label, LobbyRoom, Paddock, Screen } from "solid-paddock";
import { renderLobby } from "solid-paddock/testing";
import * as v from "valibot";
import { expect, onTestFinished, test } from "vitest";

async function open(options) {
  const lobby = await renderLobby(options);
  onTestFinished(lobby.dispose);
  return lobby;
}

const Score = (props) => (
  <Screen>
    <Label>Score {props.room.state.score}</Label>
    <Button onPress={() => props.room.session.request("score", 1)}>Score</Button>
  </Screen>
);
const online = { hosting: { state: { score: 0 } } };
const on = (machine) => within(machine.container);

/** What a simulated lobby does in a browser and in jsdom alike. */
export function testLobby(): void {
  test("eight machines are seated, and a pad's press on one shows on all", async () => {
    const lobby = await open({ machines: 8, room: Score, online, loss: 0.05 });
    const [ace, bolt] = lobby.machines;
    expect(ace.session.players.map(({ name }) => name).join()).toBe("Ace,Bolt,Cleo,Dash,Echo,Finn,Gale,Hex");
    ace.session.handle("score", (points) => ace.session.setState((state) => void (state.score += points)));
    await bolt.addPad().press("select");
    for (const machine of lobby.machines) await lobby.until(() => on(machine).getByText("Score 1"));
    expect(bolt.session.path).toBe("direct");
    await expect(lobby.addMachine()).rejects.toThrow("0 to 8 machines, not 9");
  });

  test("a chat line outlasts 30 seconds of outage", async () => {
    const lobby = await open({ room: LobbyRoom, machines: 3 });
    const [ace, bolt] = lobby.machines;
    await lobby.until(() => on(bolt).getByRole("log"));
    lobby.cut(bolt);
    bolt.room.chat.send("Still here");
    await lobby.pass(30_000);
    expect(on(ace).queryByText("Still here")).toBeNull();
    expect(ace.session.players[1].connected).toBe(false);
    lobby.restore(bolt);
    await lobby.until(() => on(ace).getByText("Still here"));
  });

  test("a killed host is replaced, and a reloaded machine gets its seat back", async () => {
    const lobby = await open({ machines: 3, room: Score, online });
    const [ace, bolt, cleo] = lobby.machines;
    ace.session.setState({ score: 4 });
    await lobby.pass(100);
    const [id, before] = [cleo.session.me.id, cleo.session];
    await cleo.reload();
    expect(cleo.session).not.toBe(before);
    expect(cleo.session.me.id).toBe(id);

    expect(lobby.killHost()).toBe(ace);
    expect(ace.container.childElementCount).toBe(0);
    expect(() => ace.addPad()).toThrow("Ace has been killed");
    await lobby.pass(300);
    expect(lobby.host).toBeUndefined();
    await lobby.until(() => lobby.host);
    lobby.host.session.setState((state) => void state.score++);
    await ace.reload();
    for (const machine of [ace, bolt, cleo]) await lobby.until(() => on(machine).getByText("Score 5"));
  });

  test("a cut between two guests leaves their events the way through the host", async () => {
    const lobby = await open({ machines: 3, delay: 25 });
    const [, bolt, cleo] = lobby.machines;
    async function travelTime() {
      const sentAt = lobby.clock.now();
      const heard = new Promise<number>((resolve) =>
        cleo.session.on("ping", () => resolve(lobby.clock.now())),
      );
      bolt.session.emit("ping", null, { delivery: "unreliable", to: cleo.session.me.id });
      return (await lobby.settle(heard)) - sentAt;
    }
    expect(await travelTime()).toBeLessThan(35);
    lobby.cut(bolt, cleo);
    await lobby.pass(5000);
    expect(await travelTime()).toBeGreaterThanOrEqual(50);
  });

  test("a seed repeats a run, and another seed gives another", async () => {
    async function run(seed) {
      const lobby = await open({ machines: 3, seed, loss: 0.2, jitter: 30 });
      const arrivals = [];
      lobby.machines[2].session.on("n", (n) => arrivals.push([n, lobby.clock.now()]));
      for (let n = 0; n < 20; n++) {
        lobby.machines[1].session.emit("n", n);
        await lobby.pass(16);
      }
      await lobby.until(() => arrivals.length === 20);
      return arrivals;
    }
    const first = await run(5);
    expect(await run(5)).toEqual(first);
    expect(await run(6)).not.toEqual(first);
  });

  test("a game's own createOnline finds the simulated network", async () => {
    function Menu() {
      const own = createOnline({
        game: "karts",
        version: "2",
        connect: () => Promise.reject(new Error("real")),
      });
      return (
        <Screen>
          <Button onPress={() => own.quickPlay()}>Play</Button>
          <Label>{own.room()?.players().length ?? 0} in the lobby</Label>
        </Screen>
      );
    }
    const lobby = await open({ app: () => <Paddock start={Menu} /> });
    for (const machine of lobby.machines) await machine.addPad().press("select");
    for (const machine of lobby.machines) await lobby.until(() => on(machine).getByText("2 in the lobby"));
    expect(lobby.machines[1].session.me.name).toBe("Bolt");
  });

  test("a phone connects to its machine", async () => {
    const lobby = await open({ machines: 1, room: Score, online });
    const phone = await lobby.machines[0].addPhone();
    await lobby.until(() => phone.container.querySelector('[data-widget="phone-button"]'));
    expect(lobby.host).toBe(lobby.machines[0]);
  });

  test("schemas, requests and fast state work through a lossy session and a change of host", async () => {
    const schemas = { events: { lap: v.number() }, requests: { buy: v.string() } };
    const hosting = { state: { x: 0 }, stateHints: { fast: ["x"], precision: { x: 0.5 } } };
    const lobby = await open({ machines: 3, loss: 0.1, online: { schemas, hosting } });
    const [ace, bolt, cleo] = lobby.machines.map(({ session }) => session);
    const heard = [];
    ace.on("lap", (lap) => heard.push(lap));
    ace.watch("invalid", ({ from, name }) => heard.push(`${from.name}'s ${name}`));
    for (const session of [ace, bolt, cleo])
      session.handle("buy", (item) => `${item} from ${session.me.name}`);
    bolt.emit("lap", "two");
    bolt.emit("lap", 2);
    expect(await lobby.settle(cleo.request("buy", "turbo"))).toBe("turbo from Ace");
    await expect(lobby.settle(cleo.request("buy", 7))).rejects.toMatchObject({ reason: "invalid" });
    await lobby.until(() => heard.length === 3);
    expect(heard.toSorted()).toEqual([2, "Bolt's lap", "Cleo's buy"]);

    lobby.killHost();
    await expect(lobby.settle(cleo.request("buy", "shield"))).rejects.toMatchObject({
      reason: "host-changed",
    });
    const heir = (await lobby.until(() => lobby.host)).session;
    for (let x = 1; x <= 30; x++) {
      heir.setState({ x: x + 0.4 });
      await lobby.pass(16);
    }
    await lobby.until(() => bolt.state.x === 30.5 && cleo.state.x === 30.5);
  });

  test("a wait that fails names the seed, and a disposed lobby leaves no element", async () => {
    const elements = document.body.childElementCount;
    const lobby = await open({ seed: 9 });
    await expect(lobby.until(() => on(lobby.host).getByText("Never"), 100)).rejects.toThrow(
      /seed 9: .*Never/,
    );
    expect(() => lobby.setConditions({ loss: 5 })).toThrow("loss must be a number from 0 to 1");
    lobby.dispose();
    expect(document.body.childElementCount).toBe(elements);
  });
}
