// Puts the recipes of docs/integrations/angular.md on one page.
import { provideHttpClient } from "@angular/common/http";
import { Component, inject, signal } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { Claims } from "./app/claims";
import { Todo } from "./app/models";
import { TodoApi } from "./app/todo-api";
import { TodoForm } from "./app/todo-form";
import { TodoList } from "./app/todo-list";
import { TodoReactiveForm } from "./app/todo-reactive-form";

// A row calls `label` whenever Angular checks it, so this records which rows were checked.
const checked: string[] = [];
const { label } = Todo.prototype;
Todo.prototype.label = function () {
  checked.push(this.title);
  return label.call(this);
};
Object.assign(globalThis, { checked });

@Component({
  selector: "app-root",
  imports: [Claims, TodoForm, TodoList, TodoReactiveForm],
  template: `
    <todo-list />
    @if (first(); as todo) {
      <todo-form [todo]="todo" (saved)="save($event)" />
      <todo-reactive-form [todo]="todo" (saved)="save($event)" />
      <app-claims [todo]="todo" />
      <output id="first">{{ todo.id }} {{ todo.title }}</output>
    }
    <output id="failure">{{ failure() }}</output>
  `,
})
class App {
  private readonly api = inject(TodoApi);
  protected readonly first = signal<Todo | undefined>(undefined);
  protected readonly failure = signal("");

  constructor() {
    this.api.list().subscribe({ next: ([todo]) => this.first.set(todo), error: ({ name }) => this.failure.set(name) });
  }

  protected save(todo: Todo): void {
    this.api.save(todo).subscribe((saved) => this.first.set(saved));
  }
}

bootstrapApplication(App, { providers: [provideHttpClient()] });
