"""What the measurements share: a scratch folder, usage files and installations, each made once."""

from contextlib import closing, contextmanager
from functools import cache
from tempfile import mkdtemp

from tests.benchmarks import usages
from tests.support.sites import Site

_PUBLISH_OFFERS = """
from comparator.catalog.operations.bundled import publish_trusted
from tests.benchmarks.plans import made_up_offers
for price_list in made_up_offers({offers}):
    publish_trusted(price_list)
"""
_PUBLISH_OLD = """
from django.core.management import call_command
call_command("migrate", verbosity=0)
from comparator.catalog.operations.bundled import publish_trusted
from comparator.pricelists.bundled import bundled_lists
for price_list in bundled_lists():
    if not price_list.regulated:
        publish_trusted(price_list)
"""
_PUBLISH_MADE_UP = """
from django.core.management import call_command
call_command("migrate", verbosity=0)
from comparator.catalog.operations.bundled import publish_trusted
from tests.benchmarks.plans import made_up_lists
for compiled in made_up_lists({plans}):
    publish_trusted(compiled.price_list)
"""


class Bench:
    def __init__(self, folder):
        self._folder = folder
        self.file = cache(self._file)
        self.installed = cache(self._installed)

    def _file(self, kind, *arguments):
        path = self._folder / f"{'-'.join(map(str, (kind, *arguments)))}.csv"
        path.write_bytes(getattr(usages, kind)(*arguments))
        return path

    def _site(self, **options):
        return Site(mkdtemp(dir=self._folder), forked=False, **options)

    def _installed(self, plans=None, offers=0, only_old=False):
        """The bundled lists and that many made-up offers; or made-up plans, or the old lists, alone."""
        site = self._site()
        if plans:
            site.python(_PUBLISH_MADE_UP.format(plans=plans))
        elif only_old:
            site.python(_PUBLISH_OLD)
        else:
            site.manage("setup")
        if offers:
            site.python(_PUBLISH_OFFERS.format(offers=offers))
        return site

    @contextmanager
    def served(self, plans=None, postgresql_url=None, offers=0):
        copy_of = None if postgresql_url else self.installed(plans, offers)
        with closing(self._site(copy_of=copy_of, postgresql_url=postgresql_url)) as site:
            if postgresql_url:
                site.manage("setup")
            yield site.serve("--processes=2")
