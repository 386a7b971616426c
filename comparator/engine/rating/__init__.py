"""Usage under one plan: each record metered, settled against allowances and caps, and added up."""
