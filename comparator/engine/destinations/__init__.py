"""Where a call goes or comes from: phone numbers, their patterns, and places."""
