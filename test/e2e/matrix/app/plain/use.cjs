// Uses every entry from plain JavaScript. The first argument says how the model's copy of the package is loaded, and
// the second how the copy that reads it is: "import" or "require".
const { mkdtempSync } = require("node:fs");
const { join } = require("node:path");

const loaders = { import: (name) => import(name), require };

async function main(loadOwner, load) {
  const owner = await loadOwner("wireclass");
  class User {}
  owner.define(User, { id: BigInt, firstName: String, tags: owner.t.set(String) }, { letterCase: "snake" });
  const text = '{"id":9007199254740993,"first_name":"Ada","tags":["a"]}';

  const { DecodeError, fromJSON, stringify } = await load("wireclass");
  const t = await load("wireclass/t");
  await load("wireclass/compile");
  const { readLines } = await load("wireclass/stream");
  const { readFile, writeFile } = await load("wireclass/node");
  const { standardSchema, toJSONSchema } = await load("wireclass/schema");

  const user = fromJSON(t.nullable(User), text);
  const folder = mkdtempSync("files-");
  async function throughFile(name) {
    await writeFile(join(folder, name), user);
    return stringify(await readFile(User, join(folder, name)));
  }
  async function throughPipe() {
    const pipe = new (await load("wireclass/nest")).WireclassPipe();
    const body = async (value) => pipe.transform(value, { type: "body", metatype: User });
    return [(await body(user.toJSON())) instanceof User, await body({}).catch((error) => error.getStatus())];
  }

  return {
    copies: owner.fromJSON === fromJSON ? 1 : 2,
    main: [user instanceof User, stringify(user), User.tryFromJSON("{}").error instanceof DecodeError],
    stream: stringify((await readLines(User, [text])[Symbol.asyncIterator]().next()).value),
    schema: [
      toJSONSchema(User).required,
      standardSchema(User)["~standard"].validate(user.toJSON()).value instanceof User,
    ],
    json: await throughFile("user.json"),
    yaml: await throughFile("user.yaml").catch((error) => error.message),
    toml: await throughFile("user.toml").catch((error) => error.message),
    nest: await throughPipe().catch((error) => error.message),
  };
}

main(loaders[process.argv[2]], loaders[process.argv[3]]).then((result) => console.log(JSON.stringify(result)));
