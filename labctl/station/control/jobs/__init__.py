"""Jobs on a station's equipment, and what its tests take from them."""
