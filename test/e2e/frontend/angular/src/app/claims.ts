// What docs/integrations/angular.md says in prose, mostly of what goes wrong. The test calls the methods of `claims`.
import { HttpClient } from "@angular/common/http";
import { Component, inject, input, linkedSignal, signal } from "@angular/core";
import { FormControl, FormGroup } from "@angular/forms";
import { FormField, form, validateStandardSchema } from "@angular/forms/signals";
import { firstValueFrom } from "rxjs";
import { copy, equals, field, Model, serializable } from "wireclass";
import { formSchema } from "wireclass/form";
import { Todo } from "./models";
import { Project } from "./project";

@serializable({ validate: ({ from, to }: Range) => from <= to || "must not end before it starts" })
class Range extends Model {
  @field(Number) from!: number;
  @field(Number) to!: number;
}

@Component({
  selector: "app-claims",
  imports: [FormField],
  template: `<input aria-label="Title of the instance" [formField]="fields.title" />`,
})
export class Claims {
  readonly todo = input.required<Todo>();
  private readonly http = inject(HttpClient);
  private readonly edited = linkedSignal(this.todo);
  protected readonly fields = form(this.edited);
  private readonly range = form(signal({ from: 2, to: 1 }), (path) => validateStandardSchema(path, formSchema(Range)));

  constructor() {
    Object.assign(globalThis, { claims: this });
  }

  async cast() {
    const [todo] = await firstValueFrom(this.http.get<Todo[]>("/api/todos"));
    return { isInstance: todo instanceof Todo, id: `${todo.id}`, dueOn: todo.dueOn };
  }

  put(body: (todo: Todo) => object) {
    return firstValueFrom(this.http.put(`/api/todos/${this.todo().id}`, body(this.todo())));
  }

  keepsEqualValue() {
    const todo = signal(this.todo(), { equal: equals });
    todo.set(copy(this.todo()));
    return todo() === this.todo();
  }

  instanceInSignalForm() {
    return { isInstance: this.edited() instanceof Todo, edited: this.edited().title, original: this.todo().title };
  }

  rootErrors() {
    return this.range()
      .errors()
      .map(({ message }) => message);
  }

  instanceInGroup() {
    const group = new FormGroup({ title: new FormControl(""), done: new FormControl({ value: true, disabled: true }) });
    group.reset(this.todo());
    return [group.value, group.getRawValue()];
  }

  annotated() {
    return Project.fromJSON('{"name": "Move", "started_at": "2024-06-01T00:00:00Z"}').startedAt;
  }
}
