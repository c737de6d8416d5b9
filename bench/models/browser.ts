import { field, Model, serializable } from "wireclass";

@serializable({ letterCase: "snake" })
class Article extends Model {
  @field(String) title!: string;
  @field(String) authorName!: string;
  @field(Number) wordCount!: number;
  @field(Number) rating!: number;
  @field(Date) publishedAt!: Date;
  @field([String]) tags!: string[];
}

export const roundTrip = (text: string): string => JSON.stringify(Article.fromJSON(text));
