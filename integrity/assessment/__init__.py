"""The main job: from loads and coupons to the safety factor. `integrity` offers its names."""
