add_executable(glcdd-example example.cpp)

add_executable(glcdd-drm-example drm_example.cpp)
target_link_libraries(glcdd-drm-example PRIVATE PkgConfig::drm)
