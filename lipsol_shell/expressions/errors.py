"""What can go wrong in an expression, in Matlab's words where it has some."""


class ExpressionError(ValueError):
    """An expression that cannot be read or has no value."""


class ParseError(ExpressionError):
    def __init__(self, message: str, position: int) -> None:
        super().__init__(message)
        self.position = position


class UnfinishedError(ParseError):
    """The text ends in three dots or inside square brackets, so another line could complete it."""


class UnknownNameError(ExpressionError):
    def __init__(self, name: str) -> None:
        super().__init__(f"Unrecognized function or variable '{name[:63]}'.")
        self.name = name
