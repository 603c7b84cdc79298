"""The command line. Heavy imports wait until a command needs them."""

import atexit
import gc
import io
import sys
from typing import Any

import click

from periksa._version import __version__
from periksa.cli import check, compare, ddbd, exports, seismic
from periksa.errors import InputError

_BAD_INPUT = 2
_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        # A Windows console may be unable to show a user's labels.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")
        # A large building is millions of live objects, which the collector would walk again and again.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)  # and once more on the way out, for nothing
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(_BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="periksa")
def main() -> None:
    """Check SAP2000 and ETABS exports to SNI 1726, SNI 1729, SNI 2847 and ATC-40."""


for command in (
    check.check,
    check.explain,
    check.batch,
    exports.inspect,
    exports.init,
    exports.convert,
    seismic.spectrum,
    seismic.combos,
    compare.compare,
    ddbd.ddbd,
):
    main.add_command(command)
