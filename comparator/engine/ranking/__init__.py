"""Usage under all plans: offers, their order, and how they stand against the present plan."""
