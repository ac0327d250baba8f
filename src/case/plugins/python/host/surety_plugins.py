"""Starts the plugin host. Any Python can parse this file, so that an old one can say how old it is."""

import os
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 10):
        sys.stderr.write("it is Python %d.%d\n" % sys.version_info[:2])
        sys.exit(1)

    # The trudag beside this file wins over an installed one, even one that a start-up hook has imported.
    sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
    for name in [name for name in sys.modules if name.split(".")[0] == "trudag"]:
        del sys.modules[name]

    from surety_host.server import serve

    serve()
