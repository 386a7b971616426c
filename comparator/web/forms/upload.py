from django import forms
from django.utils.translation import gettext_lazy as _

from comparator.engine.options import Options
from comparator.engine.vocabulary import Customer


class UploadForm(forms.Form):
    """The files are not a field: the readers judge them, and say more than "the file is empty"."""

    business = forms.BooleanField(label=_("I am buying for a business"), required=False)

    def options(self) -> Options:
        # Left unset, the customer may still be settled by the usage, as for a switchboard's log.
        return Options(customer=Customer.BUSINESS) if self.cleaned_data["business"] else Options()
