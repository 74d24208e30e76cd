"""The one error that bad input raises."""


class InputError(ValueError):
    """Bad input. Each line of the message names a key, its value and the fix."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


def quoted(value: object) -> str:
    """A user's value as a message shows it: on one line, short, with no control characters."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[:61])
    text = text[:57] + "..." if len(text) > 60 else text
    return f'"{text}"' if isinstance(value, str) else text
