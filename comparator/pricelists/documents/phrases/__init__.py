"""The wording of Polish price lists: each module finds one kind of fact in a piece of text."""
