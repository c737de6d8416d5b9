import { currentUser, findUser } from "../../db";

async function cached(id: bigint) {
  "use cache";
  return findUser(id);
}

export default async function Page() {
  const { id } = await currentUser();
  return (await cached(id)).caption();
}
