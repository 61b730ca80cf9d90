"""What really happened. It is known from what the hands did, never from what the station recorded."""
