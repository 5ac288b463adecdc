"""What meshcert raises, and what it warns of. The messages are those of the command."""


class Error(Exception):
    """Any failure of meshcert."""


class Rejected(Error):
    """A well-formed certificate does not prove what it says. The command exits with 1."""


class InputError(Error, ValueError):
    """The input is unreadable, malformed, ill-posed or past a limit. The command exits with 2."""


class Notice(UserWarning):
    """The input was rewritten or guessed at, or less is proved than a result may suggest."""
