// `<$edit-tiddlymirror>`, which `<$edit>` picks through `$:/config/EditorTypeMappings/`.

import type { EditWidget, Engine, EngineOptions, DrawingParent } from "../../core/plugin-types.js";
import type { WidgetMessage } from "../../core/types.js";
import { FramedEngine, SimpleEngine, editTextWidgetFactory, loadEditing } from "./core-modules.js";
import { IN_PLACE_MESSAGE } from "./in-place-widget.js";

/** Other fields, static renders, and forms that ask for a certain element keep core's editor. */
function isOurs({ editField, editTag, attributes, editShowToolbar, document }: EditWidget): boolean {
  const isBody = editField === "text" && editTag === "textarea" && (editShowToolbar || !attributes.tag);
  return isBody && !!$tw.browser && !document.isTiddlyWikiFakeDom;
}

/** The factory calls this with `new`, and gets what it returns. */
function chooseEngine(options: EngineOptions): Engine {
  const { widget } = options;
  const coreEngine = widget.editShowToolbar ? FramedEngine : SimpleEngine;
  return new (isOurs(widget) ? loadEditing().CodeMirrorEngine : coreEngine)(options);
}

/** Core's text edit widget on our engine, which also takes the messages of our toolbar buttons. */
export class EditTiddlymirrorWidget extends editTextWidgetFactory(chooseEngine, chooseEngine) {
  constructor(...args: ConstructorParameters<ReturnType<typeof editTextWidgetFactory>>) {
    super(...args);
    if (!args[0]) return;
    this.addEventListener("tm-tiddlymirror-command", ({ param = "" }) => {
      this.engine?.runCommand?.(param);
      return false;
    });
    this.addEventListener(IN_PLACE_MESSAGE, ({ widget }) => {
      this.inPlaceParent = widget as DrawingParent;
      // Later, because the toolbar is drawn before the editor is.
      queueMicrotask(() => this.engine?.runCommand && this.engine.setText());
      return false;
    });
  }

  override execute(): void {
    super.execute();
    // For the conditions of our toolbar buttons.
    this.setVariable("tv-tiddlymirror", isOurs(this) ? "yes" : "no");
  }

  override handleEditTextOperationMessage(message: WidgetMessage): void {
    if (this.engine?.runTextOperation?.(message)) return;
    const run = (): void => super.handleEditTextOperationMessage(message);
    if (message.param !== "excise" || !message.paramObject || !this.engine?.excise) return run();
    const defaultTitle = this.wiki.generateNewTitle($tw.language.getString("Buttons/Excise/DefaultTitle"));
    const title = message.paramObject.title || defaultTitle;
    // The title is fixed here, so that we know which tiddler the operation makes.
    message = { ...message, paramObject: { ...message.paramObject, title } };
    this.engine.excise(title, run);
  }

  /** Before 5.4.0 there is no `onDestroy`, so this is where the editor learns that its widget has let go of it. */
  override removeChildDomNodes(): void {
    this.engine?.release?.();
    super.removeChildDomNodes();
  }

  onDestroy(): void {
    this.engine?.release?.();
  }
}
