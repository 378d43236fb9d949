add_component(calibration USES base config image)
