"""The call form: a call's fields, for those who prefer them to a typed line."""

from collections.abc import Mapping

from widgets.editor import LineEditor
from widgets.pane import Pane, legend, titled
from widgets.rows import Row, fitted, side_by_side, window
from widgets.styles import TextStyle

_LABEL = 9
_COLUMN = 36


class CallFormPane(Pane):
    def show(
        self, fields: Mapping[str, LineEditor], focus: str, ghost: str, has_keys: bool
    ) -> None:
        width, height = self.room
        columns = max(1, min(3, (width + 2) // (_COLUMN + 2)))
        each = (width + 2) // columns - 2
        tall = -(-len(fields) // columns)
        rows = [
            _field(name, editor, each, ghost if name == focus and has_keys else None)
            for name, editor in fields.items()
        ]
        shown = window(tall, height, list(fields).index(focus) // columns)
        below = len(rows[shown.stop * columns :])
        more = [(f"+{below} ↓", TextStyle.DIM)] if below else []
        self.frame(
            titled("New call", ink=TextStyle.KEY if has_keys else TextStyle.PLAIN),
            [side_by_side(rows[y * columns : (y + 1) * columns], each) for y in shown],
            more if has_keys else legend(form="goes back to it"),
            TextStyle.KEY if has_keys else TextStyle.FRAME,
        )


def _field(name: str, editor: LineEditor, width: int, ghost: str | None) -> Row:
    """`ghost` is None for a field that does not have the keyboard."""
    required = "*" if name in ("address", "type") else " "
    label = f"{name.capitalize()[:_LABEL]:>{_LABEL}}{required}"
    room = width - _LABEL - 1
    if ghost is None:
        return [(label, TextStyle.DIM), *fitted([(editor.text, TextStyle.PLAIN)], room)]
    return [(label, TextStyle.KEY), *fitted(editor.drawn(room, ghost), room, TextStyle.CHOSEN)]
