// Puts the recipes of docs/integrations/react.md on one page.
import { memo, useState } from "react";
import { createRoot } from "react-dom/client";
import { stringify } from "wireclass";
import { Todo } from "./models";
import { QueryProvider } from "./query-provider";
import { TodoForm } from "./todo-form";
import { TodoItem } from "./todo-item";
import { useTodos } from "./use-todos";

const todo = Todo.fromValues({ id: 1, title: "Write", dueOn: new Date("2024-06-01"), tags: new Set(["work"]) });

const Row = memo(({ todo }: { todo: Todo }) => {
  console.log(`render ${todo.id}`);
  return <li>{`${todo.id} ${todo.label()} ${todo.dueOn.getUTCFullYear()}`}</li>;
});

function List() {
  const { data, dataUpdatedAt, refetch } = useTodos();
  return (
    <ul data-updated={dataUpdatedAt}>
      <button type="button" onClick={() => refetch()}>
        Refetch
      </button>
      {data?.map((each) => (
        <Row key={each.id} todo={each} />
      ))}
    </ul>
  );
}

function Editor() {
  const [saved, setSaved] = useState<Todo>();
  return (
    <>
      <TodoForm todo={todo} onSave={setSaved} />
      {saved && <output>{stringify([todo, saved])}</output>}
    </>
  );
}

createRoot(document.querySelector("main") as HTMLElement).render(
  <QueryProvider>
    <TodoItem initial={todo} />
    <List />
    <Editor />
  </QueryProvider>,
);
