import { readFileSync } from "node:fs";
import { t } from "wireclass";
import { attribute, model, text, wrapped } from "./models.js";

const Link = model({ href: attribute(t.url()), rel: attribute(String, { default: "alternate" }) });

const Item = model({
  title: String,
  description: t.optional(String),
  creator: { type: t.optional(String), name: "dc:creator" },
  categories: { type: [String], name: "category" },
  pubDate: Date,
  guid: model({ isPermaLink: attribute(Boolean, { default: true }), value: text(String) }),
  enclosure: t.optional(model({ url: attribute(String), length: attribute(t.integer()), type: attribute(String) })),
});
const Rss = model({
  version: attribute(t.literal("2.0")),
  channel: model({
    title: String,
    link: String,
    self: { type: Link, name: "atom:link" },
    ttl: t.integer(),
    items: { type: [Item], name: "item" },
  }),
});

const Title = model({ type: attribute(t.literal("text", "html")), value: text(String) });
const common = { title: Title, id: String, updated: Date, links: { type: [Link], name: "link" } };
const Atom = model({
  language: { type: String, name: "xml:lang" },
  ...common,
  entries: { type: [model({ ...common, author: { type: String, path: ["author", "name"] } })], name: "entry" },
});

const coordinates = { groupId: String, artifactId: String };
const Dependency = model({
  ...coordinates,
  version: t.optional(String),
  scope: { type: t.literal("compile", "test"), default: "compile" },
  optional: { type: Boolean, default: false },
  exclusions: wrapped(model(coordinates), "exclusion"),
});
const Pom = model({
  modelVersion: String,
  ...coordinates,
  version: String,
  name: String,
  modules: wrapped(String, "module"),
  properties: t.record(String),
  dependencies: wrapped(Dependency, "dependency"),
  build: model({ plugins: wrapped(model({ artifactId: String, configuration: t.unknown() }), "plugin") }),
});

const Page = model({
  loc: t.url(),
  lastmod: Date,
  changefreq: t.optional(t.literal("daily", "weekly")),
  priority: { type: t.number({ min: 0, max: 1 }), default: 0.5 },
  links: { type: [model({ rel: String, hreflang: String, href: String })], name: "xhtml:link" },
});
const Sitemap = model({ pages: { type: [Page], name: "url" } });

const pascal = (fields) => model(fields, { letterCase: "pascal" });
const Bucket = pascal({
  name: String,
  prefix: String,
  keyCount: t.integer(),
  isTruncated: Boolean,
  contents: [
    pascal({
      key: String,
      lastModified: Date,
      etag: { type: String, name: "ETag" },
      size: BigInt,
      owner: { type: String, path: ["Owner", "ID"] },
      storageClass: t.literal("STANDARD", "GLACIER"),
    }),
  ],
  commonPrefixes: [pascal({ prefix: String })],
});

const NOON = new Date("2024-06-01T12:00:00Z");

const RSS = {
  version: "2.0",
  channel: {
    title: "Café & Crème",
    link: "https://example.com/",
    self: { href: "https://example.com/feed?a=1&b=2", rel: "self" },
    ttl: 60,
    items: [
      {
        title: "1984",
        description: "<p>“Beans” for €5,\nor less</p>",
        creator: "The roastery",
        categories: ["beans", "prices"],
        pubDate: NOON,
        guid: { isPermaLink: false, value: "007" },
        enclosure: { url: "https://example.com/1.mp3", length: 12216320, type: "audio/mpeg" },
      },
      {
        title: "Closed on Monday",
        categories: [],
        pubDate: new Date("2024-06-03T08:00:00Z"),
        guid: { isPermaLink: true, value: "https://example.com/2" },
      },
    ],
  },
};

const ATOM = {
  language: "sv",
  title: { type: "text", value: "Väder i Malmö" },
  id: "urn:example:weather",
  updated: NOON,
  links: [
    { href: "https://example.com/", rel: "alternate" },
    { href: "https://example.com/atom", rel: "self" },
  ],
  entries: [
    {
      title: { type: "html", value: "<b>20 °C</b>" },
      id: "urn:example:weather:1",
      updated: new Date("2024-06-01T06:30:00.250Z"),
      links: [{ href: "https://example.com/1", rel: "alternate" }],
      author: "Station 4",
    },
  ],
};

const POM = {
  modelVersion: "4.0.0",
  groupId: "com.example",
  artifactId: "shop",
  version: "1.10",
  name: "Épicerie",
  modules: [],
  properties: { "maven.compiler.release": "21", "project.build.sourceEncoding": "UTF-8" },
  dependencies: [
    {
      groupId: "com.example",
      artifactId: "money",
      // biome-ignore lint/suspicious/noTemplateCurlyInString: Maven's own placeholder
      version: "${money.version}",
      scope: "compile",
      optional: true,
      exclusions: [{ groupId: "com.example", artifactId: "logging" }],
    },
    { groupId: "com.example", artifactId: "checks", scope: "test", optional: false, exclusions: [] },
  ],
  build: {
    plugins: [{ artifactId: "packer", configuration: { level: "9", includes: { include: ["*.jar", "*.txt"] } } }],
  },
};

const SITEMAP = {
  pages: [
    {
      loc: "https://example.com/?q=1&page=2",
      lastmod: new Date("2024-06-01T00:00:00Z"),
      changefreq: "weekly",
      priority: 1,
      links: [{ rel: "alternate", hreflang: "de", href: "https://example.com/de" }],
    },
    { loc: "https://example.com/about", lastmod: NOON, priority: 0.5, links: [] },
  ],
};

const BUCKET = {
  name: "photos",
  prefix: "",
  keyCount: 1,
  isTruncated: false,
  contents: [
    {
      key: " déjà vu.jpg",
      lastModified: NOON,
      etag: '"0123abcd"',
      size: 9007199254740993n,
      owner: "0042",
      storageClass: "STANDARD",
    },
  ],
  commonPrefixes: [],
};

/** Each document, with a strict type for it, the value that it holds, and its root element. */
export const DOCUMENTS = [
  { file: "feed.rss.xml", type: Rss, value: RSS, root: "rss" },
  { file: "feed.atom.xml", type: Atom, value: ATOM, root: "feed" },
  { file: "pom.xml", type: Pom, value: POM, root: "project" },
  { file: "sitemap.xml", type: Sitemap, value: SITEMAP, root: "urlset" },
  { file: "bucket.xml", type: Bucket, value: BUCKET, root: "ListBucketResult" },
].map((each) => ({ ...each, xml: readFileSync(new URL(`documents/${each.file}`, import.meta.url), "utf8") }));
