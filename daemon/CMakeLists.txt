add_components()

add_executable(glcdd main.cpp)
target_link_libraries(glcdd PRIVATE glcd_service)
install(TARGETS glcdd DESTINATION bin)
