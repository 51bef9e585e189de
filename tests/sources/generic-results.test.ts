import { describe } from "vitest";
import { markedSamples } from "../support/marked.js";

const check = markedSamples(
  "no-unchecked-cast",
  `interface User { id: number }
declare const s: string, me: User;
declare function greet(user: User | undefined): void;`,
);

describe("a generic call whose type only the cast gives", () => {
  check([
    "declare function read<T>(key: string): T; greet(«read(s) as User»); greet(read<User>(s) as User);",
    "declare function read<T extends object = any>(): Promise<T | null>; greet(«(await read()) as User»);",
    "declare function read<T>(): Promise<T>; («read() as Promise<User>»).then(greet);",
    "declare function read<T>(key: string, fallback?: T): T; greet(«read(s) as User»); greet(read(s, me) as User);",
    "declare function read(key: 0): User; declare function read<T>(key: string): T; greet(«read(s) as User»); greet(read(0) as User);",
    "declare function find<T extends User>(): T; greet(find() as User);",
    "declare function none<T = never>(): T; greet(none() as User);",
    "declare function list<T>(): Set<T>; (list() as Set<User>).forEach(greet);",
    "declare function read<T>(): T; if ((read() as User | null)?.id === 1) greet(me);",
  ]);
});

describe("a JSON copy of the program's own data", () => {
  check([
    "greet(JSON.parse(JSON.stringify(me)) as User);",
    "const text = JSON.stringify({ me }); greet(JSON.parse(text).me as User);",
    "greet(«JSON.parse(JSON.stringify({ id: s })) as User»);",
    "(x: any) => greet(«JSON.parse(JSON.stringify(x)) as User»);",
  ]);
});
