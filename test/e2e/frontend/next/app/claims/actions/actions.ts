"use server";
import { stringify } from "wireclass";
import { currentUser } from "../../db";
import { User } from "../../models";
import { inspect } from "../inspect";

export const takeInstance = async (user: User) => inspect(user);
export const takeText = async (json: string) => inspect(User.fromJSON(json));
export const returnInstance = async () => currentUser();
export const returnNested = async () => ({ user: await currentUser() });
export const returnText = async () => stringify(await currentUser());
