"""Which blows a layer gets, and which it got."""
