import { currentUser } from "../../db";
import { Received } from "../received";

export default async function Page() {
  const user = await currentUser();
  return <Received value={{ ...user }} />;
}
