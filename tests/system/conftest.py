from shell_harness import home  # noqa: F401
from windows_harness import windows  # noqa: F401
