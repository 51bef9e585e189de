import { describe } from "vitest";
import { markedSamples } from "../support/marked.js";

const PRELUDE = `import axios, { type AxiosInstance, type AxiosRequestConfig } from "axios";
import useSWR, { type SWRConfiguration } from "swr";
import * as api from "./api.js";
interface Post { at: Date }
declare const s: string, flag: boolean, unseen: AxiosRequestConfig;
function keep<T>(value: T): T { return value; }
declare function revive(value: unknown): any;`;

const where = { project: "sources" };
const impossible = markedSamples("no-impossible-json-type", PRELUDE);
const implicit = markedSamples("no-implicit-cast", PRELUDE);

/** Each setup leaves a `client`. Where it delivers JSON, the claim of a `Date` is reported. */
const asking = (isJson) => (setup) =>
  `${setup} keep(${isJson ? "«client.get<Post>(s)»" : "client.get<Post>(s)"});`;

describe("a client whose whole configuration is read", () => {
  impossible(
    [
      "const base = { timeout: 1 }; const client = axios.create({ ...base, baseURL: s });",
      "const make = (options: AxiosRequestConfig) => axios.create({ ...options }); const client = make({ timeout: 1 });",
      "const client = api.makeClient(s);",
      "const client = axios.create({ headers: { note: 'transformResponse' } }); /* client.interceptors.response */",
      "const client = axios.create(); client.interceptors.request.use((config) => config); client.defaults.headers.common.id = s;",
      "const client = axios.create(); client.interceptors.response.use((reply) => reply, (error) => Promise.reject(error));",
      "const client = axios.create(); const sign = (c: AxiosInstance) => { c.defaults.baseURL = s; }; sign(client);",
      "let client: AxiosInstance; if (flag) client = axios; else client = api.plain;",
      "const client = new api.Service().http;",
      "const transformResponse = undefined; const client = axios.create({ responseType: 'json', parseReviver: undefined });",
    ].map(asking(true)),
    where,
  );
});

describe("a client that may parse in its own way", () => {
  impossible(
    [
      "const client = axios.create(unseen);",
      "declare const client: AxiosInstance;",
      "const client = axios.create({ [s]: revive });",
      "const client = flag ? axios : api.reviving;",
      "const client = axios.create(); api.addDates(client);",
      "const client = axios.create(); revive(client);",
      "const client = axios.create(); const { response } = client.interceptors; response.use(revive);",
      "const client = axios.create(); client.interceptors.response.use((reply) => { revive(reply.data); return reply; });",
      "const client = axios.create(); client.defaults.transformResponse = revive;",
      "const options: AxiosRequestConfig = {}; options.responseType = 'blob'; const client = axios.create(options);",
      "const client = new api.Service().dated;",
      "const client = axios.create(); client.interceptors.request.use((config) => ({ ...config, responseType: 'blob' }));",
      "const client = axios.create(); client.interceptors.request.use((config) => { config.responseType = 'blob'; return config; });",
      "const client = axios.create(); client.interceptors.response.use(null, () => ({ data: { at: new Date() } }));",
      "const client = api.patchedElsewhere;",
      "const client = api.patchedByAnotherName;",
      "function a(): AxiosInstance { return flag ? b() : axios.create(unseen); } function b(): AxiosInstance { return a(); } const client = b();",
    ].map(asking(false)),
    where,
  );
});

describe("a test is dead only on what is certainly JSON", () => {
  impossible(
    [
      "«(await api.plain.get(s)).data instanceof Buffer»;",
      "(await api.plain.get(s, unseen)).data instanceof Buffer;",
      "(await api.plain.get(s, { responseType: 'arraybuffer' })).data instanceof Buffer;",
      "(http: AxiosInstance) => http.get(s).then(({ data }) => data instanceof Buffer);",
      "useSWR(s).data?.at instanceof Date;",
    ],
    where,
  );
});

describe("options that a wrapper is given", () => {
  const hook = "const useApi = <T,>(key: string, more?: SWRConfiguration) => useSWR<T>(key, more);";
  impossible(
    [
      "keep(«api.send<Post>(s)»); keep(«api.send<Post>(s, { timeout: 1 })»);",
      "keep(api.send<Post>(s, { transformResponse: revive })); keep(api.send<Post>(s, unseen));",
      `${hook} «useApi<Post>(s)».data?.at.getDay(); useApi<Post>(s, { fetcher: revive }).data?.at.getDay();`,
    ],
    where,
  );
});

describe("responseType", () => {
  const data = (type) => `(await axios.get(s, { responseType: "${type}" })).data`;
  implicit(
    [
      `keep<string>(${data("text")}); keep<Buffer>(${data("arraybuffer")});`,
      `keep<number>(«${data("text")}»);`,
      `keep<string>(«${data("arraybuffer")}»);`,
      `keep<string>(«${data("json")}»);`,
    ],
    where,
  );
});

describe("what a client has typed", () => {
  markedSamples(
    "no-implicit-cast",
    "import axios from 'axios'; declare function count(n: number): void;",
  )(
    [
      "Buffer.from((await axios.get('/', { responseType: 'arraybuffer' })).data, 'binary');",
      "count(«(await axios.get('/', { responseType: 'arraybuffer' })).data»);",
      "interface S { a: number } Object.values((await axios.get<S>('/')).data).forEach((n) => count(n));",
      "Object.values((await axios.get<Record<string, any>>('/')).data).forEach((n) => count(«n»));",
    ],
    { project: "sources" },
  );
});

describe("SWR", () => {
  impossible(
    [
      "useSWR<Post>(s, null).data?.at.getDay();",
      "useSWR<Post>(s, { fallbackData: { at: new Date() } }).data?.at.getDay();",
      "«useSWR<Post>(s, { refreshInterval: 1 })».data?.at.getDay();",
    ],
    where,
  );
});
