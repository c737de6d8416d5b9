import { unstable_cache } from "next/cache";
import { cachedUser } from "../../cached-user";
import { currentUser, findUser } from "../../db";
import { inspect } from "../inspect";

async function withDirective(id: bigint) {
  "use cache";
  return { user: await findUser(id) };
}

const withFunction = unstable_cache((id: string) => findUser(BigInt(id)));

export default async function Page() {
  const user = await currentUser();
  return (
    <>
      <output id="stored">{inspect(user)}</output>
      <output id="text">{inspect(await cachedUser(user.id))}</output>
      <output id="directive">{inspect((await withDirective(user.id)).user)}</output>
      <output id="function">{inspect(await withFunction(`${user.id}`))}</output>
    </>
  );
}
