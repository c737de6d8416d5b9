export enum Role {
  Admin = "admin",
  Guest = "guest",
}

export interface Address {
  zipCode: string;
}
